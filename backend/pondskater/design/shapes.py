"""The ways to give a solid."""

from itertools import chain
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Discriminator, FailFast, Field, Tag, model_validator

from pondskater.design.base import Coordinate, Number, Part, Point, folded
from pondskater.design.compas_shapes import mesh_of_json, mesh_of_object

Length = Annotated[Number, Field(gt=0, le=1e13)]


def _rows(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


def _in_plan(point: Any) -> Any:
    is_compas = type(point).__module__.startswith("compas.")
    return (
        list(point)[:2]
        if is_compas or (isinstance(point, list | tuple) and len(point) == 3)
        else point
    )


class Box(Part):
    size: tuple[Length, Length, Length] = Field(description="Its lengths along x, y and z.")
    base: Point = Field(default=(0, 0, 0), description="The centre of its underside, as [x, y, z].")


class Prism(Part):
    outline: Annotated[
        list[Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_in_plan)]],
        Field(max_length=20_000, fail_fast=True),
        BeforeValidator(_rows),
    ] = Field(min_length=3, description="Its corners in plan, as [x, y], in order round the edge.")
    bottom: Coordinate = Field(description="The z of its underside.")
    top: Coordinate = Field(description="The z of its top.")

    @model_validator(mode="after")
    def _has_height(self) -> Self:
        if self.top <= self.bottom:
            raise ValueError(f"has its top ({self.top:g}) no higher than its bottom. Raise the top")
        return self


class Column(Part):
    """A round spar: stepped, faired or flanged."""

    at: Annotated[tuple[Coordinate, Coordinate], BeforeValidator(_in_plan)] = Field(
        default=(0, 0), description="Its axis in plan, as [x, y]."
    )
    profile: list[tuple[Coordinate, Length]] = Field(
        min_length=2, max_length=500, description="Pairs of [z, diameter], from the bottom up."
    )

    @model_validator(mode="after")
    def _rises(self) -> Self:
        heights = [z for z, _ in self.profile]
        if heights != sorted(heights) or heights[0] == heights[-1]:
            raise ValueError("has a profile that does not rise. List it from the bottom up")
        return self


class Mesh(Part):
    vertices: Annotated[
        list[tuple[Coordinate, Coordinate, Coordinate]], FailFast(), BeforeValidator(_rows)
    ] = Field(min_length=3, description="A list of points, each as [x, y, z].")
    faces: Annotated[
        list[Annotated[list[int], Field(min_length=3, max_length=20_000, fail_fast=True)]],
        FailFast(),
        BeforeValidator(_rows),
    ] = Field(min_length=1, description="Each face as a list of vertex numbers, counted from 0.")

    @model_validator(mode="after")
    def _faces_name_vertices(self) -> Self:
        count = len(self.vertices)
        named = set(chain.from_iterable(self.faces))
        if min(named) < 0 or max(named) >= count:
            face = next(f for f in self.faces if min(f) < 0 or max(f) >= count)
            raise ValueError(
                f"has a face {face[:8]} with a vertex that does not exist. "
                f"Number the vertices from 0 to {count - 1}"
            )
        return self


class Shape(Part):
    box: Box | None = Field(default=None, description="A box as its size and base.")
    prism: Prism | None = Field(default=None, description="A prism as its outline, bottom and top.")
    column: Column | None = Field(
        default=None, description="A round column as its place and profile."
    )
    mesh: Mesh | None = Field(default=None, description="A closed mesh as its vertices and faces.")
    file: str | None = Field(
        default=None, description="The path of a mesh or Rhino file, from the design."
    )
    compas: dict[str, Any] | None = Field(
        default=None,
        description="A COMPAS box, cylinder, sphere, polyhedron or mesh, as COMPAS writes it in "
        "JSON. It becomes a mesh when it is read.",
    )

    @model_validator(mode="before")
    @classmethod
    def _compas_as_mesh(cls, data: Any) -> Any:
        if isinstance(data, dict) and "dtype" in data:
            data = {"compas": data}
        if not isinstance(data, dict) or [folded(key) for key in data] != ["compas"]:
            return data
        (given,) = data.values()
        if hasattr(given, "to_vertices_and_faces"):
            return {"mesh": mesh_of_object(given)}
        return {"mesh": mesh_of_json(given)} if isinstance(given, dict) else data

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        kinds = (self.box, self.prism, self.column, self.mesh, self.file)
        if sum(kind is not None for kind in kinds) != 1 or self.compas is not None:
            raise ValueError(
                "must be exactly one of box, prism, column, mesh, file and compas. "
                "For several, give a list"
            )
        return self


def _from_compas(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_from_compas(item) for item in value]
    return {"mesh": mesh_of_object(value)} if hasattr(value, "to_vertices_and_faces") else value


Shapes = Annotated[
    Annotated[Shape, Tag("<one>")]
    | Annotated[list[Shape], Field(min_length=1, max_length=2000, fail_fast=True), Tag("<many>")],
    Discriminator(lambda value: "<many>" if isinstance(value, list) else "<one>"),
    BeforeValidator(_from_compas),
]


def listed(shapes: Shape | list[Shape]) -> list[Shape]:
    return shapes if isinstance(shapes, list) else [shapes]

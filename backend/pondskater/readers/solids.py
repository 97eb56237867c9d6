"""From a part's shapes to one clean solid, in metres."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from pondskater.cache import cached
from pondskater.design.design import METRES, Design
from pondskater.design.parts import Building, Floater
from pondskater.design.shapes import Mesh, Shape, listed
from pondskater.design.site import Records
from pondskater.errors import DesignError
from pondskater.geometry.booleans import union
from pondskater.geometry.openings import with_level_top
from pondskater.geometry.repair import closed_shells
from pondskater.geometry.solid import GeometryError, Solid, box, column, prism, triangulated
from pondskater.notes import Notes, figure, place
from pondskater.readers.meshes import MOST_FACES, WETTED_SUFFIXES, read_mesh
from pondskater.readers.plausibility import question_part
from pondskater.readers.records import records_text
from pondskater.readers.rhino.keys import key_of

_SMALLEST, _LARGEST = 0.01, 20_000.0


def named_solids(
    design: Design, parts: Sequence[Any], kind: str, within: str, notes: Notes
) -> dict[str, Solid]:
    """By name. Parts that share a name are numbered."""
    solids: dict[str, Solid] = {}
    for index, part in enumerate(parts):
        name = part.name or f"{kind} {index + 1}"
        while name in solids:
            name = f"{name} {index + 1}"
        label = f'{kind.capitalize()} "{name}"'
        solids[name] = build_solid(
            design, part.shape, label, f"{within}{kind}s[{index}].shape", notes
        )
        question_part(part, kind, label, solids[name], design.units or "m", notes)
    return solids


def build_solid(
    design: Design, shapes: Shape | list[Shape], label: str, where: str, notes: Notes
) -> Solid:
    try:
        shells, repairs = [], []
        for shape in listed(shapes):
            if shape.box:
                shells.append(box(shape.box.size, shape.box.base))
            elif shape.column:
                shells.append(column(shape.column.at, np.array(shape.column.profile)))
            elif shape.prism:
                outline = np.array(shape.prism.outline)
                shells.append(prism(outline, shape.prism.bottom, shape.prism.top))
            else:
                for mesh in _meshes(design, shape, notes):
                    if len(mesh.faces) > MOST_FACES:
                        raise GeometryError(
                            f"has {len(mesh.faces):,} faces, and the most is {MOST_FACES:,}",
                            "Mesh it more coarsely.",
                        )
                    found, mended = _repaired(mesh, label.startswith("Building"))
                    shells, repairs = shells + found, repairs + mended
        solid, merged = union(shells)
    except GeometryError as error:
        at = "" if error.point is None else f", near {place(error.point)}"
        raise DesignError(
            f"{label} {error.cause}{at}. {error.fix}",
            where,
            None if error.point is None else error.point.tolist(),
        ) from None
    except DesignError as error:
        raise DesignError(f"{label}: {error.message}", where) from None
    if repairs or merged:
        notes.assume(f"{label}: {'; '.join(dict.fromkeys(repairs + merged))}.")
    scale = METRES[design.units or "m"]
    rim = min(
        (shell.rim for shell in shells if shell.rim is not None),
        key=lambda point: point[2],
        default=None,
    )
    solid = Solid(solid.vertices * scale, solid.faces, None if rim is None else rim * scale)
    extent = np.ptp(solid.bounds, axis=0)
    if not _SMALLEST < extent.max() < _LARGEST or extent.min() < 1e-5 * extent.max():
        raise DesignError(
            f"{label} measures {' × '.join(map(figure, extent))} m, which is beyond what can be "
            f'solved. Check its size and the units, which are "{design.units or "m"}".',
            where,
        )
    return with_level_top(solid)


@cached
def _repaired(mesh: Solid, open_below: bool) -> tuple[list[Solid], list[str]]:
    return closed_shells(mesh.vertices, mesh.faces, open_below)


def at_their_waterlines(design: Design, notes: Notes) -> Design:
    """With a draft for each hull from a panel program's file that has neither draft nor mass."""
    floaters = list(design.floaters)
    for index, floater in enumerate(floaters):
        files = [shape.file or "" for shape in listed(floater.shape)]
        is_wetted = all(
            design.locate(file).suffix.lower() in WETTED_SUFFIXES and file for file in files
        )
        if floater.mass is not None or floater.draft is not None or not is_wetted:
            continue
        name = floater.name or f"floater {index + 1}"
        label = f'Floater "{name}"'
        solid = build_solid(design, floater.shape, label, f"floaters[{index}].shape", Notes())
        keel, top = map(float, solid.bounds[:, 2])
        level = 0.0 if solid.rim is None else float(solid.rim[2])
        if not keel < level <= top:
            continue
        floaters[index] = floater.model_copy(update={"draft": level - keel})
        words = f"{label} has no mass or draft, and floats at its file's waterline"
        if keel < 0 < level:
            notes.warn(
                f"{words}: its top, at z = {figure(level)} m. If the water is at z = 0, give it a "
                f"draft of {-keel:g} m."
            )
        else:
            notes.assume(f"{words}, at a draft of {figure(level - keel)} m.")
    is_same = all(new is old for new, old in zip(floaters, design.floaters, strict=True))
    return design if is_same else design.model_copy(update={"floaters": floaters})


def self_contained(design: Design, notes: Notes) -> Design:
    """A copy in which every shape from a file has become a mesh."""
    copy = at_their_waterlines(design, notes).model_copy(deep=True)
    for _, part in copy.shaped_parts():
        shapes = []
        for shape in listed(part.shape):
            meshes = [] if shape.file is None else _meshes(design, shape, notes)
            shapes += [
                Shape(mesh=Mesh(vertices=m.vertices.tolist(), faces=m.faces.tolist()))
                for m in meshes
            ] or [shape]
        part.shape = shapes if len(shapes) > 1 else shapes[0]
    if copy.site and copy.site.records and copy.site.records.file:
        copy.site.records = Records(text=records_text(design.locate(copy.site.records.file), notes))
    return copy


def _meshes(design: Design, shape: Shape, notes: Notes) -> list[Solid]:
    if shape.mesh:
        vertices = np.fromiter(chain.from_iterable(shape.mesh.vertices), float).reshape(-1, 3)
        return [triangulated(vertices, shape.mesh.faces)]
    path = design.locate(shape.file or "")
    if path.suffix.lower() != ".3dm":
        return [read_mesh(path, design.units, notes)]
    return _rhino_solids(design, path, notes)


def _rhino_solids(design: Design, path: Path, notes: Notes) -> list[Solid]:
    from pondskater.readers.rhino_file import read_rhino_file, visible_solids

    model = read_rhino_file(path, notes)
    scale = METRES[model.units] / METRES[design.units or "m"] if model.units else 1.0
    meshes = [mesh for item in visible_solids(model.objects, notes) for mesh in item.meshes()]
    leaves = [each for item in model.objects for each in (item, *item.leaves)]
    texts = [model.text, *model.layer_text.values(), *(each.text for each in leaves)]
    keys = {
        f'"{typed}"'
        for text in texts
        for typed in text
        if key_of(Floater, typed) or key_of(Building, typed)
    }
    if keys := keys - {'"name"'}:
        notes.warn(
            f'Only the solids in "{path.name}" are read, and not its user text '
            f"{', '.join(sorted(keys))}. Give those keys in the design, or check the model itself."
        )
    if not meshes:
        raise DesignError(f'"{path.name}" holds no visible solid. Draw one, or show it.')
    return [Solid(mesh.vertices * scale, mesh.faces) for mesh in meshes]

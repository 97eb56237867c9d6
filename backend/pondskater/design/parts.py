"""The parts of a design. A value left out gets a default, which the result lists."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, field_validator, model_validator

from pondskater.design.base import NotNegative, Number, Part, Point, Positive, folded
from pondskater.design.presets import PRESETS
from pondskater.design.shapes import Shapes
from pondskater.errors import suggestion

Name = Annotated[str, Field(min_length=1, max_length=200)]
Mass = Annotated[Positive, Field(le=1e16)]


class Site(Part):
    """Where the design floats. Keys that are given override the preset's."""

    preset: str | None = Field(default=None, description="The name of a preset site.")
    water_depth: Annotated[Positive, Field(le=2e4)] | None = Field(
        default=None, description="The depth in m, or null for deep water."
    )
    water_density: Annotated[Number, Field(ge=500, le=2000)] | None = Field(
        default=None, description="The density in kg/m³."
    )
    significant_wave_height: Annotated[NotNegative, Field(le=40)] | None = Field(
        default=None, description="Hs in m, whatever the design's units."
    )
    peak_period: Annotated[Number, Field(ge=0.2, le=60)] | None = Field(
        default=None, description="The period in s at which the sea has most energy."
    )
    peak_enhancement: Annotated[Number, Field(ge=1, le=20)] | None = Field(
        default=None, description="JONSWAP's γ, where 1 is a Bretschneider sea."
    )
    transmission: Annotated[NotNegative, Field(le=1)] | None = Field(
        default=None,
        description="The share of wave height that a breakwater lets through, from 0 to 1.",
    )
    headings: Annotated[list[Number], Field(min_length=1, max_length=360)] | None = Field(
        default=None,
        description="The directions that waves and wind travel towards, in degrees from +X.",
    )
    spreading: Annotated[NotNegative, Field(le=200)] | None = Field(
        default=None, description="The n of cosⁿ, or null for long crests."
    )
    wind_speed: Annotated[NotNegative, Field(le=150)] | None = Field(
        default=None, description="The 10-minute mean at 10 m, in m/s."
    )

    @field_validator("preset")
    @classmethod
    def _is_known(cls, name: str | None) -> str | None:
        if name is not None and folded(name) not in PRESETS:
            raise ValueError(f'"{name}" is not a known site. {suggestion(name, list(PRESETS))}')
        return folded(name)

    @field_validator("headings", mode="before")
    @classmethod
    def _one_or_many(cls, value: Any) -> Any:
        return [value] if isinstance(value, int | float) else value


class Caisson(Part):
    """The section from which a floater's default mass is estimated."""

    wall: Positive | None = Field(default=None, description="The outer walls' thickness in m.")
    slab: Positive | None = Field(
        default=None, description="The bottom's and the deck's thickness in m."
    )
    bulkhead: NotNegative | None = Field(
        default=None, description="The inner walls' thickness in m."
    )
    bulkhead_spacing: Positive | None = Field(
        default=None, description="Their spacing in m, both ways."
    )


PlateStiffness = Annotated[
    Annotated[Literal["rigid"], BeforeValidator(folded), Tag("<word>")]
    | Annotated[Positive, Tag("<number>")],
    Discriminator(lambda value: "<word>" if str(value).strip().isalpha() else "<number>"),
]


class Floater(Part):
    """A hull. Several solids may make one."""

    name: Name | None = Field(default=None, description="A name for the messages and the result.")
    shape: Shapes = Field(description="A box, prism, mesh or file, or a list of them.")
    mass: Mass | None = Field(
        default=None, description="Its own mass in kg, without buildings or ballast."
    )
    centre_of_gravity: Point | None = Field(
        default=None, description="The centre of that mass, as [x, y, z]."
    )
    radii_of_gyration: tuple[Positive, Positive, Positive] | None = Field(
        default=None,
        description="Three radii in m, about x, y and z through the centre of gravity.",
    )
    caisson: Caisson | None = Field(
        default=None, description="The wall thicknesses, for the default mass."
    )
    draft: Positive | None = Field(default=None, description="The draft in m to ballast it to.")
    plate_stiffness: PlateStiffness | None = Field(
        default=None, description='Its bending stiffness D in N·m, or "rigid".'
    )
    poisson_ratio: Annotated[NotNegative, Field(lt=0.5)] | None = Field(
        default=None, description="The plate's Poisson's ratio."
    )
    viscous_damping: Annotated[NotNegative, Field(le=1)] | None = Field(
        default=None, description="A share of critical damping, such as 0.05, in place of drag."
    )


class Building(Part):
    """It stands on the floater under it."""

    name: Name | None = Field(default=None, description="A name for the messages and the result.")
    shape: Shapes = Field(description="A box, prism, mesh or file, or a list of them.")
    mass: Mass | None = Field(default=None, description="Its mass in kg.")
    floor_load: Annotated[Number, Field(ge=100, le=1e6)] | None = Field(
        default=None, description="Its weight per floor area in N/m², such as 13040."
    )
    storey_height: Annotated[Number, Field(ge=1, le=100)] | None = Field(
        default=None, description="The height in m of one storey, for the floor load."
    )
    bending_stiffness: Positive | None = Field(default=None, description="Its uniform EI in N·m².")
    period: Annotated[Number, Field(ge=1e-4, le=300)] | None = Field(
        default=None, description="Its first period in s, on a fixed base."
    )
    damping_ratio: Annotated[NotNegative, Field(lt=1)] | None = Field(
        default=None, description="A share of critical damping, such as 0.01."
    )
    force_coefficient: Annotated[NotNegative, Field(le=5)] | None = Field(
        default=None, description="The wind's force coefficient on its silhouette."
    )

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        for first, second in [("mass", "floor_load"), ("bending_stiffness", "period")]:
            if getattr(self, first) is not None and getattr(self, second) is not None:
                raise ValueError(f"has both {first} and {second}. Keep one of them")
        return self


class Load(Part):
    """A mass at a point, such as a crane."""

    name: Name | None = Field(default=None, description="A name for the messages.")
    mass: Annotated[NotNegative, Field(le=1e16)] = Field(description="Its mass in kg.")
    at: Point = Field(description="Its centre, as [x, y, z].")

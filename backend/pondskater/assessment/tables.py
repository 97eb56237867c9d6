"""A result's numbers as tables of text, for the terminal and the report alike."""

from dataclasses import dataclass

from pondskater.assessment.result import Result
from pondskater.assessment.words import amount
from pondskater.notes import tonnes


@dataclass(frozen=True)
class Table:
    """The first column holds names, and the rest numbers."""

    title: str
    headings: list[str]
    rows: list[list[str]]


def main_tables(result: Result) -> list[Table]:
    floaters = [
        [
            floater.name,
            tonnes(floater.displacement),
            tonnes(floater.ballast),
            amount(floater.draft, "m"),
            amount(floater.gm, "m"),
            amount(floater.tilt.still, "deg"),
            amount(floater.tilt.peak, "deg"),
        ]
        for floater in result.floaters
    ]
    buildings = [
        [
            building.name,
            tonnes(building.mass),
            amount(building.top.deflection.peak, "m"),
            amount(building.top.bending.peak, "m"),
            amount(building.top.acceleration.felt.peak, "m/s²"),
        ]
        for building in result.buildings
    ]
    return [
        Table(
            "Floaters",
            ["floater", "displacement", "ballast", "draft", "GM", "still tilt", "peak tilt"],
            floaters,
        ),
        Table(
            "Buildings",
            ["building", "mass", "top moves", "of which bending", "felt at the top"],
            buildings,
        ),
    ]


def detail_tables(result: Result) -> list[Table]:
    periods = [
        [f"{floater.name}: {mode.name}", amount(mode.period, "s")]
        for floater in result.floaters[:3]
        for mode in floater.natural_periods[:8]
    ]
    return [Table("Longest natural periods", ["mode", "period"], periods)]

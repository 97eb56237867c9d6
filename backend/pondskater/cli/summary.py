"""A result in a screenful, the worst check first."""

from rich.text import Text

from pondskater.assessment import words
from pondskater.assessment.result import Result
from pondskater.assessment.words import amount
from pondskater.cli.terminal import console, print_list, print_table
from pondskater.notes import tonnes

_COLOURS = {"pass": "green", "FAIL": "bold red", "unknown": "yellow"}
_MOST_ROWS = 14


def print_summary(result: Result) -> None:
    out = console()
    colour = "bold green" if result.status == "pass" else "bold red"
    out.print(
        Text.assemble((result.status.upper(), colour), f" ({result.quality})  ", result.summary)
    )
    checks = [
        [
            Text(words.outcome(check), _COLOURS[words.outcome(check)]),
            words.title(check),
            amount(check.value, check.unit),
            words.limit(check),
            words.usage(check),
            check.where,
        ]
        for check in result.checks[:_MOST_ROWS]
    ]
    print_table(out, ["", "check", ">value", "limit", ">used", "where"], checks)
    if len(result.checks) > _MOST_ROWS:
        out.print(
            f"and {len(result.checks) - _MOST_ROWS} less critical checks; --json has them all"
        )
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
    print_table(
        out,
        ["floater", ">displacement", ">ballast", ">draft", ">GM", ">still tilt", ">peak tilt"],
        floaters,
    )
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
    if buildings:
        headings = ["building", ">mass", ">top moves", ">of which bending", ">felt at the top"]
        print_table(out, headings, buildings)
    warnings = [warning for warning in result.warnings if warning not in result.summary]
    print_list(out, "Warnings", warnings, "yellow")
    print_list(out, "Assumed", result.assumptions, "dim")

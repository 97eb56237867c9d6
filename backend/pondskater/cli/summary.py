"""A result in a screenful, the worst check first."""

from rich.text import Text

from pondskater.assessment import words
from pondskater.assessment.result import Result
from pondskater.assessment.tables import main_tables
from pondskater.assessment.words import amount
from pondskater.cli.terminal import console, print_list, print_table, show_table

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
            check.where + words.doubt(check),
        ]
        for check in result.checks[:_MOST_ROWS]
    ]
    print_table(out, ["", "check", ">value", "limit", ">used", "where"], checks)
    if len(result.checks) > _MOST_ROWS:
        out.print(
            f"and {len(result.checks) - _MOST_ROWS} less critical checks; --json has them all"
        )
    for table in main_tables(result):
        show_table(out, table)
    warnings = [warning for warning in result.warnings if warning not in result.summary]
    print_list(out, "Warnings", warnings, "yellow")
    print_list(out, "Assumed", result.assumptions, "dim")

"""A sweep as a map of what passes, and of what stops the rest."""

import math
from dataclasses import dataclass

from pondskater.studies.dimensions import DIMENSIONS
from pondskater.studies.sweeps.plan import Value
from pondskater.studies.sweeps.rows import UNSOLVED, Row
from pondskater.studies.sweeps.sweep import Sweep

PASSES, CLOSE = "passes", "too close to call"
LOST = ("unstable", "sinks", UNSOLVED)


@dataclass(frozen=True)
class Feasibility:
    labels: tuple[str, str]
    across: list[Value]
    up: list[Value]
    outcomes: list[str]
    cells: list[list[int]]
    """Indices into `outcomes`, with a row for each value of `up`."""
    caption: str


def feasibility(sweep: Sweep) -> Feasibility:
    """Over the first two inputs that vary. Of any others, each cell shows its best."""
    values = {
        name: list(dict.fromkeys(row[name] for row in sweep.rows))
        for name in sweep.rows[0]
        if name.startswith("in:")
    }
    varied = [name for name in values if len(values[name]) > 1] or list(values)[:1]
    first, second = [*varied, ""][:2]
    best: dict[tuple[Value, Value], str] = {}
    for row in sorted(sweep.rows, key=_rank, reverse=True):
        best[row[first], row.get(second, "")] = _outcome(row)
    across, up = (_in_order(values.get(name, [""])) for name in (first, second))
    outcomes = sorted(set(best.values()), key=lambda o: (o != PASSES, o != CLOSE, o in LOST, o))
    others = ", ".join(name[3:] for name in varied[2:])
    return Feasibility(
        (_label(first), _label(second)),
        across,
        up,
        outcomes,
        [[outcomes.index(best[x, y]) for x in across] for y in up],
        f"At {sweep.quality}. A design that fails has the colour of its worst check."
        + f" Each cell is the best over {others}." * bool(others),
    )


def _label(column: str) -> str:
    name = column.removeprefix("in:")
    return f"{name} (m)" if name in DIMENSIONS else name


def _in_order(values: list[Value]) -> list[Value]:
    numbers = [value for value in values if isinstance(value, float)]
    return [*sorted(numbers)] if len(numbers) == len(values) else values


def _rank(row: Row) -> tuple[int, float]:
    usage, order = row["out:utilisation"], ["pass", "fail", *LOST]
    return order.index(str(row["out:status"])), usage if isinstance(usage, float) else math.inf


def _outcome(row: Row) -> str:
    if row["out:status"] in LOST:
        return str(row["out:status"])
    if row["too close to call"] == "yes":
        return CLOSE
    return PASSES if row["out:status"] == "pass" else str(row["out:worst check"]).replace("_", " ")

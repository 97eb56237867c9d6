"""What the examples are made of."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from uuid import UUID

from pondskater.design.presets import PRESETS
from pondskater.grasshopper.catalogue import Component, Port, load_components
from pondskater.grasshopper.definition import Definition, Placed

PARTS = load_components()


@dataclass(frozen=True)
class Example:
    """The same design twice: as data, and as wires whose sliders start at the same values."""

    name: str
    design: dict[str, Any]
    wire: Callable[[Definition], None]


def box(size: Sequence[float], base: Sequence[float] = (0, 0, 0)) -> dict[str, Any]:
    return {"box": {"size": list(size), "base": list(base)}}


def sketch(canvas: Definition, name: str, **wires: UUID) -> UUID:
    """Places a small script that stands for the designer's own modelling."""
    source = (Path(__file__).with_name("sketches") / f"{name}.py").read_text("utf-8")
    arguments = re.findall(r"def sketch\((.*)\)", source)[0]
    inputs = [Port(argument, "In m.", "float") for argument in arguments.split(", ")]
    script = f"{source}\n\ngeometry = sketch({arguments})\n"
    component = Component(
        name.title(),
        source.split('"""')[1],
        inputs,
        [Port("geometry", "The solids.")],
        script,
        icon=PARTS["floater"].icon,
    )
    return canvas.component(component, True, **wires)["geometry"]


def site_choice(canvas: Definition, preset: str) -> UUID:
    return canvas.choice("site", list(PRESETS), preset)


def checked(canvas: Definition, **wires: UUID | list[UUID]) -> Placed:
    """Check, with its verdict in a panel below it."""
    check = canvas.component(PARTS["check"], True, **wires)
    canvas.display(check["summary"])
    return check

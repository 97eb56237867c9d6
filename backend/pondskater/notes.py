"""What a result says besides its numbers."""

from dataclasses import dataclass, field
from typing import SupportsFloat

from pondskater.basics import Floats


@dataclass
class Notes:
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def take(self, other: "Notes") -> None:
        for text in other.assumptions:
            self.assume(text)
        for text in other.warnings:
            self.warn(text)


def figure(value: SupportsFloat) -> str:
    """Three significant digits, with thousands separated."""
    rounded = float(f"{float(value):.3g}")
    return f"{rounded:,.0f}" if 1000 <= abs(rounded) < 1e12 else f"{rounded + 0.0:.3g}"


def tonnes(kilograms: float) -> str:
    return f"{figure(kilograms / 1000)} t"


def place(point: Floats) -> str:
    return "(" + ", ".join(f"{round(float(value), 2) + 0.0:.12g}" for value in point) + ")"

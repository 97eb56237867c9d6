"""The two qualities. They share one code path and differ only in these numbers."""

from dataclasses import dataclass
from typing import Literal

Quality = Literal["sketch", "fine"]


@dataclass(frozen=True)
class Resolution:
    panels: int
    most_panels: int
    """For a hull that is large beside its waves."""
    cluster_panels: int
    """Shared among several floaters."""
    frequency_step: float
    """Between runs of the panel method, as a step in log ω at long waves."""
    refinements: int
    """The most rounds of further frequencies. Only trapped water takes more than one or two."""
    interpolation_tolerance: float
    integration_step: float
    """Scales the spacing of the grid on which spectra are integrated."""
    plate_cells: int
    plate_modes: int


RESOLUTIONS: dict[str, Resolution] = {
    "sketch": Resolution(260, 520, 900, 0.5, 10, 0.01, 1.5, 60, 18),
    "fine": Resolution(900, 1500, 2400, 0.36, 16, 0.005, 1.0, 220, 48),
}

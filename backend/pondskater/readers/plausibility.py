"""Questions sizes and masses that were most likely given in another unit."""

from typing import Any

import numpy as np

from pondskater.basics import Floats
from pondskater.design.measures import METRES
from pondskater.design.parts import Load, LoadCase
from pondskater.design.site import Site
from pondskater.geometry.solid import Solid
from pondskater.notes import Notes, figure

# In kg for each m³ that a part encloses. A bare polytunnel has about 2, and a block of foam 15.
# Solid concrete has 2,400.
_LIGHTEST = {"building": 1.5, "floater": 5.0}
_HEAVIEST = 3000.0
_SHORTEST, _LONGEST = 1.0, 1000.0
"""In metres. A houseboat that is drawn in centimetres and read in metres is longer."""
_LEAST_PRESSURE = 20.0
"""In N/m². Less is a figure in kN/m²."""
_LIGHTEST_LOAD = 20.0
"""In kg. Nobody lists a lighter load on a building, so less is a figure in tonnes."""
_SHORTEST_FETCH = 20.0
"""In metres, the width of a canal. Less is a figure in km."""
_Y_UP = "The model seems to have Y up: turn it by 90° about X, so that Z is up."


def question_part(part: Any, kind: str, label: str, solid: Solid, units: str, notes: Notes) -> None:
    """`solid` is in metres."""
    if kind == "floater":
        _question_size(label, solid, units, notes)
        if part.centre_of_gravity is not None and units in ("mm", "cm"):
            _question_centre(np.array(part.centre_of_gravity), label, solid, units, notes)
    if kind in _LIGHTEST and part.mass is not None:
        volume = solid.volume
        _question_mass(part.mass, volume, kind, label, notes)


def _question_size(label: str, solid: Solid, units: str, notes: Notes) -> None:
    extent = np.ptp(solid.bounds, axis=0)
    if extent[1] < 0.6 * extent[[0, 2]].min():
        notes.warn(f"{label} is much taller than it is wide. {_Y_UP}")
    if not _SHORTEST <= extent.max() <= _LONGEST:
        notes.warn(
            f"{label} is {figure(extent.max())} m long. If it should not be, set the units: "
            f'they are "{units}".'
        )


def _question_centre(centre: Floats, label: str, solid: Solid, units: str, notes: Notes) -> None:
    """One that would lie in the hull if it were in metres is otherwise all but the origin."""
    low, high = solid.bounds
    if centre[2] and (low <= centre).all() and (centre <= high).all():
        notes.warn(
            f"{label} has its centre of gravity at z = {centre[2]:g} {units}. If metres were "
            f'meant, give {centre[2] / METRES[units]:g} or "{centre[2]:g} m", and x and y likewise.'
        )


def _question_mass(mass: float, volume: float, kind: str, label: str, notes: Notes) -> None:
    given = f"{label} has a mass of {figure(mass)} kg in {figure(volume)} m³"
    if mass < _LIGHTEST[kind] * volume:
        notes.warn(
            f"{given}, which is too light for any {kind}. If tonnes were meant, or a point marks "
            f'its thousands, give {1000 * mass:.12g} or "{mass:.12g} t".'
        )
    elif mass > _HEAVIEST * volume:
        notes.warn(
            f"{given}, which is heavier than solid concrete. Check that it is in kg, and check "
            "the units of its shape."
        )


def question_fetch(site: Site | None, notes: Notes) -> None:
    if site and site.fetch and site.fetch < _SHORTEST_FETCH:
        notes.warn(
            f"The site's fetch of {site.fetch:g} m raises next to no waves. If kilometres were "
            f'meant, give {1000 * site.fetch:g} or "{site.fetch:g} km".'
        )


def question_loads(loads: list[Load], cases: list[LoadCase], notes: Notes) -> None:
    loads = [*loads, *(load for case in cases for load in case.loads)]
    for load in loads:
        if load.mass and load.mass < _LIGHTEST_LOAD:
            label = f'Load "{load.name}"' if load.name else "A load"
            notes.warn(
                f"{label}: its mass of {load.mass:g} kg is next to nothing. If tonnes were meant, "
                f'give {1000 * load.mass:g} or "{load.mass:g} t".'
            )
    given = [("Load", load.name, "pressure", load.pressure) for load in loads]
    for case in cases:
        given += [("Load case", case.name, key, getattr(case, key)) for key in ("crowd", "snow")]
    for kind, name, key, pressure in given:
        if pressure and pressure < _LEAST_PRESSURE:
            label = f'{kind} "{name}"' if name else f"A {kind.lower()}"
            notes.warn(
                f"{label}: its {key} of {pressure:g} N/m² weighs next to nothing. If kN/m² were "
                f'meant, give {1000 * pressure:g} or "{pressure:g} kN/m²".'
            )

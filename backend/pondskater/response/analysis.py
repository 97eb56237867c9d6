"""Takes one body as far as it goes: afloat, upright, in wind, in waves."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import Floats
from pondskater.geometry.plan import plan_angle
from pondskater.hydrostatics.buoyancy import Immersion
from pondskater.hydrostatics.equilibrium import settle
from pondskater.hydrostatics.margins import deck_edge, keel
from pondskater.quality import Resolution
from pondskater.response.model import Body, Climate
from pondskater.response.statics import Poses, still_pose, wind_poses
from pondskater.response.windage import Windage, find_windage

if TYPE_CHECKING:
    from pondskater.response.dynamics import Dynamics

ALL_ROUND = 24


class Fate(Enum):
    FLOATS = auto()
    SINKS = auto()
    BUCKLES = auto()
    """A building cannot carry its own weight."""
    TOPPLES = auto()
    """It will not stay upright in calm water."""
    BLOWN_OVER = auto()
    AGROUND = auto()


@dataclass
class Analysis:
    """Each stage fills in its part. What a body never reaches stays None."""

    body: Body
    climate: Climate
    headings: Floats
    fate: Fate = Fate.FLOATS
    upright: Immersion | None = None
    still: Immersion | None = None
    deck: Floats | None = None
    keel: Floats | None = None
    still_pose: Poses | None = None
    windage: Windage | None = None
    mean_poses: Poses | None = None
    dynamics: "Dynamics | None" = None


def analyse(body: Body, climate: Climate, resolution: Resolution) -> Analysis:
    headings = climate.headings
    if headings is None:
        headings = (
            plan_angle(body.hull.solid.triangles) + 2 * np.pi * np.arange(ALL_ROUND) / ALL_ROUND
        )
    analysis = Analysis(body, climate, headings)
    analysis.fate = _run_stages(analysis, resolution)
    return analysis


def _run_stages(found: Analysis, resolution: Resolution) -> Fate:
    body, sea = found.body, found.climate.sea
    solid, volume = body.hull.solid, body.mass.total / sea.density
    if volume >= body.hull.volume * (1 - 1e-9):
        return Fate.SINKS
    found.upright = upright = body.hull.displace(volume)
    found.deck, found.keel = deck_edge(solid, upright.level), keel(solid, upright.level)
    if any(building.tower.buckles for building in body.buildings):
        return Fate.BUCKLES
    found.still = still = settle(body.hull, body.weight, upright)
    if still is None:
        return Fate.TOPPLES
    found.still_pose = still_pose(body, still)
    if (
        min(np.linalg.eigvalsh(body.weight.metacentric_heights(cut))[0] for cut in (upright, still))
        <= 0
    ):
        return Fate.TOPPLES
    if still.level - (solid.vertices @ still.up).min() >= sea.depth:
        return Fate.AGROUND
    found.windage = find_windage(body, upright, found.climate.wind, found.headings)
    found.mean_poses = wind_poses(
        body, still, found.windage, np.concatenate([found.deck, found.keel])
    )
    if found.mean_poses is None:
        return Fate.BLOWN_OVER
    # Imported here so that a design that sinks or topples is answered without loading the solver.
    from pondskater.response.dynamics import solve_dynamics

    found.dynamics = solve_dynamics(
        body, still, found.climate, found.headings, found.windage, resolution
    )
    return Fate.FLOATS

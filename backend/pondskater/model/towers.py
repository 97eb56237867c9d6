"""A building's structure: its system, its stiffness, and what it is at its foot."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.design.parts import Building
from pondskater.environment.bluff_bodies import BluffBody
from pondskater.environment.wind import Wind
from pondskater.errors import DesignError
from pondskater.notes import Notes, figure
from pondskater.structure.bracing import CORE, OUTRIGGERS, Bracing
from pondskater.structure.constructions import concrete_share
from pondskater.structure.drift import stiffness_for_drift
from pondskater.structure.scantlings import MODULI, Footing
from pondskater.structure.storeys import Storeys
from pondskater.structure.strength import BUILDING_GRADES
from pondskater.structure.tower import Chain, stiffness_for_period

_STIFFEST = 1e-3
"""About the shortest period in seconds. Stiffer is no more rigid, only harder to solve."""
_LEAST_FOLLOWING = 0.02
_SYSTEMS = {
    "uniform": "A uniform building has one stiffness in both directions, and does not shear.",
    "tube": "A tube is a building's outer wall, with one thickness all the way up and half a "
    "solid wall's stiffness in shear.",
    "core": f"A core is a box with {CORE:.0%} of its building's sides and one wall thickness.",
    "outrigger": f"Outriggers are rigid, and tie a core with {CORE:.0%} of its building's sides to "
    "outer columns of the same area.",
}


@dataclass(frozen=True)
class Exposure:
    """The strongest wind at the site, and the height of a building's foot above the water."""

    wind: Wind
    foot: float


def resolve_footing(building: Building, name: str, storeys: Storeys, is_heavy: bool) -> Footing:
    """`storeys` are as drawn, whatever its centre of gravity."""
    system = building.system or ("outrigger" if building.outriggers else None)
    system = system or ("uniform" if building.bending_stiffness is not None else "tube")
    levels = (tuple(building.outriggers) or OUTRIGGERS) if system == "outrigger" else ()
    construction = building.construction or ("concrete" if is_heavy else "timber")
    grade = BUILDING_GRADES[construction]
    footing = Footing(
        construction,
        Bracing.of(storeys.original or storeys, system, levels),
        replace(grade, strength=building.strength or grade.strength),
        building.wall,
        building.anchorage,
    )
    if building.wall is not None and 2 * building.wall > footing.sides[0]:
        raise DesignError(
            f'Building "{name}" has walls of {building.wall:g} m in a {system} that is only '
            f"{figure(footing.sides[0])} m across. Give thinner ones, in metres.",
            "buildings",
        )
    return footing


def braced(chain: Chain, building: Building, footing: Footing, notes: Notes) -> Chain:
    """A house is a uniform beam, a tower follows its section, and between them it is a blend."""
    is_given = building.system or building.outriggers or building.wall
    following = 1.0 if is_given else concrete_share(chain.storeys.height)
    system = footing.bracing.system if following >= _LEAST_FOLLOWING else "uniform"
    notes.assume(_SYSTEMS[system])
    if system == "uniform":
        return chain
    return replace(chain, rigidities=footing.bracing.rigidities(following))


def resolve_stiffness(
    chain: Chain,
    building: Building,
    footing: Footing,
    damping: float,
    bluff: BluffBody,
    exposure: Exposure,
) -> tuple[float, list[str]]:
    """EI at the foot in N·m², with words for the defaults behind it."""
    height, modulus, words = chain.storeys.height, MODULI[footing.construction], []
    if building.bending_stiffness is not None:
        stiffness = building.bending_stiffness
    elif building.period is not None:
        stiffness = stiffness_for_period(chain, building.period)
    elif building.wall is not None:
        stiffness = modulus * building.wall * footing.bracing.foot_inertia
        words = [f"walls of {footing.construction} with a modulus of {modulus / 1e9:g} GPa"]
    else:
        stiffness = least = stiffness_for_period(chain, height / 46)
        words = [f"a first period of {figure(height / 46)} s, from height/46"]
        if exposure.wind.speed > 0:
            coefficient, wind = building.force_coefficient, exposure.wind
            stiffness = stiffness_for_drift(
                chain, least, damping, bluff, coefficient, wind, exposure.foot
            )
        if stiffness > least * (1 + 1e-9):
            words = [
                f"{figure(stiffness / least)} times the stiffness that gives a period of "
                "height/46, to keep its top within height/500 in the wind"
            ]
    return min(stiffness, chain.mass * height**3 * (2 * np.pi / _STIFFEST) ** 2), words

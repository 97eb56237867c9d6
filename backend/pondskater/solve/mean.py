"""An assembly under the steady part of a weather, from each heading."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from pondskater.basics import Floats
from pondskater.model.conditions import Weather
from pondskater.solve.equilibrium import Outcome, settle
from pondskater.solve.poses import BodyPoses, Poses
from pondskater.solve.steady_loads import SteadyLoads, steady_loads
from pondskater.solve.still import FAILURES, FailureMode, Still
from pondskater.solve.windage import Windage, find_windage

if TYPE_CHECKING:
    from pondskater.solve.drift import Drift

_TOLERANCE = 3e-4
"""Of the last step. Newton's method leaves an error of about its square."""


@dataclass(frozen=True, eq=False)
class Mean:
    still: Still
    windage: list[Windage]
    loads: SteadyLoads
    poses: Poses
    """One for each heading."""
    failure: FailureMode | None
    heading: int
    """The number of the first heading from which it fails."""
    drift: "Drift | None" = None

    @cached_property
    def bodies(self) -> list[BodyPoses]:
        assert self.still.statics is not None
        return self.still.statics.bent(self.poses, [own.building_loads for own in self.windage])


def float_in_weather(
    still: Still, weather: Weather, headings: Floats, drift: "Drift | None" = None
) -> Mean:
    assert still.statics is not None and still.poses is not None
    model, found = still.model, {}
    for members in model.blocks:
        found |= find_windage(model, members, still.water_level(members), weather, headings)
    windage = [found[index] for index in range(len(model.bodies))]
    loads = steady_loads(model, windage, drift and drift.means, headings)
    poses = still.poses.repeated(len(headings))
    if not (loads.forces.any() or loads.moments.any() or loads.drifts.any()):
        return Mean(still, windage, loads, poses, None, 0, drift)
    rest = settle(still.statics, poses, loads, tolerance=_TOLERANCE)
    failures = FAILURES | {Outcome.CAPSIZES: FailureMode.BLOWN_OVER}
    outcome = min((Outcome(each) for each in rest.outcomes if each), default=Outcome.RESTS)
    heading = rest.outcomes.tolist().index(outcome)
    return Mean(still, windage, loads, rest.poses, failures.get(outcome), heading, drift)

"""The ladder of poses at which the panel method is run.

A floater's scattered and radiated waves are those of the nearest rung. Its hydrostatics are exact,
and the incoming wave's pressure is carried over to its true pose. So loadings and edits share
solves, a slight heel keeps a hull's mirror planes, and a result depends on the design alone.
"""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import UP, Floats, rotations_by, yaw_of
from pondskater.geometry.plan import turn_about_z
from pondskater.hydrostatics.buoyancy import Immersion
from pondskater.model.bodies import FloatingBody
from pondskater.quality import Resolution
from pondskater.solve.still import Frame

_PLAN_STEP = 2.0**-12
"""Of a floater's yaw in radians, and of its shift as a share of its size."""
_FINER = 4.0 ** -np.arange(7)
"""The ladders that are tried in turn, until a rung has nearly the true waterplane."""


@dataclass(frozen=True)
class Rung:
    frame: Frame
    """Its `place` is where the floater lies beside the group's first."""
    misfit: Floats
    """The heave in metres, and the roll and pitch in radians, that lead to the true pose."""


def nearest_rungs(
    floaters: list[tuple[FloatingBody, Frame]], depth: float, resolution: Resolution
) -> list[Rung]:
    """For the floaters of a group that are in the water, each with its true frame."""
    shifts = np.array([frame.place - body.origin - frame.centre for body, frame in floaters])
    step = _PLAN_STEP * 2.0 ** np.floor(np.log2(min(body.size for body, _ in floaters)))
    rungs = []
    for (body, frame), shift in zip(floaters, shifts - shifts[0], strict=True):
        cut = _nearest_cut(body, frame, depth, resolution)
        yaw = _stepped(yaw_of(frame.rotation), _PLAN_STEP)
        rotation = rotations_by(yaw * UP) @ cut.rotation
        place = body.origin - floaters[0][0].origin + cut.flotation + _stepped(shift, step)
        turn = frame.rotation @ rotation.T
        misfit = [frame.to_level(cut.flotation)[2], turn[2, 1], -turn[2, 0]]
        rungs.append(Rung(Frame(rotation, cut.flotation, place * [1, 1, 0]), np.array(misfit)))
    return rungs


def _stepped(values: Floats, step: Floats | float) -> Floats:
    return np.round(values / step) * step + 0.0


def _nearest_cut(
    body: FloatingBody, frame: Frame, depth: float, resolution: Resolution
) -> Immersion:
    up = frame.rotation[2]
    true = body.hull.immerse(up, float(up @ frame.centre))
    for share in _FINER if up[2] > 0.5 else ():
        step = share * resolution.rung_step
        cut = body.hull.immerse(*_plane(body, frame, depth, step, share * resolution.level_rise))
        if _are_alike(cut, true, resolution.rung_step / 4):
            return cut
    return true


def _plane(
    body: FloatingBody, frame: Frame, depth: float, step: float, level_rise: float
) -> tuple[Floats, float]:
    """The rung's water level, as up·x = level in the hull's own frame.

    Steps are shares of the water over the keel or over a drowned ledge, or under the keel.
    """
    solid, drowned, up = body.hull.solid, body.watched.drowned, frame.rotation[2]
    keel, level = solid.bounds[0, 2], frame.centre[2]
    floor = drowned[1] if drowned and drowned[1] < level else keel
    if not floor < level < keel + depth:
        return up, float(up @ frame.centre)

    def rung_at(height: float) -> tuple[float, float]:
        """The nearest one's height, and the depth of water that its steps are shares of."""
        if np.isinf(depth):
            over = float(np.exp(_stepped(np.log(height - floor), step)))
            return floor + over, over
        span = keel + depth - floor
        odds = np.exp(_stepped(np.log((height - floor) / (keel + depth - height)), step))
        return floor + span * odds / (1 + odds), span * odds / (1 + odds) ** 2

    height, scale = rung_at(level)
    axes = turn_about_z(body.form.angle)[:2, :2]
    halves = np.ptp(solid.vertices[:, :2] @ axes, axis=0) / 2
    # A slope lifts the edge of a broad hull, and swings the keel of a deep one.
    rises = np.maximum(halves / scale, (height - keel) / halves)
    slopes = -(up[:2] @ axes) / up[2] * rises
    # Up to `level_rise` it is solved level. From there it catches up with the true slope.
    solved = np.sign(slopes) * np.clip(2 * (np.abs(slopes) - level_rise), 0, np.abs(slopes))
    gradient = axes @ (_stepped(solved, step) / rises)
    pivot = _stepped(frame.centre[:2] @ axes, halves / 8) @ axes.T if gradient.any() else [0, 0]
    at_pivot = level + gradient @ (pivot - frame.centre[:2])
    height = rung_at(at_pivot)[0] if floor < at_pivot < keel + depth else at_pivot
    normal = np.append(-gradient, 1) / np.hypot(1, np.linalg.norm(gradient))
    return normal, float(normal @ np.append(pivot, height))


def _are_alike(cut: Immersion, true: Immersion, step: float) -> bool:
    """Whether two waterplanes differ by under a share. A hull that flares needs finer steps."""
    if not cut.area > 0 < true.area:
        return False
    moments, own = np.linalg.eigvalsh(true.second_moments), np.linalg.eigvalsh(cut.second_moments)
    shift = np.linalg.norm((cut.flotation - true.flotation)[:2])
    return bool(
        abs(cut.area / true.area - 1) < step
        and (np.abs(own - moments) < 1.5 * step * moments).all()
        and shift < step * np.sqrt(moments[0] / true.area) / 2
    )

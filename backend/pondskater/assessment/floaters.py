"""Measures a floater."""

import numpy as np

from pondskater.assessment.curves import natural_periods, response_curves
from pondskater.assessment.readings import Reading, from_heading, swing, worst
from pondskater.assessment.result import (
    DeckAcceleration,
    FloaterResult,
    Hydrostatics,
    Margin,
    Position,
    Sag,
    Tilt,
)
from pondskater.basics import UP, Floats
from pondskater.geometry.plan import outline, rings
from pondskater.hydrostatics.buoyancy import Immersion
from pondskater.hydrostatics.equilibrium import tilt_of
from pondskater.response.analysis import Analysis, Fate
from pondskater.response.statistics import PEAK_FACTOR, largest_deviation, peak_length


def measure_floater(analysis: Analysis, scale: float) -> tuple[FloaterResult, list[Reading]]:
    body, upright, still = analysis.body, analysis.upright, analysis.still
    result = FloaterResult(
        name=body.name, mass=body.own_mass, displacement=body.mass.total, ballast=body.ballast
    )
    if upright is None:
        return result, []
    cuts = [upright] if still is None else [upright, still]
    result.gm = min(np.linalg.eigvalsh(c.metacentric_heights(body.mass.centre))[0] for c in cuts)
    if analysis.fate is not Fate.BUCKLES:
        result.effective_gm = min(
            np.linalg.eigvalsh(body.weight.metacentric_heights(c))[0] for c in cuts
        )
    readings = [Reading("gm", result.effective_gm, body.name)]
    if still is not None:
        result.draft = draft = still.level - (body.hull.solid.vertices @ still.up).min()
        result.hydrostatics = _hydrostatics(analysis, still, draft)
        result.position = _position(analysis, still, scale)
        result.tilt = Tilt(still=np.degrees(np.linalg.norm(tilt_of(still.up))))
        result.deflection = Sag(still=0.0)
    return result, readings + _margins(analysis, result) + _motions(analysis, result)


def _hydrostatics(analysis: Analysis, still: Immersion, draft: float) -> Hydrostatics:
    centre = analysis.body.mass.centre
    heights, leans = np.linalg.eigh(still.metacentric_heights(centre))
    is_round = heights[1] - heights[0] < 1e-9 * abs(heights[1])
    lean = np.degrees(tilt_of(still.up))
    return Hydrostatics(
        volume=still.volume,
        waterplane_area=still.area,
        kb=draft + still.to_water(still.centre)[2],
        bm=np.linalg.eigvalsh(still.second_moments)[0] / still.volume,
        kg=draft + still.to_water(centre)[2],
        gm_strongest=heights[1],
        weakest_axis=0.0 if is_round else round(np.degrees(np.arctan2(*leans[::-1, 1])), 9) % 180,
        heel=-lean[1],
        trim=lean[0],
    )


def _position(analysis: Analysis, still: Immersion, scale: float) -> Position:
    """The floater turns about the centre of its waterplane, and the water comes to meet it."""
    body = analysis.body
    pivot = body.origin + still.flotation
    transform = np.eye(4)
    transform[:3, :3], transform[:3, 3] = still.rotation, (pivot - still.rotation @ pivot) / scale

    def placed(points: Floats) -> list:
        return ((points + pivot) / scale).tolist()

    buoyancy = still.to_water(still.centre)
    radius = np.linalg.eigvalsh(still.second_moments)[0] / still.volume
    waterline = rings(outline(still.to_water(body.hull.solid.vertices)[body.hull.solid.faces], 0.0))
    return Position.model_validate(
        {
            "transform": transform.tolist(),
            "water_level": pivot[2] / scale,
            "waterline": [placed(np.pad(ring, ((0, 0), (0, 1)))) for ring in waterline],
            "centre_of_gravity": placed(still.to_water(body.mass.centre)),
            "centre_of_buoyancy": placed(buoyancy),
            "metacentre": placed(buoyancy + radius * UP),
        }
    )


def _margins(analysis: Analysis, result: FloaterResult) -> list[Reading]:
    """The deck above the crest, the keel below the trough, and the keel above the seabed."""
    depth, name = analysis.climate.sea.depth, analysis.body.name
    margins = [("freeboard", analysis.deck, 1, 0.0), ("keel_immersion", analysis.keel, -1, 0.0)]
    if np.isfinite(depth):
        margins.append(("seabed_clearance", analysis.keel, 1, depth))
    readings = []
    for quantity, points, sign, datum in margins:
        margin, where = Margin(), name
        if points is not None and analysis.still_pose is not None:
            # A rounded or listing hull may be deepest between the keel's points.
            deeper = 0.0
            calm = analysis.still_pose.heights(points)
            if datum and result.draft is not None:
                deeper = result.draft + calm.min()
            margin.still = (sign * calm).min() + datum - deeper
            if analysis.dynamics is not None and analysis.mean_poses is not None:
                swings = analysis.dynamics.rise_deviation(points, against_wave=not datum)
                left = (
                    sign * analysis.mean_poses.heights(points)
                    + datum
                    - deeper
                    - PEAK_FACTOR * swings
                )
                margin.least, where = left.min(), name + from_heading(analysis, worst(-left)[0])
            elif analysis.fate is Fate.AGROUND and datum:
                margin.least = margin.still
        setattr(result, quantity, margin)
        readings.append(Reading(quantity, margin.least, where, margin.still))
    return readings


def _motions(analysis: Analysis, result: FloaterResult) -> list[Reading]:
    dynamics, poses, name = analysis.dynamics, analysis.mean_poses, analysis.body.name
    comfort = (
        [] if analysis.body.buildings else ["horizontal_acceleration", "vertical_acceleration"]
    )
    if analysis.windage is not None:
        result.wind_force = analysis.windage.force.max()
    if dynamics is None or poses is None or analysis.deck is None:
        return [Reading(quantity, None, name) for quantity in ("tilt", *comfort)]
    system, covariance = dynamics.system, dynamics.covariance()
    leans = tilt_of(poses.ups)
    peaks = np.degrees(peak_length(leans, covariance.displacement(system.lean)))
    result.tilt.mean, result.tilt.peak = (
        np.degrees(np.linalg.norm(leans, axis=1).max()),
        peaks.max(),
    )
    result.deflection.peak = 0.0

    moves = system.displacements(system.still.to_water(analysis.deck))
    vertical = largest_deviation(covariance.acceleration(moves[:, 2:]))
    horizontal = largest_deviation(covariance.acceleration(moves[:, :2]))
    felt = largest_deviation(covariance.felt(moves[:, :2], system.lean))
    result.acceleration = DeckAcceleration(horizontal=swing(horizontal), vertical=swing(vertical))
    result.natural_periods = natural_periods(analysis.body, dynamics)
    liveliest = worst(largest_deviation(covariance.displacement(system.lean)))[0]
    result.response_curves = response_curves(analysis.body, dynamics, liveliest)
    readings = [Reading("tilt", peaks.max(), name + from_heading(analysis, worst(peaks)[0]))]
    for quantity, values in zip(comfort, (felt, vertical), strict=False):
        where = f"{name}, deck{from_heading(analysis, worst(values)[0])}"
        readings.append(Reading(quantity, PEAK_FACTOR * values.max(), where))
    return readings

"""Measures a building."""

import numpy as np

from pondskater.assessment.floaters import swing
from pondskater.assessment.gauges import NODES, Gauge
from pondskater.assessment.result import Acceleration, BuildingResult, Floors, Sway, Top
from pondskater.response.statistics import PEAK_FACTOR, largest_deviation, peak_length
from pondskater.structure.tower import OWN


def measure_building(gauge: Gauge, index: int) -> BuildingResult:
    analysis = gauge.analysis
    building, dynamics, poses = gauge.body.buildings[index], analysis.dynamics, analysis.mean_poses
    tower, storeys = building.tower, building.tower.chain.storeys
    result = BuildingResult(
        name=building.name,
        floater=analysis.body.name,
        mass=tower.chain.mass,
        height=storeys.height,
        bending_stiffness=tower.bending_stiffness,
        period=None if tower.buckles else 2 * np.pi / tower.modes[0][0],
    )
    if dynamics is None or poses is None:
        return result
    mount, covariance = dynamics.system.mounts[index], dynamics.covariance(index)

    shapes, drawn = tower.chain.displacements(storeys.axis, NODES), storeys.axis - storeys.axis[0]
    bent = np.tensordot(poses.bending[index][:, OWN], shapes[..., OWN], (1, 2))
    moved = np.tensordot(poses.bending[index], shapes - shapes[0], (1, 2))
    leaning = (drawn + moved) @ poses.rotations.transpose(0, 2, 1) - drawn
    moves = mount.displacements(storeys.axis, NODES)
    deflections = peak_length(leaning[..., :2], covariance.displacement((moves - moves[0])[:, :2]))
    flexing = moves[-1, :2] * (np.arange(moves.shape[-1]) >= dynamics.system.size)
    bending = peak_length(bent[:, -1, :2], covariance.displacement(flexing))

    leans = mount.leans(NODES)
    result.top = Top(
        deflection=Sway(mean=np.hypot(*leaning[:, -1, :2].T).max(), peak=deflections[:, -1].max()),
        bending=Sway(mean=np.hypot(*bent[:, -1, :2].T).max(), peak=bending.max()),
        acceleration=Acceleration(
            horizontal=swing(largest_deviation(covariance.acceleration(moves[-1, :2]))),
            felt=swing(largest_deviation(covariance.felt(moves[-1, :2], leans[-1]))),
            vertical=swing(largest_deviation(covariance.acceleration(moves[-1, 2:]))),
        ),
    )
    felt, vertical = (PEAK_FACTOR * gauge.swings(index, kind) for kind in ("felt", "vertical"))
    result.floors = Floors(
        heights=drawn[:, 2].tolist(),
        deflection=deflections.max(axis=0).tolist(),
        felt_acceleration=felt.max(axis=(0, 2)).tolist(),
        vertical_acceleration=vertical.max(axis=(0, 2)).tolist(),
    )
    return result

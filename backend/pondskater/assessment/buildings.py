"""Measures a building."""

import numpy as np

from pondskater.assessment.readings import Reading, from_heading, swing, worst
from pondskater.assessment.result import Acceleration, BuildingResult, Floors, Sway, Top
from pondskater.notes import figure
from pondskater.response.analysis import Analysis
from pondskater.response.statistics import PEAK_FACTOR, largest_deviation, peak_length
from pondskater.structure.storeys import LAYERS
from pondskater.structure.tower import OWN

_NODES = np.arange(LAYERS + 1)


def measure_building(analysis: Analysis, index: int) -> tuple[BuildingResult, list[Reading]]:
    building, dynamics, poses = (
        analysis.body.buildings[index],
        analysis.dynamics,
        analysis.mean_poses,
    )
    tower, storeys = building.tower, building.tower.chain.storeys
    result = BuildingResult(
        name=building.name,
        floater=analysis.body.name,
        mass=tower.chain.mass,
        height=storeys.height,
        bending_stiffness=tower.bending_stiffness,
        period=None if tower.buckles else 2 * np.pi / tower.modes[0][0],
    )
    quantities = ("horizontal_acceleration", "vertical_acceleration")
    if dynamics is None or poses is None:
        return result, [Reading(quantity, None, building.name) for quantity in quantities]
    mount, covariance = dynamics.system.mounts[index], dynamics.covariance(index)

    own = tower.chain.displacements(storeys.axis, _NODES)[..., OWN]
    bent = np.tensordot(poses.bending[index], own, (1, 2))
    drawn = storeys.axis - storeys.axis[0]
    leaning = (drawn + bent) @ poses.rotations.transpose(0, 2, 1) - drawn
    moves = mount.displacements(storeys.axis, _NODES)
    deflections = peak_length(leaning[..., :2], covariance.displacement((moves - moves[0])[:, :2]))
    flexing = moves[-1, :2] * (np.arange(moves.shape[-1]) >= dynamics.system.size)
    bending = peak_length(bent[:, -1, :2], covariance.displacement(flexing))

    leans = mount.leans(_NODES)
    result.top = Top(
        deflection=Sway(mean=np.hypot(*leaning[:, -1, :2].T).max(), peak=deflections[:, -1].max()),
        bending=Sway(mean=np.hypot(*bent[:, -1, :2].T).max(), peak=bending.max()),
        acceleration=Acceleration(
            horizontal=swing(largest_deviation(covariance.acceleration(moves[-1, :2]))),
            felt=swing(largest_deviation(covariance.felt(moves[-1, :2], leans[-1]))),
            vertical=swing(largest_deviation(covariance.acceleration(moves[-1, 2:]))),
        ),
    )
    corners = mount.displacements(storeys.corners, _NODES[:, None])
    felt = PEAK_FACTOR * largest_deviation(covariance.felt(corners[..., :2, :], leans[:, None]))
    vertical = PEAK_FACTOR * largest_deviation(covariance.acceleration(corners[..., 2:, :]))
    result.floors = Floors(
        heights=drawn[:, 2].tolist(),
        deflection=deflections.max(axis=0).tolist(),
        felt_acceleration=felt.max(axis=(0, 2)).tolist(),
        vertical_acceleration=vertical.max(axis=(0, 2)).tolist(),
    )
    readings = []
    for quantity, values in zip(quantities, (felt, vertical), strict=True):
        heading, node, _ = worst(values[:, ::-1])
        floor = "top" if node == 0 else f"{figure(drawn[LAYERS - node, 2])} m up"
        where = f"{building.name}, {floor}{from_heading(analysis, heading)}"
        readings.append(Reading(quantity, values.max(), where))
    return result, readings

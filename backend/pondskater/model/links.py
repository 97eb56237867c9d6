"""All that holds the floaters, and the arrangements that cannot be solved."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import affinity

from pondskater.basics import GRAVITY
from pondskater.design import links
from pondskater.errors import DesignError
from pondskater.hydrostatics.damage import inside
from pondskater.model.bodies import FloatingBody
from pondskater.model.connectors import resolve_connector
from pondskater.model.model import Model
from pondskater.model.moorings import resolve_mooring
from pondskater.model.spanning import Spanning, bearings_of
from pondskater.notes import Notes
from pondskater.structure.connector import Connector, strain_rows

_OVER_BEARINGS = 100.0
"""Joints are this much stiffer than a building's bearings, so that it takes no load off them."""


def link_up(
    floaters: list[FloatingBody],
    spanning: list[Spanning],
    connectors: dict[int, links.Connector],
    moorings: list[links.Mooring],
    depth: float,
    scale: float,
    notes: Notes,
) -> Model:
    """The model of a design's floaters, with the buildings that span them. `depth` is the least."""
    _refuse_overlap(floaters)
    plans = plans_of(floaters) if connectors or moorings else np.array([])
    joints = [
        resolve_connector(floaters, plans, each, f"connectors[{index}]", scale, notes)
        for index, each in connectors.items()
    ]
    bearings = [
        bearing
        for number, each in enumerate(spanning, len(floaters))
        for bearing in bearings_of(each, number, floaters)
    ]
    model = Model(
        (*floaters, *(each.base for each in spanning)),
        (*(_outranking(joint, bearings) for joint in joints), *bearings),
        tuple(
            resolve_mooring(floaters, plans, each, index, depth, scale, notes)
            for index, each in enumerate(moorings)
        ),
    )
    _refuse_mechanism(model)
    return model


def plans_of(floaters: list[FloatingBody]) -> np.ndarray:
    """What each floater covers, among the designer's coordinates."""
    return np.array([affinity.translate(each.form.plan, *each.origin[:2]) for each in floaters])


def _outranking(joint: Connector, bearings: list[Connector]) -> Connector:
    beside = [each.stiffness[2] for each in bearings if each.ends[0] in joint.ends]
    if not beside or not joint.held.any():
        return joint
    factor = max(1.0, _OVER_BEARINGS * max(beside) / joint.stiffness[2])
    return replace(joint, stiffness=factor * joint.stiffness)


def _refuse_overlap(floaters: list[FloatingBody]) -> None:
    corners = np.array([each.hull.solid.bounds + each.origin for each in floaters])
    boxes = shapely.envelope(shapely.multipoints(corners[..., :2]))
    for i, j in shapely.STRtree(np.asarray(boxes)).query(boxes).T.tolist():
        if i >= j:
            continue
        first, second = floaters[i], floaters[j]
        one, other = plans_of([first, second])
        if one.intersection(other).area > 1e-4 * min(one.area, other.area):
            # Each floats at its own level, so one drawn over the other would meet it too.
            lowered = second.hull.solid.moved((second.origin - first.origin) * [1, 1, 0])
            if inside(first.hull.solid, lowered) is not None:
                raise DesignError(
                    f'Floaters "{first.name}" and "{second.name}" overlap. Move them apart, or '
                    "give them as one floater with a list of shapes.",
                    "floaters",
                )


def _refuse_mechanism(model: Model) -> None:
    """Water holds nothing in plan, so the connectors and moorings must."""
    if not model.connectors:
        return
    bodies, rigid = model.bodies, [np.zeros((6, 0))] * 2
    anchored = np.zeros((len(bodies), 6))
    anchored[: len(model.floaters), 2:5] = 1
    anchored[[members[0] for members in model.assemblies]] = 1
    anchored[[mooring.body for mooring in model.moorings]] = 1
    stiffness, strains = np.zeros((anchored.size,) * 2), []
    for connector in model.connectors:
        rows = strain_rows(connector.axes, [arm for *_, arm in model.seats(connector)], rigid)
        own = (6 * np.array(connector.ends)[:, None] + np.arange(6)).ravel()
        stiffness[np.ix_(own, own)] += rows.T * connector.stiffness @ rows
        strains.append((rows, own))
    water = [GRAVITY * b.mass.total * np.repeat([1 / b.size, b.size / 12], 3) for b in bodies]
    scale = np.concatenate(water) ** -0.5
    beyond_least = stiffness * np.outer(scale, scale) + np.diag(anchored.ravel() - 1e-7)
    try:
        np.linalg.cholesky(beyond_least)
    except np.linalg.LinAlgError:
        moved = np.linalg.eigh(beyond_least)[1][:, 0] * scale
        loose = model.connectors[np.argmax([np.abs(r @ moved[own]).max() for r, own in strains])]
        first, second = (bodies[end].name for end in loose.ends)
        raise DesignError(
            f'Connector "{loose.name}" makes a mechanism: "{second}" can swing or slide freely '
            f'against "{first}". Add a second joint, or use a hinge.',
            "connectors",
        ) from None

"""Measures one solved condition. The result's figures and the checks both come from here."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np

from pondskater.basics import Floats
from pondskater.cache import remembered
from pondskater.environment.comfort import seasickness_weight, sway_weight
from pondskater.hydrostatics.weight import tilt_of
from pondskater.model.bodies import FloatingBody
from pondskater.model.model import Model
from pondskater.solve.poses import BodyPoses
from pondskater.solve.state import State
from pondskater.solve.statistics import Covariance, Statistic, largest_deviation, largest_length
from pondskater.solve.still import Frame, bottom_points, drafts_of
from pondskater.structure.pile import TubePile
from pondskater.structure.storeys import LAYERS

if TYPE_CHECKING:
    from pondskater.checks.link_meters import ConnectorMeter, MooringMeter
    from pondskater.solve.system import BodySystem

NODES = np.arange(LAYERS + 1)
MarginName = Literal["freeboard", "keel_immersion", "seabed_clearance", "air_gap"]
Sensation = Literal["horizontal", "felt", "vertical", "sway", "dose"]
_WEIGHTS: dict[str, Callable[[Floats], Floats]] = {"sway": sway_weight, "dose": seasickness_weight}


def worst(values: Floats) -> tuple[int, ...]:
    """The index of the largest value. Of several that are equal but for rounding, the first."""
    first = np.argmax(values >= values.max() - 1e-5 * abs(values.max()))
    return tuple(int(i) for i in np.unravel_index(first, values.shape))


class Meter:
    def __init__(self, state: State) -> None:
        self.state = state
        self.bodies = [BodyMeter(state, index) for index in range(len(self.model.bodies))]
        self.floaters = self.bodies[: len(self.model.floaters)]

    @property
    def model(self) -> Model:
        return self.state.afloat.model

    def release(self) -> None:
        """Forgets what was measured. It refers back to what it was measured on, so the motions
        would otherwise wait for the collector, and the next solve would need fresh memory."""
        for each in (self.state, *self.bodies):
            vars(each).pop("_remembered", None)

    @cached_property
    def connectors(self) -> "list[ConnectorMeter]":
        from pondskater.checks.link_meters import ConnectorMeter

        return [ConnectorMeter(self, number) for number in range(len(self.model.connectors))]

    @cached_property
    def moorings(self) -> "list[MooringMeter]":
        from pondskater.checks.link_meters import MooringMeter
        from pondskater.checks.pile_meter import PileMeter

        return [
            (PileMeter if isinstance(each, TubePile) else MooringMeter)(self, number)
            for number, each in enumerate(self.model.moorings)
        ]


class BodyMeter:
    """One body in one condition. What the condition never reaches is None."""

    def __init__(self, state: State, index: int) -> None:
        self.state, self.index = state, index
        self.body = state.afloat.model.bodies[index]
        self.assembly, self.own = state.afloat.places[index]
        self.still = state.afloat.stills[self.assembly]

    @property
    def floater(self) -> FloatingBody:
        assert isinstance(self.body, FloatingBody)
        return self.body

    @property
    def at_rest(self) -> BodyPoses | None:
        return None if self.still.poses is None else self.still.bodies[self.own]

    @property
    def frame(self) -> Frame | None:
        return None if self.still.poses is None else self.still.frames[self.own]

    @property
    def at_mean(self) -> BodyPoses | None:
        """One pose for each heading."""
        mean = self.state.means[self.assembly]
        return None if mean is None or mean.failure else mean.bodies[self.own]

    @property
    def system(self) -> "BodySystem":
        return self.state.afloat.dynamics.system.bodies[self.index]

    @property
    def moves(self) -> bool:
        return self.state.response is not None

    def covariance(self, building: int | None = None, weight: str = "") -> Covariance:
        assert self.state.response is not None
        return self.state.response.covariance(self.index, building, _WEIGHTS.get(weight))

    @remembered
    def tilts(self, statistic: Statistic | None) -> Floats | None:
        """In degrees, for each heading. Without a statistic they are steady."""
        if self.at_mean is None or (statistic and not self.moves):
            return None
        means = tilt_of(self.at_mean.ups)
        if statistic is None:
            return np.degrees(np.linalg.norm(means, axis=1))
        swings = self.covariance().displacement(self.system.lean, statistic)
        return np.degrees(largest_length(means, swings))

    def has(self, margin: MarginName) -> bool:
        if margin == "air_gap":
            return self.floater.watched.soffit is not None
        return margin != "seabed_clearance" or bool(np.isfinite(self.still.depth))

    @remembered
    def _watched(self, margin: MarginName) -> Floats:
        watched = self.floater.watched
        if margin in ("freeboard", "air_gap"):
            return (
                watched.deck if margin == "freeboard" or watched.soffit is None else watched.soffit
            )
        points = watched.keel if margin == "keel_immersion" else watched.low_points
        assert self.at_rest is not None
        across = bottom_points(self.at_rest)
        return np.concatenate([points, across[across[:, 2] <= points[:, 2].max() + 1e-6]])

    def _steady_margins(self, margin: MarginName, poses: BodyPoses) -> Floats:
        heights = poses.heights(self._watched(margin))
        if margin == "seabed_clearance":
            # A rounded hull may be deepest between the points that are watched.
            between = drafts_of(poses) + heights.min(axis=1)
            return heights + self.still.depth - between[:, None].clip(0)
        return -heights if margin == "keel_immersion" else heights

    @remembered
    def still_margin(self, margin: MarginName) -> float | None:
        """In metres, in calm water."""
        if self.at_rest is None or not self.has(margin):
            return None
        return float(self._steady_margins(margin, self.at_rest).min())

    @remembered
    def margins(self, margin: MarginName, statistic: Statistic | None) -> Floats | None:
        """What is left in metres, for each heading. Without a statistic there are no waves."""
        response, poses = self.state.response if statistic else None, self.at_mean
        if poses is None or not self.has(margin) or (statistic and response is None):
            return None
        left = self._steady_margins(margin, poses)
        if statistic and response is not None:
            moved = response.rise if margin == "seabed_clearance" else response.relative_motion
            left = left - moved(self.index, self._watched(margin), statistic)
        return left.min(axis=1)

    @remembered
    def accelerations(self, building: int | None, kind: Sensation, statistic: Statistic) -> Floats:
        """In m/s², at a building's corners (headings, nodes, corners), or on the deck.

        `sway` is felt acceleration and `dose` is vertical, each weighted by frequency.
        """
        if statistic.wave_duration is None and statistic.factor != 1:
            return statistic.factor * self.accelerations(building, kind, Statistic(1.0))
        moves, leans = self._floor_motions(building)
        covariance = self.covariance(building, kind)
        if kind in ("felt", "sway"):
            return largest_deviation(covariance.felt(moves[..., :2, :], leans, statistic))
        rows = moves[..., :2, :] if kind == "horizontal" else moves[..., 2:, :]
        return largest_deviation(covariance.acceleration(rows, statistic))

    @remembered
    def _floor_motions(self, building: int | None) -> tuple[Floats, Floats]:
        system = self.system
        if building is None:
            points = system.frame.to_level(self.deck_points)
            return system.displacements(points)[None], system.leans(points)[None]
        mount = system.mounts[building]
        corners = mount.tower.chain.storeys.corners
        return mount.displacements(corners, NODES[:, None]), mount.leans(NODES)[:, None]

    @cached_property
    def sag(self) -> Floats | None:
        """The plate's modes in calm water. A plate that counts as rigid is bent by itself."""
        body, pose = self.floater, self.at_rest
        if body.slab is None or pose is None:
            return None
        return pose.sag[0] if body.flexure else body.sag_of(body.slab, pose.pulls[0])

    @cached_property
    def deck_points(self) -> Floats:
        """Round the deck, and across a flexible one with its highest and lowest when still."""
        edge = self.floater.watched.deck
        if self.body.flexure is None or self.sag is None:
            return edge
        slab = self.body.flexure.slab
        rises = slab.plate.on_grid(self.sag)
        chosen = [*range(5, len(rises), max(len(rises) // 50, 1)), rises.argmin(), rises.argmax()]
        return np.concatenate([edge, np.column_stack([slab.plate.points, slab.top])[chosen]])

    @cached_property
    def _plate_rows(self) -> tuple[Floats, Floats]:
        """The deck's mean deflections (headings, points), and how the freedoms change them."""
        flexure, points = self.body.flexure, self.deck_points
        assert flexure is not None and self.at_mean is not None
        rows = flexure.slab.plate.surface(points, flexure.shapes)[:, 0]
        return self.at_mean.deflections(points), np.pad(rows, ((0, 0), (6, 0)))

    @remembered
    def deflection(self, statistic: Statistic | None) -> float | None:
        """The range of the deck about its best-fit plane, in metres. No statistic is calm water."""
        if self.at_rest is None or self.floater.is_stiffened or (statistic and not self.moves):
            return None
        if self.body.flexure is None:
            return 0.0
        if statistic is None:
            return float(np.ptp(self.at_rest.deflections(self.deck_points)))
        means, rows = self._plate_rows
        shared = rows @ self.covariance().of_freedoms(rows, statistic) @ rows.T
        own = np.diagonal(shared, axis1=1, axis2=2)
        apart = np.sqrt(np.maximum(own[:, :, None] + own[:, None] - 2 * shared, 0))
        return float((means[:, :, None] - means[:, None] + apart).max())

    @cached_property
    def _stress_rows(self) -> list[list[Floats]]:
        """For moment and shear at each probe: still, at each mean pose, and for each shape."""
        slab, flexure, means = self.floater.slab, self.body.flexure, self.at_mean
        assert slab is not None and self.sag is not None
        columns = [self.sag[:, None]]
        columns += [means.sag.T, flexure.shapes] if flexure and means else []
        points = slab.plate.probes(self.floater.pressed_spots)
        found = slab.plate.stresses(points, slab.rigidity * np.hstack(columns))
        ends = np.cumsum([each.shape[1] for each in columns])
        return [np.split(each.reshape(-1, ends[-1]), ends[:-1], axis=1) for each in found]

    @remembered
    def stress(self, kind: Literal["moment", "shear"], statistic: Statistic | None) -> float | None:
        """The largest in the plate, per metre of width. No statistic is calm water."""
        if self.sag is None or (statistic and not (self.moves and self.body.flexure)):
            return None
        parts = self._stress_rows[kind == "shear"]
        if statistic is None:
            return float(np.abs(parts[0]).max())
        _, means, rows = parts
        padded = np.pad(rows, ((0, 0), (6, 0)))
        spread = self.covariance().of_freedoms(padded, statistic)[:, 6:, 6:]
        # Each shape's deviation bounds the swing, so most probes need not be looked at.
        deviations = np.sqrt(np.diagonal(spread, axis1=1, axis2=2).clip(0).max(axis=0))
        bounds = np.abs(means).max(axis=1) + np.abs(rows) @ deviations

        def largest(chosen: np.ndarray) -> float:
            variances = np.einsum("hpn,pn->hp", rows[chosen] @ spread, rows[chosen])
            return float((np.abs(means[chosen].T) + np.sqrt(variances.clip(0))).max())

        return largest(bounds >= largest(np.argsort(bounds)[-16:]) * (1 - 1e-9))

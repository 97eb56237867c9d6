"""What holds a building up against the wind: a tube, a core, or a core with outriggers.

Each is a thin-walled box with one thickness all the way up. Its sides follow the rectangle that
has each storey's radii of gyration, so the stiffness follows the section and differs by direction.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.cache import cached
from pondskater.structure.storeys import LAYERS, Storeys

System = Literal["uniform", "tube", "core", "outrigger"]

CORE = 0.45
"""A core's sides over the building's, so that it takes a fifth of the floor."""
TUBE_OPENINGS = 0.5
"""The share of a solid wall's shear stiffness that windows leave a tube."""
OUTRIGGERS = (0.5,)
"""The share of the height at which a single outrigger does most."""
_SHEAR_MODULUS = 1 / 2.4
"""Over Young's."""
_NARROWEST = 0.25
"""Of the mean side. A spire or a ridge is no softer than this, so that it does not whip."""


@dataclass(frozen=True)
class Rigidities:
    """Of each layer, in the building's frame, over the least EI at its foot."""

    bending: Floats
    """Against turning about x and y: (layers, 2, 2)."""
    torsion: Floats
    shear: Floats
    """Against shifting along x and y, per m²: (layers, 2, 2)."""
    columns: Floats
    """What the outer columns add to `bending`, between outriggers only."""
    outriggers: tuple[int, ...] = ()
    """The numbers of the nodes that they are at, rising."""


@dataclass(frozen=True)
class Bracing:
    system: System
    sides: Floats
    """Of each layer's rectangle in metres, the shorter first: (layers, 2)."""
    ways: Floats
    """The directions of those sides, as columns: (layers, 2, 2)."""
    outriggers: tuple[float, ...] = ()

    @classmethod
    @cached
    def of(cls, storeys: Storeys, system: System, outriggers: tuple[float, ...] = ()) -> "Bracing":
        filled = np.flatnonzero(storeys.volumes > 0)
        nearest = filled[np.abs(np.arange(LAYERS)[:, None] - filled).argmin(axis=1)]
        inertias = storeys.inertias[nearest] / storeys.volumes[nearest, None, None]
        seconds = np.einsum("nii->n", inertias)[:, None, None] / 2 * np.eye(3) - inertias
        # A square has the same radius every way, so a nudge makes its sides follow its walls.
        along = directions(np.array(storeys.angle))[:2]
        nudges = 1e-9 * inertias[:, 2:, 2:] * np.outer(along, along)
        squares, ways = np.linalg.eigh(seconds[:, :2, :2] + nudges)
        return cls(system, np.sqrt(12 * squares.clip(1e-18)), ways, outriggers)

    @property
    def box(self) -> float:
        """The sides of its walls over the building's."""
        return CORE if self.system in ("core", "outrigger") else 1.0

    def _sides(self, following: float) -> Floats:
        mean = np.sqrt(self.sides.prod(axis=1)).mean()
        sides = np.maximum(self.sides, _NARROWEST * self.sides.mean(axis=0))
        return mean * (sides / mean) ** following

    @cached_property
    def carrying_sides(self) -> Floats:
        """At the foot of each layer. A step inside a layer is taken to lie at its foot."""
        sides = self._sides(1.0)
        return np.vstack([self.sides[0], np.minimum(sides, np.vstack([sides[1:], sides[-1]]))[1:]])

    @cached_property
    def foot_inertia(self) -> float:
        """The least second moment of its walls at the foot, per metre of their thickness."""
        return float(_box_inertias(self.box * self._sides(1.0))[0, 0])

    @cached
    def rigidities(self, following: float = 1.0) -> Rigidities:
        """`following` is how far they follow the section, from a uniform beam at 0 to fully."""
        outer = self._sides(following)
        walls = self.box * outer
        inertias = _box_inertias(walls)
        shear = 2 * walls * _SHEAR_MODULUS * (TUBE_OPENINGS if self.box == 1 else 1.0)
        # The outer columns have the area of the core's walls, spread evenly round the facade.
        columns = self.box * _box_inertias(outer)
        turning = self.ways[:, ::-1] * [[1], [-1]]
        nodes = np.clip(np.round(np.array(self.outriggers) * LAYERS), 1, LAYERS).astype(int)

        def tensors(values: Floats, ways: Floats) -> Floats:
            return ways * values[:, None] @ ways.transpose(0, 2, 1) / inertias[0, 0]

        torsion = walls.prod(axis=1) ** 2 / walls.sum(axis=1)
        return Rigidities(
            bending=tensors(inertias, turning),
            torsion=torsion / torsion[0],
            shear=tensors(shear / following, self.ways),
            columns=tensors(columns, turning),
            outriggers=tuple(np.unique(nodes).tolist()),
        )


def _box_inertias(sides: Floats) -> Floats:
    """Of a box with walls of unit thickness, for swaying along each of its sides: d²(d + 3b)/6."""
    return sides**2 * (sides + 3 * sides[..., ::-1]) / 6

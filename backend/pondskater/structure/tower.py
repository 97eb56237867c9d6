"""A building as a 3D beam: rigid layers joined by springs that bend both ways and twist.

The freedoms are the base's three shifts and three turns, then three turns at the foot of each
layer. The chain is rigid in shear and along its axis, and its weight enters exactly, as the
second-order drop of every layer.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pondskater.basics import GRAVITY, UP, Floats, Ints, skew
from pondskater.geometry.integrals import Moments
from pondskater.structure.damper import Damper
from pondskater.structure.storeys import LAYERS, Storeys

BASE = slice(0, 6)
OWN = slice(6, None)
TORSION_RATIO = 72 / 46
"""The first twisting frequency over the first bending one (Ellis 1980)."""
_MOST_MODES = 7
_HIGHEST_MODE = 25.0
"""Beyond the first three, modes above this frequency in rad/s are too fast to be excited."""


@dataclass(frozen=True)
class Chain:
    """The layers' mass and weight, whatever the springs between them."""

    storeys: Storeys
    mass: float
    top_mass: float = 0.0
    """A further mass at the top of the axis."""

    def turns(self, nodes: Ints) -> Floats:
        """How the floor at each node turns with each freedom: (..., 3, freedoms)."""
        below = np.arange(-1, LAYERS) < nodes[..., None]
        blocks = below[..., None, :, None] * np.eye(3)[:, None]
        shifts = np.zeros((*nodes.shape, 3, 3))
        return np.concatenate([shifts, blocks.reshape(*nodes.shape, 3, -1)], axis=-1)

    def displacements(self, points: Floats, nodes: Ints) -> Floats:
        """How points move that are fixed to the layer below each node: (..., 3, freedoms)."""
        below = np.arange(-1, LAYERS) < nodes[..., None]
        blocks = -skew((points[..., None, :] - self._hinges) * below[..., None])
        blocks = np.swapaxes(blocks, -3, -2).reshape(*points.shape, -1)
        return np.concatenate([np.broadcast_to(np.eye(3), (*points.shape, 3)), blocks], axis=-1)

    def loads(self, points: Floats, forces: Floats) -> Floats:
        """What forces at points of the building do to each freedom: (..., freedoms)."""
        below = self._hinges[:, 2] < points[..., 2:]
        about_origin = np.cross(points, forces)[..., None, :]
        turning = about_origin + np.tensordot(forces, skew(self._hinges), (-1, 1))
        return np.concatenate(
            [forces, (turning * below[..., None]).reshape(*below.shape[:-1], -1)], -1
        )

    @cached_property
    def moments(self) -> Moments:
        top = Moments.of_point(self.top_mass, self.storeys.axis[-1])
        return self.storeys.volume.scaled_to(self.mass) + top

    @cached_property
    def _hinges(self) -> Floats:
        return np.concatenate([self.storeys.axis[:1], self.storeys.axis[:-1]])

    @cached_property
    def _layers(self) -> tuple[Floats, Floats, Floats]:
        """Each layer's mass, centre, and inertia about that centre. The top mass comes last."""
        storeys, density = self.storeys, self.mass / self.storeys.volume.total
        return (
            np.append(density * storeys.volumes, self.top_mass),
            np.vstack([storeys.centres, storeys.axis[-1]]),
            np.concatenate([density * storeys.inertias, np.zeros((1, 3, 3))]),
        )

    @cached_property
    def mass_matrix(self) -> Floats:
        masses, centres, inertias = self._layers
        nodes = np.append(np.arange(1, LAYERS + 1), LAYERS)
        moves, turns = self.displacements(centres, nodes), self.turns(nodes)
        shifting = np.tensordot(moves * masses[:, None, None], moves, ([0, 1], [0, 1]))
        return shifting + np.tensordot(turns, inertias @ turns, ([0, 1], [0, 1]))

    @cached_property
    def weight_stiffness(self) -> Floats:
        """The geometric stiffness. It is negative: weight makes a lean grow."""
        masses, centres, _ = self._layers
        carried = np.arange(LAYERS + 1) >= np.arange(-1, LAYERS)[:, None]
        levers = np.einsum("ji,i,jik->jk", carried, masses, centres - self._hinges[:, None])
        blocks = GRAVITY * (levers[:, :, None] * UP - levers[:, 2, None, None] * np.eye(3))
        count = LAYERS + 1
        share = np.triu(np.ones((count, count))) - np.eye(count) / 2
        upper = (share[:, None, :, None] * blocks.transpose(1, 0, 2)).reshape(3 * count, -1)
        return np.pad(upper + upper.T, (3, 0))


@dataclass(frozen=True)
class Tower:
    chain: Chain
    bending_stiffness: float
    torsional_stiffness: float
    damping_ratio: float
    damper: Damper | None = None

    def with_damper(self, damper: Damper) -> "Tower":
        """The chain carries the damper's mass, so the modes are those with it locked."""
        return replace(self, chain=replace(self.chain, top_mass=damper.mass), damper=damper)

    @cached_property
    def stiffness(self) -> Floats:
        """Of the tower's own freedoms, its weight included."""
        rigidities = [self.bending_stiffness, self.bending_stiffness, self.torsional_stiffness]
        springs = np.outer(_springs(self.chain), rigidities).ravel()
        return np.diag(springs) + self.chain.weight_stiffness[OWN, OWN]

    @cached_property
    def buckles(self) -> bool:
        return bool(np.linalg.eigvalsh(self.stiffness)[0] <= 0)

    @cached_property
    def flexibility(self) -> Floats:
        return np.linalg.inv(self.stiffness)

    @cached_property
    def modes(self) -> tuple[Floats, Floats]:
        """The lowest fixed-base frequencies, and their shapes with unit modal mass."""
        root = np.linalg.inv(np.linalg.cholesky(self.stiffness))
        slowness, shapes = np.linalg.eigh(root @ self.chain.mass_matrix[OWN, OWN] @ root.T)
        frequencies = slowness[::-1][: 2 * _MOST_MODES] ** -0.5
        count = max(3, int((frequencies[:_MOST_MODES] < _HIGHEST_MODE).sum()))
        # Cutting between two equal frequencies would give the tower a preferred direction.
        while count < len(frequencies) and frequencies[count] < 1.05 * frequencies[count - 1]:
            count += 1
        return frequencies[:count], root.T @ shapes[:, ::-1][:, :count] * frequencies[:count]


def tower_of_stiffness(chain: Chain, bending_stiffness: float, damping_ratio: float) -> Tower:
    per_frequency = _needed_rigidity(chain, chain.mass_matrix, _BENDING)
    frequency_squared = bending_stiffness / per_frequency
    twisting = _needed_rigidity(chain, chain.mass_matrix, ~_BENDING)
    return Tower(
        chain, bending_stiffness, twisting * frequency_squared * TORSION_RATIO**2, damping_ratio
    )


def stiffness_for_period(chain: Chain, period: float) -> float:
    """The uniform EI that gives this first period on a fixed base, under the tower's weight."""
    demand = (2 * np.pi / period) ** 2 * chain.mass_matrix - chain.weight_stiffness
    return _needed_rigidity(chain, demand, _BENDING)


def buckling_stiffness(chain: Chain) -> float:
    """The EI below which the tower falls over under its own weight on a fixed base."""
    return stiffness_for_period(chain, np.inf)


_BENDING = np.arange(3 * LAYERS) % 3 < 2


def _springs(chain: Chain) -> Floats:
    """Per unit of rigidity. The foot's spring stands for half a layer's length."""
    springs = np.full(LAYERS, LAYERS / chain.storeys.height)
    springs[0] *= 2
    return springs


def _needed_rigidity(chain: Chain, demand: Floats, freedoms: Floats) -> float:
    scale = np.repeat(_springs(chain), 3)[freedoms] ** -0.5
    matrix = demand[OWN, OWN][np.ix_(freedoms, freedoms)] * np.outer(scale, scale)
    return float(np.linalg.eigvalsh(matrix)[-1])

"""A building as a 3D beam: rigid layers joined by springs that bend both ways and twist.

The freedoms are the base's three shifts and three turns, then three turns at the foot of each
layer, and then, if it shears, two shifts across each band of layers. The chain is rigid along its
axis, and its weight enters exactly, as the second-order drop of every layer.
"""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pondskater.basics import GRAVITY, UP, Floats, Ints, block_diagonal, skew
from pondskater.cache import LruCache, cached, key_of
from pondskater.geometry.integrals import Moments
from pondskater.structure.bracing import Rigidities
from pondskater.structure.damper import Damper
from pondskater.structure.storeys import LAYERS, Storeys

BASE = slice(0, 6)
OWN = slice(6, None)
TORSION_RATIO = 72 / 46
"""The first twisting frequency over the first bending one (Ellis 1980)."""
_BANDS = 8
"""Each has one shear strain. A beam that only shears gets its second period right within 1.5%."""
_MOST_MODES = 7
_HIGHEST_MODE = 25.0
"""Beyond the first three, modes above this frequency in rad/s are too fast to be excited."""


@dataclass(frozen=True)
class HungMass:
    """A mass that hangs on a building, such as its share of a bridge."""

    mass: float
    point: Floats


@dataclass(frozen=True)
class Chain:
    """The layers' mass and weight, and the proportions of the springs between them."""

    storeys: Storeys
    mass: float
    top_mass: float = 0.0
    """A further mass at the top of the axis."""
    rigidities: Rigidities | None = None
    """Without them it is uniform, alike in both directions, and rigid in shear."""
    hung: tuple[HungMass, ...] = ()

    @property
    def _shears(self) -> int:
        return 0 if self.rigidities is None else 2 * _BANDS

    def _sheared(self, points: Floats) -> Floats:
        """How the bands' shifts move points: (..., 3, shifts)."""
        bands = np.arange(self._shears // 2)
        rise = (points[..., 2:] - self.storeys.axis[0, 2]) * _BANDS / self.storeys.height
        shares = np.clip(rise - bands, 0, 1)
        return (shares[..., None, :, None] * np.eye(3, 2)[:, None]).reshape(
            *points.shape, self._shears
        )

    def turns(self, nodes: Ints) -> Floats:
        """How the floor at each node turns with each freedom: (..., 3, freedoms)."""
        below = np.arange(-1, LAYERS) < nodes[..., None]
        blocks = below[..., None, :, None] * np.eye(3)[:, None]
        shifts, shears = (np.zeros((*nodes.shape, 3, count)) for count in (3, self._shears))
        return np.concatenate([shifts, blocks.reshape(*nodes.shape, 3, -1), shears], axis=-1)

    def displacements(self, points: Floats, nodes: Ints) -> Floats:
        """How points move that are fixed to the layer below each node: (..., 3, freedoms)."""
        below = np.arange(-1, LAYERS) < nodes[..., None]
        blocks = -skew((points[..., None, :] - self._hinges) * below[..., None])
        blocks = np.swapaxes(blocks, -3, -2).reshape(*points.shape, -1)
        shifts = np.broadcast_to(np.eye(3), (*points.shape, 3))
        return np.concatenate([shifts, blocks, self._sheared(points)], axis=-1)

    def loads(self, points: Floats, forces: Floats) -> Floats:
        """What forces at points of the building do to each freedom: (..., freedoms)."""
        below = self._hinges[:, 2] < points[..., 2:]
        about_origin = np.cross(points, forces)[..., None, :]
        turning = about_origin + np.tensordot(forces, skew(self._hinges), (-1, 1))
        parts = [forces, (turning * below[..., None]).reshape(*below.shape[:-1], -1)]
        if self._shears:
            parts.append((forces[..., None, :] @ self._sheared(points))[..., 0, :])
        return np.concatenate(parts, -1)

    @cached_property
    def moments(self) -> Moments:
        top = Moments.of_point(self.top_mass, self.storeys.axis[-1])
        hung = (Moments.of_point(each.mass, each.point) for each in self.hung)
        return sum(hung, self.storeys.volume.scaled_to(self.mass) + top)

    @cached_property
    def _hinges(self) -> Floats:
        return np.concatenate([self.storeys.axis[:1], self.storeys.axis[:-1]])

    @cached_property
    def _layers(self) -> tuple[Floats, Floats, Floats, Ints]:
        """Each layer's mass, centre, inertia about that, and upper node. Point masses follow."""
        storeys, density = self.storeys, self.mass / self.storeys.volume.total
        points = np.array([storeys.axis[-1], *(each.point for each in self.hung)])
        masses = [self.top_mass, *(each.mass for each in self.hung)]
        return (
            np.append(density * storeys.volumes, masses),
            np.vstack([storeys.centres, points]),
            np.concatenate([density * storeys.inertias, np.zeros((len(points), 3, 3))]),
            np.append(np.arange(1, LAYERS + 1), self.nodes_over(points)),
        )

    @cached_property
    def carried(self) -> Floats:
        """The mass above the foot of each layer."""
        masses, _, _, nodes = self._layers
        return (nodes > np.arange(LAYERS)[:, None]) @ masses

    def nodes_over(self, points: Floats) -> Ints:
        """The node at the top of the layer that each point (n, 3) lies in."""
        return np.searchsorted(self.storeys.axis[:, 2], points[:, 2]).clip(1, LAYERS)

    @cached_property
    def pattern(self) -> "Pattern":
        storeys, mass = self.storeys, self.mass
        hung = tuple(HungMass(each.mass / mass, each.point - storeys.offset) for each in self.hung)
        found = Pattern(
            storeys.original or storeys, 1.0, self.top_mass / mass, self.rigidities, hung
        )
        return _patterns.get(found.digest, lambda: found)

    @cached_property
    def mass_matrix(self) -> Floats:
        return self.mass * self.pattern.mass_matrix

    @cached_property
    def weight_stiffness(self) -> Floats:
        """The geometric stiffness. It is negative: weight makes a lean grow."""
        return self.mass * self.pattern.weight_stiffness

    @cached_property
    def twists(self) -> Floats:
        """Which of its own freedoms twist it."""
        return np.append(np.arange(3 * LAYERS) % 3 == 2, np.zeros(self._shears, bool))

    @cached_property
    def springs(self) -> Floats:
        """The stiffness of its own freedoms, with an EI and a GJ of one at its foot."""
        return self.pattern.springs


class Pattern(Chain):
    """A chain of one kilogram at the origin. All that differ only in mass and place share it."""

    @cached_property
    def digest(self) -> Hashable:
        return key_of([self.storeys, self.top_mass, self.rigidities, self.hung])

    @cached_property
    def mass_matrix(self) -> Floats:
        masses, centres, inertias, nodes = self._layers
        moves, turns = self.displacements(centres, nodes), self.turns(nodes)
        shifting = np.tensordot(moves * masses[:, None, None], moves, ([0, 1], [0, 1]))
        return shifting + np.tensordot(turns, inertias @ turns, ([0, 1], [0, 1]))

    @cached_property
    def weight_stiffness(self) -> Floats:
        masses, centres, _, nodes = self._layers
        carried = nodes > np.arange(-1, LAYERS)[:, None]
        levers = np.einsum("ji,i,jik->jk", carried, masses, centres - self._hinges[:, None])
        blocks = GRAVITY * (levers[:, :, None] * UP - levers[:, 2, None, None] * np.eye(3))
        count = LAYERS + 1
        share = np.triu(np.ones((count, count))) - np.eye(count) / 2
        upper = (share[:, None, :, None] * blocks.transpose(1, 0, 2)).reshape(3 * count, -1)
        found = np.pad(upper + upper.T, (3, self._shears))
        if self._shears:
            # Each layer drops by half the square of its slope: its lean, and its shear strain.
            rise = self.storeys.height / LAYERS
            above = np.clip((centres[:, 2] - self.storeys.axis[:-1, 2:]) / rise, 0, 1) @ masses
            turns = self.turns(np.arange(1, LAYERS + 1))
            leans = np.stack([turns[:, 1], -turns[:, 0]], axis=1).reshape(2 * LAYERS, -1)
            strains = np.diff(self._sheared(self.storeys.axis)[:, :2], axis=0) / rise
            strains = strains.reshape(2 * LAYERS, -1)
            loaded = -GRAVITY * rise * np.repeat(above, 2) * strains.T
            shears = slice(-self._shears, None)
            found[shears] = loaded @ leans
            found[:, shears] = found[shears].T
            found[shears, shears] = loaded @ strains
        return found

    @cached_property
    def springs(self) -> Floats:
        rise, given = self.storeys.height / LAYERS, self.rigidities
        if given is None:
            # The foot's spring stands for half a layer's length.
            return np.diag(np.repeat([2, 1], [3, 3 * LAYERS - 3]) / rise)
        halves = np.zeros((LAYERS + 1, 3, 3))
        halves[1:, :2, :2] = np.linalg.inv(given.bending) * rise / 2
        halves[1:, 2, 2] = rise / 2 / given.torsion
        bands = np.linalg.inv(given.shear).reshape(_BANDS, -1, 2, 2).sum(axis=1) * rise
        found = block_diagonal([*np.linalg.inv(halves[1:] + halves[:-1]), *np.linalg.inv(bands)])
        # Stiff outriggers make the columns between them turn as much as the core does.
        for low, high in zip((0, *given.outriggers), given.outriggers, strict=False):
            turns = self._node_turns(high) - self._node_turns(low)
            columns = np.linalg.inv(np.linalg.inv(given.columns[low:high]).sum(axis=0) * rise)
            found += turns.T @ columns @ turns
        return found

    def _node_turns(self, node: int) -> Floats:
        """About x and y, halfway between the layers that meet there: (2, own freedoms)."""
        return self.turns(np.array([node, node + (node > 0)])).mean(axis=0)[:2, OWN]

    @cached_property
    def _whitenings(self) -> list[Floats]:
        """For swaying and for twisting: the columns in which its springs are the identity."""
        found = []
        for own in (~self.twists, self.twists):
            columns = np.zeros((len(own), own.sum()))
            springs = self.springs[np.ix_(own, own)]
            if self.rigidities is None:
                columns[own] = np.diag(np.diag(springs) ** -0.5)
            else:
                columns[own] = np.linalg.inv(np.linalg.cholesky(springs)).T
            found.append(columns)
        return found

    @cached
    def needed_rigidity(self, inertia: float, weight: float, in_torsion: bool = False) -> float:
        """The least EI or GJ at the foot that outweighs these multiples of its mass and weight."""
        columns = self._whitenings[in_torsion]
        demand = inertia * self.mass_matrix[OWN, OWN] - weight * self.weight_stiffness[OWN, OWN]
        return float(np.linalg.eigvalsh(columns.T @ demand @ columns)[-1])


_patterns: LruCache[Pattern] = LruCache(48)


@dataclass(frozen=True)
class Tower:
    chain: Chain
    bending_stiffness: float
    """EI at the foot, in its weaker direction."""
    torsional_stiffness: float
    damping_ratio: float
    damper: Damper | None = None

    def with_damper(self, damper: Damper) -> "Tower":
        """The chain carries the damper's mass, so the modes are those with it locked."""
        return replace(self, chain=replace(self.chain, top_mass=damper.mass), damper=damper)

    @cached_property
    def stiffness(self) -> Floats:
        """Of the tower's own freedoms, its weight included."""
        scale = np.where(self.chain.twists, self.torsional_stiffness, self.bending_stiffness)
        return scale * self.chain.springs + self.chain.weight_stiffness[OWN, OWN]

    @cached_property
    def storey_moments(self) -> Floats:
        """From its own freedoms to the moments about x and y at each layer's foot."""
        springs = self.chain.springs[: 3 * LAYERS].reshape(LAYERS, 3, -1)
        return self.bending_stiffness * springs[:, :2]

    def _root(self) -> Floats | None:
        """The inverse of its stiffness's Cholesky factor, unless it buckles."""
        from scipy.linalg.lapack import dpotrf, dtrtri  # type: ignore

        factor, fault = dpotrf(self.stiffness, lower=True)
        return None if fault else dtrtri(factor, lower=True)[0]

    @cached_property
    def buckles(self) -> bool:
        return self._root() is None

    @cached_property
    def flexibility(self) -> Floats:
        root = self._root()
        return np.linalg.inv(self.stiffness) if root is None else root.T @ root

    @cached_property
    def modes(self) -> tuple[Floats, Floats]:
        """The lowest fixed-base frequencies, and their shapes with unit modal mass."""
        mass = self.chain.mass
        # Rounded, so that towers of one period share them.
        own = (
            float(f"{each / mass:.13g}")
            for each in (self.bending_stiffness, self.torsional_stiffness)
        )
        frequencies, shapes = _modes(self.chain.pattern, *own)
        return frequencies, shapes / mass**0.5


@cached
def _modes(pattern: Pattern, bending: float, torsion: float) -> tuple[Floats, Floats]:
    root = Tower(pattern, bending, torsion, 0.0)._root()
    if root is None:
        raise np.linalg.LinAlgError("A tower that buckles has no modes.")
    slowness, shapes = np.linalg.eigh(root @ pattern.mass_matrix[OWN, OWN] @ root.T)
    frequencies = slowness[::-1][: 2 * _MOST_MODES] ** -0.5
    count = max(3, int((frequencies[:_MOST_MODES] < _HIGHEST_MODE).sum()))
    # Cutting between two equal frequencies would give the tower a preferred direction.
    while count < len(frequencies) and frequencies[count] < 1.05 * frequencies[count - 1]:
        count += 1
    return frequencies[:count], root.T @ shapes[:, ::-1][:, :count] * frequencies[:count]


def tower_of_stiffness(chain: Chain, bending_stiffness: float, damping_ratio: float) -> Tower:
    bending, twisting = (chain.pattern.needed_rigidity(1, 0, way) for way in (False, True))
    torsion = bending_stiffness * twisting / bending * TORSION_RATIO**2
    return Tower(chain, bending_stiffness, torsion, damping_ratio)


def stiffness_for_period(chain: Chain, period: float) -> float:
    """The EI at the foot that gives this first period on a fixed base, under the tower's weight."""
    return chain.mass * chain.pattern.needed_rigidity((2 * np.pi / period) ** 2, 1)


def buckling_stiffness(chain: Chain) -> float:
    """The EI below which the tower falls over under its own weight on a fixed base."""
    return stiffness_for_period(chain, np.inf)

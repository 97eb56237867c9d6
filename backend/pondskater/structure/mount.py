"""A tower joined to a floater. Its own freedoms are its fixed-base modes, then a damper's two."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats, Ints, block_diagonal, skew
from pondskater.cache import LruCache
from pondskater.structure.storeys import LAYERS
from pondskater.structure.tower import BASE, OWN, Tower

_TOP = np.array(LAYERS)


@dataclass(frozen=True)
class Mount:
    tower: Tower
    rotation: Floats
    """From the tower's frame to the level one."""
    expansion: Floats
    """From the floater's freedoms and its own to all those of the tower's chain."""
    mass_coupling: Floats
    stiffness_coupling: Floats
    """(own freedoms, the floater's)."""
    mass: Floats
    stiffness: Floats
    damping: Floats
    _condensed: LruCache[tuple[Floats, Complexes]] = field(
        default_factory=lambda: LruCache(2), init=False, repr=False
    )

    @property
    def size(self) -> int:
        return len(self.mass)

    @cached_property
    def _floors(self) -> tuple[Floats, Floats, Floats]:
        """At each node, by freedom (nodes, 3, n): its shift, its turn, and the shear below it."""
        chain, nodes = self.tower.chain, np.arange(LAYERS + 1)
        axis = chain.storeys.axis
        shifts, turns = chain.displacements(axis, nodes), chain.turns(nodes)
        shifts, turns, rises = (
            shifts @ self.expansion,
            turns @ self.expansion,
            np.diff(axis, axis=0),
        )
        shears = np.zeros_like(shifts)
        shears[1:] = (np.diff(shifts, axis=0) + skew(rises) @ turns[1:]) / rises[:, 2:, None]
        return shifts, turns, shears

    def displacements(self, points: Floats, nodes: Ints) -> Floats:
        """How the floater's freedoms and its own move points of the layer below each node."""
        shifts, turns, shears = (each[nodes] for each in self._floors)
        arms = points - self.tower.chain.storeys.axis[nodes]
        return self.rotation @ (shifts - skew(arms) @ turns + arms[..., 2:, None] * shears)

    def leans(self, nodes: Ints) -> Floats:
        return lean_of(self.rotation @ self._floors[1][nodes])

    @cached_property
    def top(self) -> tuple[Floats, Floats]:
        """How they move the top of the axis sideways, and how they lean the floor there."""
        return self.displacements(self.tower.chain.storeys.axis[-1], _TOP)[:2], self.leans(_TOP)

    def condensation(self, frequencies: Floats) -> tuple[Floats, Complexes]:
        """C and D⁻¹ in: D·own + C·floater = load on its own freedoms."""
        return self._condensed.get(frequencies.tobytes(), lambda: self._condense(frequencies))

    def _condense(self, frequencies: Floats) -> tuple[Floats, Complexes]:
        rate = frequencies[:, None, None]
        coupling = self.stiffness_coupling - rate**2 * self.mass_coupling
        if self.size > len(self.tower.modes[0]):
            impedance = self.stiffness - rate**2 * self.mass - 1j * rate * self.damping
            return coupling, np.linalg.inv(impedance)
        # Without a damper its modes do not feel each other.
        modal = self.stiffness.diagonal() - rate * (rate + 1j * self.damping.diagonal())
        return coupling, np.eye(self.size) * (1 / modal)


def lean_of(turns: Floats) -> Floats:
    """From turns about x, y and z (..., 3, n) to leans towards x and y."""
    return np.stack([turns[..., 1, :], -turns[..., 0, :]], axis=-2)


def mount_tower(tower: Tower, rotation: Floats, base: Floats, tilting: Floats) -> Mount:
    """`base` is how the floater's freedoms move the tower's foot. `tilting` leaves yaw out."""
    chain, (frequencies, shapes) = tower.chain, tower.modes
    inertia, weight = (
        shapes.T @ matrix[OWN, BASE] for matrix in (chain.mass_matrix, chain.weight_stiffness)
    )
    bare = Mount(
        tower,
        rotation,
        block_diagonal([base, shapes]),
        inertia @ base,
        weight @ tilting,
        np.eye(len(frequencies)),
        np.diag(frequencies**2),
        np.diag(2 * tower.damping_ratio * frequencies),
    )
    if tower.damper is None or tower.damper.tuning is None:
        return bare
    return _with_damper(bare, tower.damper.mass, *tower.damper.tuning)


def _with_damper(bare: Mount, mass: float, frequency: float, ratio: float) -> Mount:
    """Its freedoms are its strokes along the floor. Sliding down a leaning floor lowers it."""
    (moves, leans), both = bare.top, mass * np.eye(2)
    inertia, weight = mass * moves, -mass * GRAVITY * leans
    floater, own = slice(-bare.size), slice(-bare.size, None)
    return Mount(
        bare.tower,
        bare.rotation,
        np.pad(bare.expansion, ((0, 0), (0, 2))),
        np.vstack([bare.mass_coupling, inertia[:, floater]]),
        np.vstack([bare.stiffness_coupling, weight[:, floater]]),
        np.block([[bare.mass, inertia[:, own].T], [inertia[:, own], both]]),
        np.block([[bare.stiffness, weight[:, own].T], [weight[:, own], frequency**2 * both]]),
        block_diagonal([bare.damping, 2 * ratio * frequency * both]),
    )

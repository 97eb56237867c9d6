"""The direct panel method: Green's theorem for the potential on the hull, with a lid.

On the hull 2πφ − ∫φ ∂G/∂n + K ∫μ G = −∫G ∂φ/∂n. The same sum, with 4πμ for 2πφ, vanishes on
the lid. That gives the water inside the hull no sloshing modes, and so no irregular frequencies.
"""

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import hadamard, lapack

from pondskater.basics import GRAVITY, Complexes, Floats, Ints, directions
from pondskater.environment.dispersion import pressure_decay, wavenumber
from pondskater.errors import DesignError
from pondskater.geometry.panels import Panels
from pondskater.hydrodynamics.flow import Flow, Reader
from pondskater.hydrodynamics.gaps import Gaps
from pondskater.hydrodynamics.influence import Influence
from pondskater.hydrodynamics.plane_wave_kernels import incoming
from pondskater.hydrodynamics.simd import aligned
from pondskater.parallel import checkpoint, parallel_map

Flows = Callable[[float, Complexes, Complexes], Complexes]
"""From a wavenumber, its matrices and the incoming waves' fluxes to the unknowns of a `Flow`."""

_lapack: Any = lapack
_ABSORBING = 1j
"""The factor on the lid's own term that makes it take up the waves inside the hull."""
PAIR_BYTES = 170
"""For each pair of panels whose influence is computed."""
MOST_BYTES = 3e9
_MATRIX_BYTES = 30_000_000
"""What the influence matrices take at any time, unless eight frequencies need more."""
_KEPT_BYTES = 160_000_000
_spare: deque[Floats] = deque(maxlen=2)
"""Room for them that is kept, since fresh memory can take longer to get than to fill."""
_LIDLESS = 0.5
"""Water inside a hull cannot slosh until ω²/g times the draft is 1. Below this it needs no lid."""


@dataclass(frozen=True)
class Coefficients:
    """Per unit density of the water. Wave forces are per metre of amplitude."""

    frequencies: Floats
    added_mass: Floats
    damping: Floats
    forces: Complexes
    """(frequencies, headings, modes), with the wave's crest at the origin at time zero."""
    readings: list[list[Complexes]]
    """For each frequency, what each reader found."""

    @property
    def own_impedances(self) -> Complexes:
        """A + iB/ω of each mode on itself: (frequencies, modes)."""
        added, damping = (np.diagonal(each, 0, 1, 2) for each in (self.added_mass, self.damping))
        return added + 1j * damping / self.frequencies[:, None]

    def merged(self, other: "Coefficients") -> "Coefficients":
        arrays = [np.concatenate(pair) for pair in zip(self._arrays, other._arrays, strict=True)]
        both = Coefficients(*arrays, readings=self.readings + other.readings)
        return both.select(np.argsort(both.frequencies))

    def select(self, which: Ints) -> "Coefficients":
        arrays = [each[which] for each in self._arrays]
        return Coefficients(*arrays, readings=[self.readings[index] for index in which])

    @property
    def _arrays(self) -> list[Any]:
        return [self.frequencies, self.added_mass, self.damping, self.forces]


@dataclass(frozen=True)
class Problem:
    """What is asked of the panel method at every frequency."""

    headings: Floats
    fluxes: Floats
    """Of the modes and the gaps' freedoms at the hull's Gauss points: (panels, 4, freedoms)."""
    gaps: Gaps | None = None
    readers: Sequence[Reader] = ()


def solved_in_place(matrix: Any, known: Any) -> Any:
    """Both are in Fortran's order. SciPy's own `gesv` would keep other threads waiting."""
    factorise, solve = _lapack.get_lapack_funcs(("getrf", "getrs"), (matrix,))
    factors, pivots, _ = factorise(matrix, overwrite_a=True)
    return solve(factors, pivots, known, overwrite_b=True)[0]


@contextmanager
def _room(shape: tuple[int, ...]) -> Iterator[Complexes]:
    size = 2 * math.prod(shape)
    try:
        held = _spare.pop()
    except IndexError:
        held = np.empty(0, np.float32)
    if len(held) < size:
        held = aligned((size + size // 8,))
    yield held[:size].view(np.complex64).reshape(shape)
    if 2 * held.nbytes <= _KEPT_BYTES:
        _spare.append(held)


def refuse_too_large(panels: int, needed: float) -> None:
    if needed > MOST_BYTES:
        raise DesignError(
            f"The design needs {panels:,} panels and about {needed / 1e9:.0f} GB, and "
            f"the most is {MOST_BYTES / 1e9:.0f} GB. "
            "Use sketch quality, fewer floaters or columns, or a symmetric layout.",
            "floaters",
        )


class PlaneWaves:
    """Of unit amplitude, on the first `count` panels."""

    def __init__(self, panels: Panels, count: int, headings: Floats, depth: float) -> None:
        points, vectors = panels.points[:count], panels.vectors[:count]
        self._reach, self._facing = (
            (part @ directions(headings).T).astype(np.float32) for part in (points, vectors)
        )
        self._heights, self._rising, self._depth = points[..., 2], vectors[..., 2].copy(), depth

    def at(self, k: float) -> tuple[Floats, Floats]:
        """The pressure head at each Gauss point and its gradient's flux through each panel, with
        each heading's real and imaginary parts side by side."""
        count, _, headings = self._reach.shape
        phase, decay = k * self._reach, pressure_decay(np.array(k), self._heights, self._depth)
        pressure = np.empty((count, 4, 2 * headings), np.float32)
        flux = np.empty((count, 2 * headings), np.float32)
        turns = np.array([np.cos(phase), np.sin(phase)])
        incoming(k, turns, self._facing, self._rising, *decay, pressure, flux)
        return pressure, flux


class Solver(ABC):
    """Solves one set of panels at any frequencies."""

    def __init__(self, panels: Panels, hull_count: int, influence: Influence, images: Ints) -> None:
        self.panels, self.hull_count, self.depth = panels, hull_count, influence.depth
        self._influence, self._images = influence, images
        self._signs = hadamard(images.shape[1]).astype(np.float32)
        self._draft = -float(panels.triangles[..., 2].min())

    @property
    def is_small(self) -> bool:
        """Whether there is room to solve two problems at once."""
        return 2 * self._eight_bytes < _KEPT_BYTES

    @property
    def _eight_bytes(self) -> int:
        """Of the matrices at eight frequencies."""
        return 128 * self._images.size * len(self._influence.targets)

    def _needs_lid(self, k: float) -> bool:
        return bool(k * np.tanh(k * self.depth) * self._draft >= _LIDLESS)

    @abstractmethod
    def _flows(self, panel_fluxes: Floats) -> Flows: ...

    def solve(self, frequencies: Floats, headings: Floats, shapes: Floats) -> Coefficients:
        """`shapes` is how each mode moves the hull's Gauss points: (panels, 4, 3, modes)."""
        fluxes = np.einsum("pqd,pqdm->pqm", self.panels.vectors[: self.hull_count], shapes)
        return self.solve_problem(frequencies, Problem(headings, fluxes))

    def solve_problem(self, frequencies: Floats, problem: Problem) -> Coefficients:
        (count, mirrors), targets = self._images.shape, len(self._influence.targets)
        # The kernel takes as long over one frequency as over eight.
        per_batch = 8 * max(1, _MATRIX_BYTES // self._eight_bytes)
        batches = np.array_split(frequencies, int(np.ceil(len(frequencies) / per_batch)))
        loads, parts = _Loads(self, problem), []
        with _room((len(batches[0]), mirrors, 2, count, targets)) as space:
            for batch in batches:
                self._influence.fill(batch, self._images, self._signs, space[: len(batch)])
                readers = [reader(batch) for reader in problem.readers]
                jobs = [(float(each), space[index], readers) for index, each in enumerate(batch)]
                # The short waves take longest, so they go first.
                parts += parallel_map(lambda job: loads.at(*job), jobs[::-1])[::-1]
        radiation, forces = (np.array([part[which] for part in parts]) for which in (0, 1))
        damping = np.imag(radiation) * frequencies[:, None, None]
        readings = [part[2] for part in parts]
        return Coefficients(frequencies, np.real(radiation).copy(), damping, forces, readings)


class _Loads:
    """Solves one problem, a frequency at a time."""

    def __init__(self, solver: Solver, problem: Problem) -> None:
        self._depth, self._gaps = solver.depth, problem.gaps
        self._waves = PlaneWaves(solver.panels, solver.hull_count, problem.headings, solver.depth)
        fluxes = problem.fluxes.astype(np.float32, copy=False)
        self._by_panel = fluxes.sum(axis=1)
        self._flows = solver._flows(self._by_panel)
        self._receivers: list[Any] = [self._by_panel.T, fluxes.reshape(-1, fluxes.shape[-1]).T]
        if np.count_nonzero(self._by_panel) < self._by_panel.size / 8:
            self._receivers = [sparse.csr_array(each) for each in self._receivers]

    def at(
        self, frequency: float, pairs: Complexes, readers: list[Callable[[Flow], Complexes]]
    ) -> tuple[Complexes, Complexes, list[Complexes]]:
        """A + iB/ω, the forces (headings, modes) and the readings."""
        checkpoint()
        k = float(wavenumber(np.array(frequency), self._depth))
        (hull, freedoms), (pressure, incoming) = self._by_panel.shape, self._waves.at(k)
        incoming = incoming.view(np.complex64)
        unknowns = self._flows(k, pairs, incoming)
        loads = (self._receivers[0] @ unknowns[:hull].view(np.float32)).view(np.complex64)
        incident = (self._receivers[1] @ pressure.reshape(4 * hull, -1)).view(np.complex64)
        radiation = loads[:, :freedoms].astype(complex)
        radiation = (radiation + radiation.T) / 2
        forces = GRAVITY * (loads[:, freedoms:].astype(complex) - incident)
        of_gaps = np.zeros((0, freedoms + incoming.shape[1]))
        if self._gaps is not None:
            radiation, forces, of_gaps = self._gaps.condensed(frequency, radiation, forces)
        # A motion of unit amplitude has the pressure head Kψ.
        to_heads = np.insert(
            np.eye(of_gaps.shape[1], dtype=np.complex64), [len(radiation)], of_gaps, 0
        )
        to_heads[:freedoms] *= frequency**2 / GRAVITY
        flow = Flow(frequency, k, unknowns, self._by_panel, incoming, to_heads)
        return radiation, forces.T, [read(flow) for read in readers]


def own_terms(solid_angles: Floats, on_hull: Floats) -> Floats:
    """What to add to the system's diagonal, from the sum of each row's solid angles.

    A hull and its image make a closed surface, so that sum is known. That gives the diagonal
    even where a curved panel's centre is off the surface.
    """
    return 4 * np.pi - on_hull * solid_angles


class PanelSolver(Solver):
    """Any flow round a hull with mirror planes is a sum of even and odd ones. Each is solved on
    one half or quarter of the panels, which `images` lists with their mirror images.
    """

    def __init__(
        self,
        panels: Panels,
        hull_count: int,
        depth: float,
        images: Ints | None = None,
        lid_absorbs: bool = False,
    ) -> None:
        """A lid that absorbs need not cover all the water inside the hull."""
        self._lid_term = 4 * np.pi * (_ABSORBING - 1) * lid_absorbs
        images = np.arange(len(panels))[:, None] if images is None else images
        refuse_too_large(len(panels), PAIR_BYTES * len(panels) * len(images))
        rows = images[:, 0]
        influence = Influence(panels, hull_count, depth, panels.centres[rows])
        influence.fixed[1, rows, np.arange(len(rows))] += own_terms(
            influence.solid_angles.sum(axis=0, dtype=float), rows < hull_count
        )
        super().__init__(panels, hull_count, influence, images)

    def _flows(self, panel_fluxes: Floats) -> Flows:
        own, signs = self._images[:, :1] == self._images, self._signs
        # A panel that a plane cuts in two is its own image: it counts once, and not in odd flows.
        shares = (own @ signs > 0).T / own.sum(axis=1)
        dead = [np.flatnonzero(each == 0) for each in shares]
        images = self._images[self._images[:, 0] < self.hull_count].T
        mirrors, wet = images.shape
        weights = (shares[:, :wet] / (mirrors * self.panels.areas[images[0]])).astype(np.float32)
        # The unknown of a panel in a plane comes out as a share of its potential.
        copies = own.sum(axis=1).astype(np.float32)[:, None]
        lid = np.arange(wet, len(copies))

        def flows(k: float, pairs: Complexes, incoming: Complexes) -> Complexes:
            pairs[:, 1, lid, lid] += self._lid_term * copies[wet:, 0]
            fluxes = np.concatenate([panel_fluxes, -incoming], axis=1)[images]
            fluxes = (signs @ fluxes.reshape(mirrors, -1).view(np.float32)).view(np.complex64)
            velocities = fluxes.reshape(mirrors, wet, -1) * weights[..., None]
            parts = np.zeros((mirrors, len(copies), velocities.shape[-1]), np.complex64)
            used = slice(None if self._needs_lid(k) else wet)
            for symmetry, (sources, system) in enumerate(pairs):
                system[dead[symmetry], dead[symmetry]] = 1
                known = velocities[symmetry].T @ sources[:wet, used]
                parts[symmetry, used] = (
                    solved_in_place(system[used, used].T, known.T) * copies[used]
                )
                parts[symmetry, dead[symmetry]] = 0
            unknowns = np.empty((len(self.panels), parts.shape[-1]), np.complex64)
            summed = (signs @ parts.reshape(mirrors, -1).view(np.float32)).view(np.complex64)
            unknowns[self._images.T] = summed.reshape(parts.shape)
            return unknowns

        return flows

"""Solves the equations of motion frequency by frequency, for every heading at once.

    (K + ΔK − ω²(M + A) − iω(B + ΔB)) x = f

ΔK and ΔB differ with the heading: they come from its mean pose, its drag and its wind.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from pondskater.basics import Complexes, Floats, Ints
from pondskater.parallel import WORKERS, checkpoint, parallel_map
from pondskater.solve.equation_kernels import replace_motions, solve_each, unbalanced
from pondskater.solve.excitation import Excitation
from pondskater.solve.receptance import Receptance
from pondskater.solve.system import RIGID, LinearSystem

Impedance = Callable[[Floats], Complexes]
"""From frequencies to the part of the equations that all headings share."""

_DIRECT = 12
"""With no more freedoms than this, a heading's own solve is cheaper than iterating."""
_THREADED = 36
"""With fewer, each step is so short that threads would only wait for each other."""
_SWEEPS, _TOLERANCE = 8, 1e-3
_DIVERGING = 2.0
"""A change of this many times the motion ends the iteration."""
_BUILDINGS_AT_ONCE = 16
_CHUNK_BYTES, _KEPT_BYTES = 3e7, 4e8


@dataclass(frozen=True)
class Variation:
    """What one body adds for each heading: (headings, n, n) over the first n of its freedoms."""

    start: int
    stiffness: Floats
    damping: Floats

    @property
    def freedoms(self) -> slice:
        return slice(self.start, self.start + self.stiffness.shape[-1])


def most_kept(freedoms: int) -> int:
    """The number of frequencies whose matrices are kept from one solve to the next."""
    return max(int(_KEPT_BYTES / (32 * freedoms**2)), 40)


def each_frequency(matrices: Complexes, harmonics: Complexes) -> Complexes:
    """matrices @ harmonics, with all headings in one product, which is many times quicker."""
    headings, count, size, parts = harmonics.shape
    flat = harmonics.transpose(1, 2, 0, 3).reshape(count, size, headings * parts)
    if np.isrealobj(matrices) and flat.dtype == complex and flat.flags.c_contiguous:
        product = (matrices @ flat.view(float)).view(complex)
    else:
        product = matrices @ flat
    return product.reshape(count, matrices.shape[1], headings, parts).transpose(2, 0, 1, 3)


def condensed_forces(system: LinearSystem, excitation: Excitation) -> Complexes:
    """On the model's freedoms, with what the buildings pass down."""
    forces = excitation.forces.astype(complex)
    towers = excitation.tower_forces or []
    for own, freedoms, loads in zip(system.bodies, system.model.freedoms, towers, strict=False):
        for first in range(0, len(loads), _BUILDINGS_AT_ONCE):
            some = slice(first, first + _BUILDINGS_AT_ONCE)
            parts = [mount.condensation(excitation.frequencies) for mount in own.mounts[some]]
            passed = np.concatenate([c.transpose(0, 2, 1) @ r for c, r in parts], axis=2)
            pushes = np.concatenate([each.harmonics() for each in loads[some]], axis=2)
            forces[:, :, freedoms] -= each_frequency(passed, pushes)
    return forces


class Equations:
    """Of one excitation. Freedoms that no heading varies are condensed onto the rest.

    `first` is a first guess at the variations, whose freedoms every later one must keep.
    """

    def __init__(
        self, impedance: Impedance, frequencies: Floats, forces: Complexes, first: list[Variation]
    ) -> None:
        size = forces.shape[2]
        self.varied: Ints = np.concatenate([np.r_[each.freedoms] for each in first])
        self._rest = np.flatnonzero(np.bincount(self.varied, minlength=size) == 0)
        ends = np.cumsum([each.stiffness.shape[-1] for each in first]).tolist()
        self.blocks = [
            slice(e - v.stiffness.shape[-1], e) for v, e in zip(first, ends, strict=True)
        ]
        """Where each variation lies among the varied freedoms."""
        self.rigid = [slice(block.start, block.start + RIGID) for block in self.blocks]
        self._usual = [(each.stiffness.mean(axis=0), each.damping.mean(axis=0)) for each in first]
        self.frequencies, self._impedance, self._forces = frequencies, impedance, forces
        count = -(-16 * len(frequencies) * size**2 // int(_CHUNK_BYTES))
        count = min(count if size < _THREADED else max(count, WORKERS), len(frequencies))
        ends = [len(frequencies) * each // count for each in range(count + 1)]
        self._chunks = [slice(*pair) for pair in pairwise(ends)]
        self._keeps = len(frequencies) <= most_kept(size)
        self._kept: dict[int, _Chunk] = {}

    def _chunk(self, number: int) -> "_Chunk":
        checkpoint()
        if number in self._kept:
            return self._kept[number]
        which = self._chunks[number]
        chunk = _Chunk(self._impedance, self.frequencies[which], self._forces[:, which], self)
        if self._keeps:
            self._kept[number] = chunk
        return chunk

    def solve(
        self, variations: list[Variation], more: Complexes | None, guess: Complexes | None
    ) -> Complexes:
        """The varied freedoms (headings, frequencies, n, components), under `more` forces too."""
        found = _by_freedom(self._forces, len(self.varied))
        is_direct = len(self.varied) <= _DIRECT
        terms = self._dense(variations) if is_direct else self._banded(variations)
        weights = None if is_direct else self._weights

        def part(number: int) -> None:
            which, chunk = self._chunks[number], self._chunk(number)
            pushes = np.zeros((1, 1, 1, 1), complex) if more is None else more[:, which]
            if weights is None:
                found[:, which] = chunk.solved(pushes, terms)
            else:
                start = None if guess is None else guess[:, which]
                found[:, which] = chunk.iterated(pushes, variations, terms, weights, start)

        parallel_map(part, range(len(self._chunks)))
        return found

    def _dense(self, variations: list[Variation]) -> Floats:
        """Their stiffness and damping: (2, headings, n, n)."""
        terms = np.zeros((2, len(self._forces), len(self.varied), len(self.varied)))
        for block, each in zip(self.blocks, variations, strict=True):
            terms[0, :, block, block], terms[1, :, block, block] = each.stiffness, each.damping
        return terms

    def _banded(self, variations: list[Variation]) -> Floats:
        """How they differ from the usual ones, by diagonals, as `unbalanced` takes them."""
        widest = max(block.stop - block.start for block in self.blocks)
        bands = np.zeros((len(self._forces), 2, 2 * widest - 1, len(self.varied)))
        for block, each, usual in zip(self.blocks, variations, self._usual, strict=True):
            rows, columns = np.indices(usual[0].shape)
            changes = np.stack([each.stiffness - usual[0], each.damping - usual[1]], axis=1)
            bands[:, :, columns - rows + widest - 1, block.start + rows] = changes
        return np.repeat(bands, 2, axis=3)

    @cached_property
    def _weights(self) -> Floats:
        """Turns count by the distance that they move things, which their inertia tells."""
        highest = self._impedance(self.frequencies[-1:])[0]
        return 1 / np.abs(np.diagonal(np.linalg.inv(highest))[self.varied])

    def completed(self, varied: Complexes) -> Complexes:
        """All freedoms, from the varied ones."""
        if not len(self._rest):
            return varied
        motions = _by_freedom(self._forces, self._forces.shape[2])
        motions[:, :, self.varied] = varied
        for number, which in enumerate(self._chunks):
            motions[:, which, self._rest] = self._chunk(number).rest(varied[:, which])
        return motions


def _by_freedom(forces: Complexes, size: int) -> Complexes:
    """Room for the motions of `size` freedoms. Each lies in one piece, as its readers take it."""
    headings, count, _, parts = forces.shape
    return np.empty((size, headings, count, parts), complex).transpose(1, 2, 0, 3)


class _Chunk:
    """Some of the frequencies."""

    def __init__(
        self, impedance: Impedance, frequencies: Floats, forces: Complexes, whole: Equations
    ) -> None:
        self._frequencies, self._blocks, self._usual = frequencies, whole.blocks, whole._usual
        matrices, varied, rest = impedance(frequencies), whole.varied, whole._rest
        self._shared, self._forces = matrices, forces
        if len(rest):
            receptance = np.linalg.inv(matrices[:, rest[:, None], rest])
            back = matrices[:, varied[:, None], rest]
            self._follows = receptance @ matrices[:, rest[:, None], varied]
            self._bent = each_frequency(receptance, forces[:, :, rest])
            self._shared = matrices[:, varied[:, None], varied] - back @ self._follows
            self._forces = forces[:, :, varied] - each_frequency(back, self._bent)
        self._receptances: list[Receptance] = []

    def rest(self, varied: Complexes) -> Complexes:
        return self._bent - each_frequency(self._follows, varied)

    def solved(self, more: Complexes, terms: Floats) -> Complexes:
        own = np.add(*(each.transpose(2, 0, 1, 3) for each in (self._forces, more)), order="C")
        shared = np.array([np.real(self._shared), np.imag(self._shared)])
        solve_each(np.moveaxis(shared, 1, 3).copy(), *terms, self._frequencies.copy(), own)
        return own.transpose(1, 2, 0, 3)

    def iterated(
        self,
        more: Complexes,
        variations: list[Variation],
        bands: Floats,
        weights: Floats,
        guess: Complexes | None,
    ) -> Complexes:
        """On the mean heading's receptance, and solved directly where that is too slow."""
        forces = np.add(*(each.transpose(1, 0, 3, 2) for each in (self._forces, more)), order="C")
        _, headings, parts, _ = forces.shape
        if not self._receptances:
            self._receptances = [
                Receptance(each, weights, headings * parts)
                for each in self._with(self._usual, slice(None))
            ]
        # The tails of a spectrum are too faint for single precision.
        flat = forces.reshape(len(forces), -1).view(float)
        scales = np.maximum(flat.max(axis=1), -flat.min(axis=1)).clip(1e-150)[:, None, None, None]
        flat /= scales[..., 0, 0]
        if guess is None:
            found = np.empty_like(forces)
        else:
            found = guess.transpose(1, 0, 3, 2).copy()
            found.view(float)[:] /= scales
        unsettled = np.zeros(forces.shape[:2], bool)
        for f, (rate, receptance) in enumerate(
            zip(self._frequencies, self._receptances, strict=True)
        ):
            if guess is None:
                found[f] = receptance(forces[f])
            active = np.arange(headings)
            for _ in range(_SWEEPS):
                better = receptance(unbalanced(forces[f], found[f], bands, rate, active))
                changes = replace_motions(found[f], better, weights, active)
                active = active[~(changes <= _TOLERANCE**2)]
                if not len(active) or changes.max() > _DIVERGING**2:
                    break
            unsettled[f, active] = True
        for heading in np.flatnonzero(unsettled.any(axis=0)):
            which = np.flatnonzero(unsettled[:, heading])
            own = [(each.stiffness[heading], each.damping[heading]) for each in variations]
            solved = np.linalg.solve(self._with(own, which), forces[which, heading].swapaxes(1, 2))
            found[which, heading] = solved.swapaxes(1, 2)
        found.view(float)[:] *= scales
        return found.transpose(1, 0, 3, 2)

    def _with(self, terms: list[tuple[Floats, Floats]], which: Ints | slice) -> Complexes:
        """The matrices at some frequencies, with each body's stiffness and damping added."""
        matrices, rates = self._shared[which].copy(), 1j * self._frequencies[which, None, None]
        for block, (stiffness, damping) in zip(self._blocks, terms, strict=True):
            matrices[:, block, block] += stiffness - rates * damping
        return matrices

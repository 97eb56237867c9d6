"""Waves too short for the panels: they reflect from the walls that face them (physical optics)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from pondskater.basics import (
    GRAVITY,
    Complexes,
    Floats,
    Ints,
    Mask,
    block_diagonal,
    directions,
    expand,
)

_GRAZING = 0.2
"""The cosine of incidence below which a wall no longer doubles the wave."""
_SPENT = 30
"""Of a decay's exponent. Much more would underflow in single precision, which is slow."""
_OPEN, _DRAFT_STEP = 1e-6, 0.05
"""A cover that counts as none, and a step in log draft over which what passes is linear."""
_MOST_PAIRS = 400_000
_ALL = slice(None)


def lighting(normals: Floats, headings: Floats) -> Floats:
    """The wave at walls, over the incoming one: 2 where lit and 0 in shadow: (headings, walls).

    A wall that the wave only grazes feels the wave itself.
    """
    return 1 + np.clip(-directions(headings)[:, :2] @ normals.T / _GRAZING, -1, 1)


def off_resonance(values: Complexes) -> Complexes:
    """The last of values (frequencies, ...), unless it stands out from the two before it."""
    sizes = np.abs(values[-3:]) + 1e-20
    return values[-1] * np.minimum(1.5 * sizes.min(axis=0) / sizes[-1], 1)


@dataclass(frozen=True)
class Shelter:
    """How far some points lie in the lee of walls."""

    cover: Floats
    """The share of the wave front that walls have crossed, at most 1: (headings, points)."""
    drafts: Floats
    """Of those walls, in metres."""

    def of_points(self, points: Ints) -> "Shelter":
        return Shelter(self.cover[:, points], self.drafts[:, points])

    def passing(self, wavenumbers: Floats, which: list[int] | slice = _ALL) -> Floats:
        """The share of the amplitude that arrives: (frequencies, `which` headings, points).

        What passes is the part of the wave's energy that lies below the walls' keels.
        """
        k, cover = wavenumbers.astype(np.float32)[:, None, None], self.cover[which]
        under = np.exp(-np.minimum(k * self.drafts[which].astype(np.float32), _SPENT))
        return (1 - cover).astype(np.float32) + cover.astype(np.float32) * under

    def in_terms(self, wavenumbers: Floats) -> tuple[Floats, Floats]:
        """`passing` as a sum of products: (frequencies, terms) and (terms, headings, points).

        Each draft is shared between the two nearest of a few. Most hulls have only one.
        """
        logs = np.log(self.drafts[self.cover > _OPEN])
        low, high = (logs.min(), logs.max()) if len(logs) else (0.0, 0.0)
        levels = np.linspace(low, high, int(np.ceil((high - low) / _DRAFT_STEP - 1e-3)) + 1)
        places = np.interp(np.log(self.drafts + 1e-300), levels, np.arange(len(levels)))
        shares = (1 - np.abs(places - np.arange(len(levels))[:, None, None])).clip(0)
        under = np.exp(-np.minimum(np.outer(wavenumbers, [0, *np.exp(levels)]), _SPENT))
        return under, np.concatenate([1 - self.cover[None], self.cover * shares])


@dataclass(frozen=True)
class Walls:
    """The waterline as straight pieces."""

    middles: Floats
    steps: Floats
    drafts: Floats
    flux: Floats
    """Each mode's outward motion at the waterline, times the piece's length: (pieces, modes)."""
    flux_gradient: Floats
    """Its change per metre of height."""
    owners: Ints
    """The member that each piece belongs to."""

    @property
    def lengths(self) -> Floats:
        return np.linalg.norm(self.steps, axis=1)

    @property
    def normals(self) -> Floats:
        return self.steps[:, ::-1] * [1, -1] / self.lengths[:, None]

    def shelter(
        self, points: Floats, normals: Floats, headings: Floats, wavelength: float
    ) -> Shelter:
        """Of points (n, 2) on walls with those normals. A shadow's edge is a Fresnel zone wide."""
        cover, drafts = np.zeros((2, len(headings), len(points)))
        count = -(-len(points) * len(self.steps) // _MOST_PAIRS)
        travel = directions(headings)[:, :2].astype(np.float32)
        sideways = travel[:, ::-1] * np.array([-1, 1], np.float32)
        widths = np.maximum(-sideways @ self.steps.T, 0).astype(np.float32)
        for rows in np.array_split(np.arange(len(points)), max(count, 1)):
            apart = ((points[rows, None] - self.middles) / wavelength).astype(np.float32)
            # Only a wall that a point lies behind, and looks at, can hide it.
            behind = np.clip(-np.einsum("pwd,wd->pw", apart, self.normals) / 0.2, 0, 1)
            behind *= np.clip(-np.einsum("pwd,pd->pw", apart, normals[rows]) / 0.2, 0, 1)
            point, wall = np.nonzero(behind > 1e-3)
            apart, behind = apart[point, wall], behind[point, wall]
            for heading, width in enumerate(widths):
                ahead = apart @ travel[heading]
                lit = np.flatnonzero((ahead > 0) & (width[wall] > 0))
                aside, half = apart[lit] @ sideways[heading], width[wall[lit]] / (2 * wavelength)
                zone = np.sqrt(np.maximum(ahead[lit], 1e-3)) / 2
                hidden = np.tanh((aside + half) / zone) - np.tanh((aside - half) / zone)
                hidden = hidden * behind[lit] / 2
                cover[heading, rows] = np.bincount(point[lit], hidden, len(rows))
                hidden *= self.drafts[wall[lit]]
                drafts[heading, rows] = np.bincount(point[lit], hidden, len(rows))
        return Shelter(np.minimum(cover, 1), drafts / np.maximum(cover, 1e-9))

    def forces(self, wavenumbers: Floats, headings: Floats, passing: Floats) -> Complexes:
        """Per unit density and amplitude: (frequencies, headings, modes).

        `passing` is the share of the wave that reaches each piece.
        """
        travel, k = directions(headings)[:, :2], wavenumbers[:, None, None]
        halves, reach = (
            k.astype(np.float32) * (travel @ each.T).astype(np.float32)
            for each in (self.steps / 2, self.middles)
        )
        halves = np.abs(halves) + 1e-10
        sizes = np.sin(halves) / halves * passing
        sizes *= lighting(self.normals, headings).astype(np.float32)
        flux = -GRAVITY * _at_depth(k, self.drafts, self.flux, self.flux_gradient)
        return sizes * np.cos(reach) @ flux + 1j * (sizes * np.sin(reach) @ flux)

    def drift(self, wavenumbers: Floats, headings: Floats, passing: Floats) -> Floats:
        """The mean force along each piece's inward normal, per unit density and amplitude squared:
        (frequencies, headings, pieces). It reflects the energy above its keel (Maruo 1960)."""
        facing = np.maximum(-directions(headings)[:, :2] @ self.normals.T, 0)
        reflected = -np.expm1(-2 * wavenumbers[:, None, None] * self.drafts)
        return GRAVITY / 2 * self.lengths * facing**2 * reflected * passing**2

    def damping(self, frequencies: Floats, wavenumbers: Floats) -> list[tuple[Ints, Floats]]:
        """Each piece radiates as a long wavemaker does (Havelock 1929), so no two members couple.

        For each number of modes that a member has: the modes (members, n) of those members, and
        their damping (frequencies, members, n, n).
        """
        found, k = [], wavenumbers[:, None, None, None]
        for modes, drafts, flux, gradient in self._blocks:
            own = _at_depth(k, drafts, flux, gradient)
            found.append((modes, 2 * frequencies.reshape(k.shape) * (own.swapaxes(2, 3) @ own)))
        return found

    @cached_property
    def _blocks(self) -> list[tuple[Ints, Floats, Floats, Floats]]:
        """Members' modes, and their pieces' drafts, fluxes and gradients over √length, padded."""
        members: dict[int, list[tuple[Ints, Ints]]] = {}
        for owner in np.unique(self.owners):
            rows = np.flatnonzero(self.owners == owner)
            modes = np.flatnonzero(self.flux[rows].any(0) | self.flux_gradient[rows].any(0))
            members.setdefault(len(modes), []).append((rows, modes))
        found = []
        for alike in members.values():
            counts, modes = (
                np.array([len(rows) for rows, _ in alike]),
                np.array([m for _, m in alike]),
            )
            rows = np.array([np.resize(each, counts.max()) for each, _ in alike])
            scales = (np.arange(counts.max()) < counts[:, None]) / np.sqrt(self.lengths[rows])
            flux, gradient = (
                each[rows[..., None], modes[:, None]] * scales[..., None]
                for each in (self.flux, self.flux_gradient)
            )
            found.append((modes, self.drafts[rows], flux, gradient))
        return found


def _at_depth(k: Floats, drafts: Floats, flux: Floats, gradient: Floats) -> Floats:
    """The flux, weighted down the wall as a wave decays."""
    depths = k * drafts[..., None]
    fade = np.exp(-depths)
    return (1 - fade) / k * flux + (fade * (1 + depths) - 1) / k**2 * gradient


def find_walls(
    waterline: list[Floats], size: float, draft: float, shapes: Callable[[Floats], Floats]
) -> Walls:
    """Pieces no longer than twice `size`. `shapes` gives the modes' displacements at points."""
    rings = [np.array(shapely.LinearRing(ring).simplify(size / 50).coords) for ring in waterline]
    starts = np.concatenate([ring[:-1] for ring in rings])
    steps = np.concatenate([np.diff(ring, axis=0) for ring in rings])
    counts = np.ceil(np.linalg.norm(steps, axis=1) / (2 * size)).astype(int)
    owners, index = expand(counts)
    steps = steps[owners] / counts[owners, None]
    middles = starts[owners] + steps * (index + 0.5)[:, None]
    outward = np.column_stack([steps[:, 1], -steps[:, 0], np.zeros(len(steps))])
    top, bottom = (
        np.einsum("pd,pdm->pm", outward, shapes(np.column_stack([middles, np.full(len(steps), z)])))
        for z in (0.0, -draft)
    )
    drafts = np.full(len(steps), draft)
    return Walls(middles, steps, drafts, top, (top - bottom) / draft, np.zeros(len(steps), int))


def join_walls(walls: list[Walls], offsets: Floats, kept: list[Mask]) -> Walls:
    """The `kept` pieces of all members, in the group's frame and over all their modes."""
    parts = list(zip(walls, offsets, kept, strict=True))
    return Walls(
        middles=np.concatenate([own.middles[which] + at[:2] for own, at, which in parts]),
        steps=np.concatenate([own.steps[which] for own, _, which in parts]),
        drafts=np.concatenate([own.drafts[which] for own, _, which in parts]),
        flux=block_diagonal(own.flux[which] for own, _, which in parts),
        flux_gradient=block_diagonal(own.flux_gradient[which] for own, _, which in parts),
        owners=expand(np.array([which.sum() for which in kept]))[0],
    )

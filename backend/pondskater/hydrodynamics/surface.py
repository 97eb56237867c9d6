"""The water's surface round the hulls: incoming, scattered and radiated waves together.

It is read at stations. Those on the waterline take the potential of the panel under them, and those
in a narrow gap the rise of its column. Those in open water, under a deck that overhangs, are found
by Green's theorem.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from scipy.spatial import KDTree

from pondskater.basics import GRAVITY, Complexes, Floats, Ints, directions, phasor
from pondskater.environment.dispersion import wavenumber
from pondskater.geometry.panelling import Panelling
from pondskater.hydrodynamics.flow import Flow, Reader
from pondskater.hydrodynamics.influence import Influence
from pondskater.hydrodynamics.short_waves import Shelter, Walls, lighting, off_resonance
from pondskater.hydrodynamics.wetted import Wetted

_OFF_THE_WALL = 0.15
"""A place nearer to the waterline than this many panel widths takes the water's height there."""
_MOST_PROBE_PAIRS = 1.5e6
"""Of a probe and a panel. With more, the probes are spaced wider."""
_FADE = 8
"""The power of frequency with which the last wave that was resolved gives way to the limit."""
_WITH_ENDS = np.log2(2.2)
"""A wall doubles a short wave, and the waves diffracted at its ends add up to a tenth in places."""
_AMONG_HULLS = np.sqrt(2)
"""The rms of a short wave and its reflection together, away from the wall."""

Series = tuple[Floats, Complexes]
"""Values as sums of a few terms: weights (frequencies, terms), and terms (terms, stations, n)."""


def field_reader(panelling: Panelling, depth: float, places: Floats) -> Reader:
    """Reads the disturbance's height at places (n, 2) in the water: (n, modes + headings)."""
    panels, hull = panelling.panels, panelling.hull_count
    influence = Influence(panels, hull, depth, np.pad(places, ((0, 0), (0, 1))))
    areas = panels.areas[:hull].astype(np.float32)

    def prepare(frequencies: Floats) -> Callable[[Flow], Complexes]:
        pairs = np.empty((len(frequencies), 1, 2, len(panels), len(places)), np.complex64)
        alone = np.arange(len(panels))[:, None]
        influence.fill(frequencies, alone, np.ones((1, 1), np.float32), pairs)

        def read(flow: Flow) -> Complexes:
            sources, system = pairs[np.abs(frequencies - flow.frequency).argmin(), 0]
            return flow.heads(system.T, -sources[:hull].T / areas, alone[:, 0]) / (4 * np.pi)

        return read

    return prepare


@dataclass(frozen=True)
class _Ring:
    """One closed waterline, with its stations in the order of their distance along it."""

    line: Any
    stations: Ints
    along: Floats


class Stations:
    """Those on the waterline come first, then the columns, then the probes in open water."""

    def __init__(self, wetted: Wetted) -> None:
        shore, columns = wetted.shore, wetted.columns
        self._panelling, self._panels = wetted.panelling, shore.panels
        self._rings = [
            np.array([shapely.LineString(ring + member.offset[:2]) for ring in own.waterline])
            for member, (own, _) in zip(wetted.members, wetted.hulls, strict=True)
        ]
        self._columns = 0 if columns is None else len(columns.middles)
        middles = np.zeros((0, 2)) if columns is None else columns.middles
        between = np.zeros((0, 2), int) if columns is None else columns.between
        self._probes, probed = _probes(wetted)
        self._marks = np.concatenate([shore.places, middles, self._probes])
        self.places = self._marks.copy()
        """Where each is read, in plan."""
        self.places[: len(shore.panels)] = wetted.panelling.panels.centres[shore.panels, :2]
        self.normals = np.pad(shore.normals, ((0, len(self.places) - len(shore.panels)), (0, 0)))
        self.in_the_open = np.arange(len(self.places)) >= len(self.places) - len(self._probes)
        singles = [np.column_stack([each, each]) for each in (wetted.owners[shore.panels], probed)]
        self._owners = np.concatenate([singles[0], between, singles[1]])
        self._known: dict[int, list[_Ring]] = {}

    def of_member(self, member: int) -> Ints:
        return np.flatnonzero((self._owners == member).any(axis=1))

    def reader(self, depth: float) -> Reader:
        """Reads the disturbance, but the whole rise in a gap: (stations, modes + headings)."""
        heights = self._panelling.panels.centres[self._panels, 2:]
        field = field_reader(self._panelling, depth, self._probes) if len(self._probes) else None

        def prepare(frequencies: Floats) -> Callable[[Flow], Complexes]:
            probe = field and field(frequencies)

            def read(flow: Flow) -> Complexes:
                # The surface's condition, ∂ψ/∂z = Kψ, carries a panel's potential up to it.
                up = np.exp(np.minimum(-(flow.frequency**2) / GRAVITY * heights, 1))
                shore = -up * (flow.unknowns[self._panels] @ flow.to_heads)
                parts = [shore, flow.gap_rises[: self._columns], *([probe(flow)] if probe else [])]
                return np.concatenate(parts).astype(np.complex64)

            return read

        return prepare

    @property
    def in_gaps(self) -> slice:
        return slice(len(self._panels), len(self._panels) + self._columns)

    def mixing(self, member: int, places: Floats) -> tuple[Ints, Floats]:
        """The stations that a member's places are read from, and their shares (stations, n)."""
        pairs, shares = self.around(member, places)
        stations, pairs = np.unique(pairs, return_inverse=True)
        found, every = np.zeros((len(stations), len(places))), np.arange(len(places))
        found[pairs.ravel()[::2], every] = 1 - shares
        found[pairs.ravel()[1::2], every] += shares
        return stations, found

    def around(self, member: int, places: Floats) -> tuple[Ints, Floats]:
        """The two stations (n, 2) between which a member's places lie, and the second's share.

        A place over the waterplane takes the nearest point of the waterline.
        """
        rings, points = self._ordered(member), np.asarray(shapely.points(places))
        lines = np.array([ring.line for ring in rings])
        (point, nearest), gaps = shapely.STRtree(lines).query_nearest(
            points, return_distance=True, all_matches=False
        )
        pairs, shares = np.zeros((len(places), 2), int), np.zeros(len(places))
        for number in np.unique(nearest):
            ring, own = rings[number], point[nearest == number]
            along, length = shapely.line_locate_point(ring.line, points[own]), ring.line.length
            after = np.searchsorted(ring.along, along)
            ends = np.concatenate([ring.along[-1:] - length, ring.along, ring.along[:1] + length])
            pairs[own] = ring.stations[np.column_stack([after - 1, after]) % len(ring.stations)]
            shares[own] = (along - ends[after]) / np.maximum(ends[after + 1] - ends[after], 1e-12)
        if len(probes := (own := self.of_member(member))[self.in_the_open[own]]):
            apart, probe = KDTree(self.places[probes]).query(places[point])
            is_nearer = apart < gaps
            pairs[point[is_nearer]] = probes[np.asarray(probe)[is_nearer], None]
        return pairs, shares

    def _ordered(self, member: int) -> list[_Ring]:
        if member not in self._known:
            own, lines = self.of_member(member), self._rings[member]
            own = own[~self.in_the_open[own]]
            if not len(own):
                # Its neighbours' stations serve a member that is hemmed in on every side.
                own = np.flatnonzero(~self.in_the_open)
            points = np.asarray(shapely.points(self._marks[own]))
            point, nearest = shapely.STRtree(lines).query_nearest(points, all_matches=False)
            along = shapely.line_locate_point(lines[nearest], points[point])
            order = np.argsort(along, kind="stable")
            self._known[member] = [
                _Ring(lines[ring], own[point[chosen]], along[chosen])
                for ring in np.unique(nearest)
                for chosen in [order[nearest[order] == ring]]
            ]
        return self._known[member]


def _probes(wetted: Wetted) -> tuple[Floats, Ints]:
    """The watched places that lie in open water, thinned out if they are many, and their owners."""
    places = np.concatenate([each.watched + each.offset[:2] for each in wetted.members])
    owners = np.repeat(np.arange(len(wetted.members)), [len(m.watched) for m in wetted.members])
    size, points = wetted.panelling.size, shapely.points(places)
    near = shapely.STRtree(wetted.plans).query(points, "dwithin", _OFF_THE_WALL * size)[0]
    kept = np.setdiff1d(np.arange(len(places)), near)
    spacing = size / 4
    while len(kept) * len(wetted.panelling.panels) > _MOST_PROBE_PAIRS:
        cells = np.column_stack([np.round(places[kept] / (spacing := 1.5 * spacing)), owners[kept]])
        kept = kept[np.sort(np.unique(cells, axis=0, return_index=True)[1])]
        if len(kept) <= len(wetted.members):
            break
    return places[kept], owners[kept]


class Surface:
    """The disturbance at the stations, at any frequency."""

    def __init__(
        self,
        stations: Stations,
        walls: Walls,
        headings: Floats,
        depth: float,
        nodes: Floats,
        readings: Complexes,
        weights: Callable[[Floats], Floats],
    ) -> None:
        """`readings` are at the frequencies `nodes`, between which `weights` interpolates."""
        self.stations, self._walls, self._headings, self._depth = stations, walls, headings, depth
        self._nodes, self._weights = nodes, weights
        modes = readings.shape[2] - len(headings)
        self._radiated = readings[..., :modes]
        # Over the incoming wave at the same place, the scattered one is smooth in frequency.
        reach = stations.places @ directions(headings)[:, :2].T
        self._scattered = readings[..., modes:] * phasor(
            -wavenumber(nodes, depth)[:, None, None] * reach
        )
        self._scattered[:, stations.in_gaps] -= 1
        self.weight = readings.nbytes + self._scattered.nbytes

    def radiated(self, stations: Ints, frequencies: Floats) -> Series:
        """In metres for a unit of each mode."""
        values, short = self._radiated[:, stations], frequencies[:, None] > self._nodes[-1]
        return (
            np.hstack([self._node_weights(frequencies) * ~short, short]),
            np.concatenate([values, off_resonance(values)[None]]),
        )

    def gains(self, stations: Ints, frequencies: Floats) -> Series:
        """The incoming and scattered waves over the incoming, from each heading."""
        values, short = self._scattered[:, stations], frequencies[:, None] > self._nodes[-1]
        weights = [self._node_weights(frequencies) * ~short, ~short]
        terms = [values, np.ones_like(values[:1])]
        if short.any():
            kept = np.minimum(self._nodes[-1] / frequencies[:, None], 1) ** _FADE
            passing, limits = self._short_wave_gains(stations, wavenumber(frequencies, self._depth))
            # Sizes are blended, since the two need not agree in phase.
            last = off_resonance(1 + values[-3:])
            weights += [kept * short, (1 - kept) * passing]
            terms += [last[None], limits.astype(np.float32) * (last / np.abs(last).clip(1e-6))]
        return (np.hstack(weights), np.concatenate(terms))

    def _short_wave_gains(self, stations: Ints, wavenumbers: Floats) -> tuple[Floats, Floats]:
        """A lit wall doubles the wave that reaches it. Any other is taken to feel the wave."""
        own = self.stations
        gains = np.maximum(lighting(own.normals[stations], self._headings), 1) ** _WITH_ENDS
        gains[:, own.in_the_open[stations]] = _AMONG_HULLS
        weights, passing = self._shelter.of_points(stations).in_terms(wavenumbers)
        return weights, (gains * passing).transpose(0, 2, 1)

    @cached_property
    def _shelter(self) -> Shelter:
        length = float(2 * np.pi / wavenumber(self._nodes[-1:], self._depth)[0])
        own = self.stations
        return self._walls.shelter(own.places, own.normals, self._headings, length)

    def _node_weights(self, frequencies: Floats) -> Floats:
        """Longer waves than were solved are disturbed less, as the square of their frequency."""
        weights = self._weights(frequencies)
        return weights * np.minimum(frequencies / self._nodes[0], 1)[:, None] ** 2

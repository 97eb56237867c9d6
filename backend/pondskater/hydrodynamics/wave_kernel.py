"""The compiled loop that integrates the wave part of the Green function over pairs of panels.

That part is a cubic spline over the distance R in plan and the depth Z. A panel's integral is a
weighted sum of the spline's coefficients, and the weights do not depend on frequency. So they are
found for sixteen targets at a time, and then applied to eight frequencies at a time.

On a floor or a wall the weights are a product of one set in R and one in Z. A slanting panel is cut
into such patches.
"""

from typing import Any, NamedTuple

import numpy as np

from pondskater.basics import Complexes, Floats, Ints, Mask
from pondskater.hydrodynamics.green import GAP_NODES
from pondskater.hydrodynamics.panel_rules import (
    CLASSES,
    GAUSS,
    MOST_POINTS,
    Rule,
    rule_for,
    sort_by_class,
)
from pondskater.hydrodynamics.simd import (
    LANES,
    aligned,
    compiled,
    floor,
    greatest,
    inlined,
    load,
    log,
    maximum,
    minimum,
    repeat,
    spread,
    sqrt,
    store,
    transpose,
    where_less,
)

_GAPS = len(GAP_NODES)
_QUADRATIC = np.linalg.inv(np.vander(GAP_NODES))
_EIGHT = LANES // 2
"""The complex numbers in a vector."""
_Three = tuple[Any, Any, Any]


class Table(NamedTuple):
    """The spline, for a batch of frequencies."""

    values: Floats
    """(eights of frequencies, T or ∂T/∂ζ, lines of R, levels of T₁ and then of T₂, LANES), with
    real and imaginary parts side by side."""
    levels: int
    """Those of T₁. Deep water has no others."""
    mappings: Floats
    nearest: float
    factors: Floats
    """For each frequency, 1 + 0i and then K + Ki."""
    wavenumber: float
    """The greatest."""


class Sources(NamedTuple):
    """The panels. `points` and `vectors` are in `linear_form`."""

    areas: Floats
    points: Floats
    vectors: Floats
    sides: Floats
    on_hull: Mask


class Workspace(NamedTuple):
    """What one thread keeps while it runs the kernel."""

    classes: Ints
    ends: Ints
    order: Ints
    """The targets, by class."""
    arms: Floats
    """In that order, the source's place from each in plan, and each one's z."""
    at_points: Floats
    across: Floats
    """On each line of R, the weights for the source, and of T and ∂T/∂ζ for the system."""
    down: Floats
    """On each level of T₁."""
    gaps: Floats
    """On each level of T₂, for T and for ∂T/∂ζ."""
    firsts: Floats
    """The first line and the first level that have weights."""
    pairs: Floats
    """(targets, images or symmetries, source or system, frequencies)."""
    tile: Complexes


def make_workspace(table: Table, targets: int, mirrors: int) -> Workspace:
    blocks, _, lines = table.values.shape[:3]
    return Workspace(
        classes=np.empty(targets, np.uint8),
        ends=np.empty(CLASSES + 1, np.int64),
        order=np.empty(targets, np.uint32),
        arms=np.zeros((3, targets + LANES), np.float32),
        at_points=aligned((MOST_POINTS**2, 4, LANES)),
        across=aligned((lines, 3, LANES)),
        down=aligned((table.levels, LANES)),
        gaps=aligned((2, _GAPS, LANES)),
        firsts=aligned((2, LANES)),
        pairs=aligned((targets, mirrors, 2, blocks * LANES)),
        tile=aligned((_EIGHT, LANES)).view(np.complex64),
    )


@inlined
def _on_panel(values: Floats, j: int, axis: int, u: float, v: float) -> float:
    """A slope's share of a panel's `linear_form`."""
    return u * values[j, 1, axis] + v * values[j, 2, axis]


@inlined
def _place(value: Any, mappings: Floats, axis: int, count: int) -> Any:
    """On an axis of `count` coefficients. The first is centred one step before the axis starts."""
    place = value * mappings[axis, 0] + mappings[axis, 1] * log(1 + value * mappings[axis, 2])
    return minimum(1 + place, count - 2)


@inlined
def _window(least: Any, most: Any, count: int) -> tuple[Any, int]:
    """Each lane's first coefficient, and how many serve every lane."""
    first = maximum(floor(least) - 1, 0)
    span = min(int(greatest(floor(most) - first)) + 3, count)
    return minimum(first, count - span), span


@inlined
def _basis(offset: Any) -> tuple[Any, Any]:
    """Six times the cubic B-spline, and twice its slope."""
    away = maximum(offset, 0 - offset)
    outer, inner = maximum(2 - away, 0), maximum(1 - away, 0)
    wide, narrow = outer * outer, 4 * inner * inner
    return wide * outer - narrow * inner, where_less(offset, 0, wide - narrow, narrow - wide)


@inlined
def _weigh_across(
    space: Workspace,
    table: Table,
    sources: Sources,
    j: int,
    start: int,
    rule: Rule,
    patch: tuple[float, float, float],
) -> int:
    """Fills `across` for sixteen targets, and returns the lines that it takes."""
    points, vectors, mappings, held = (
        sources.points,
        sources.vectors,
        table.mappings,
        space.at_points,
    )
    lines, few, many = table.values.shape[2], rule.few, rule.many
    x, y = load(space.arms, start), load(space.arms, space.arms.shape[1] + start)
    least, most, at = spread(lines), spread(0), 0
    for a in range(few):
        for b in range(many):
            u, v = patch[0] + GAUSS[few - 1, 0, a], patch[1] + GAUSS[many - 1, 0, b]
            share = patch[2] * GAUSS[few - 1, 1, a] * GAUSS[many - 1, 1, b]
            dx, dy = x + _on_panel(points, j, 0, u, v), y + _on_panel(points, j, 1, u, v)
            radius = maximum(sqrt(dx * dx + dy * dy), table.nearest)
            beyond = radius - table.nearest
            place = _place(beyond, mappings, 0, lines)
            least, most = minimum(least, place), maximum(most, place)
            facing = dx * (vectors[j, 0, 0] + _on_panel(vectors, j, 0, u, v))
            facing += dy * (vectors[j, 0, 1] + _on_panel(vectors, j, 1, u, v))
            stretch = 1 + beyond * mappings[0, 2]
            rate = mappings[0, 0] * stretch + mappings[0, 1] * mappings[0, 2]
            upward = vectors[j, 0, 2] + _on_panel(vectors, j, 2, u, v)
            store(held, at, place)
            store(held, at + LANES, share * sources.areas[j] / 6)
            store(held, at + 2 * LANES, -share / 2 * facing * rate / (radius * stretch))
            store(held, at + 3 * LANES, -share * upward / 6)
            at += 4 * LANES
    first, span = _window(least, most, lines)
    store(space.firsts, 0, first)
    for line in range(span):
        source = sideways = upwards = spread(0)
        for point in range(0, at, 4 * LANES):
            value, slope = _basis(load(held, point) - (first + line))
            source += value * load(held, point + LANES)
            sideways += slope * load(held, point + 2 * LANES)
            upwards += value * load(held, point + 3 * LANES)
        store(space.across, 3 * line * LANES, source)
        store(space.across, (3 * line + 1) * LANES, sideways)
        store(space.across, (3 * line + 2) * LANES, upwards)
    return span


@inlined
def _weigh_down(space: Workspace, table: Table, start: int, rule: Rule, middle: float) -> int:
    """Fills `down` and `gaps` for sixteen targets, and returns the levels that `down` takes."""
    z, held = load(space.arms, 2 * space.arms.shape[1] + start), space.at_points
    least, most, at, few, many = spread(table.levels), spread(0), 0, rule.few_down, rule.many_down
    for gap in range(2 * _GAPS):
        store(space.gaps, gap * LANES, 0)
    for a in range(few):
        for b in range(many):
            rise = rule.first * GAUSS[few - 1, 0, a] + rule.second * GAUSS[many - 1, 0, b]
            zeta = min(middle + rise / 12**0.5, 0.0)
            share = GAUSS[few - 1, 1, a] * GAUSS[many - 1, 1, b]
            place = _place(maximum(-zeta - z, 0), table.mappings, 1, table.levels)
            least, most = minimum(least, place), maximum(most, place)
            store(held, at, place)
            store(held, at + LANES, share / 6)
            at += 2 * LANES
            apart = zeta - z
            t = apart * apart * table.mappings[2, 0] ** 2
            for gap in range(_GAPS):
                own, odd = gap * LANES, (_GAPS + gap) * LANES
                weight = (_QUADRATIC[0, gap] * t + _QUADRATIC[1, gap]) * t + _QUADRATIC[2, gap]
                store(space.gaps, own, share * weight + load(space.gaps, own))
                store(space.gaps, odd, share * weight * apart + load(space.gaps, odd))
    first, span = _window(least, most, table.levels)
    store(space.firsts, LANES, first)
    for level in range(span):
        total = spread(0)
        for point in range(0, at, 2 * LANES):
            total += _basis(load(held, point) - (first + level))[0] * load(held, point + LANES)
        store(space.down, level * LANES, total)
    return span


@inlined
def _three(values: Floats, at: int, lane: int) -> _Three:
    """One lane's weights in three vectors that follow each other."""
    at += lane
    return repeat(values, at), repeat(values, at + LANES), repeat(values, at + 2 * LANES)


@inlined
def _dot(weights: _Three, values: Floats, at: int) -> Any:
    total = weights[0] * load(values, at) + weights[1] * load(values, at + LANES)
    return total + weights[2] * load(values, at + 2 * LANES)


@inlined
def _over_lines(
    space: Workspace, table: Table, at: int, lane: int, spans: tuple[int, int], kind: int
) -> tuple[Any, Any]:
    """The sums for the source and the system, from T or from ∂T/∂ζ. The first line is at `at`."""
    values, down, across, step = table.values, space.down, space.across, table.values.shape[3]
    upper, gaps = _three(down, 0, lane), _three(space.gaps, kind * _GAPS * LANES, lane)
    fourth, fifth = repeat(down, 3 * LANES + lane), repeat(down, 4 * LANES + lane)
    own, seabed = at + int(space.firsts[1, lane]) * LANES, at + table.levels * LANES
    source = system = spread(0)
    for weights in range(lane, lane + 3 * LANES * spans[0], 3 * LANES):
        value = _dot(upper, values, own) + fourth * load(values, own + 3 * LANES)
        if spans[1] > 4:
            value += fifth * load(values, own + 4 * LANES)
            for level in range(5 * LANES, spans[1] * LANES, LANES):
                value += repeat(down, level + lane) * load(values, own + level)
        if step > table.levels:
            value += _dot(gaps, values, seabed)
        source += repeat(across, weights) * value
        system += repeat(across, weights + (1 + kind) * LANES) * value
        own, seabed = own + step * LANES, seabed + step * LANES
    return source, system


@compiled
def _add_patch(
    space: Workspace,
    table: Table,
    start: int,
    stop: int,
    image: int,
    spans: tuple[int, int],
    faces_up: bool,
) -> None:
    """Applies the weights to the pairs of the targets `start` to `stop` in the order."""
    blocks, _, lines, levels, _ = table.values.shape
    pairs, width, step = space.pairs, blocks * LANES, levels * LANES
    for block in range(blocks):
        for lane in range(stop - start):
            own = (space.order[np.uint64(start + lane)] * pairs.shape[1] + image) * 2 * width
            own += block * LANES
            at = (2 * block * lines + int(space.firsts[0, lane])) * step
            source, system = _over_lines(space, table, at, lane, spans, 0)
            if faces_up:
                system += _over_lines(space, table, at + lines * step, lane, spans, 1)[1]
            store(pairs, own, source + load(pairs, own))
            store(pairs, own + width, system + load(pairs, own + width))


@compiled
def _add_run(
    space: Workspace,
    table: Table,
    sources: Sources,
    j: int,
    image: int,
    run: tuple[int, int],
    rule: Rule,
) -> None:
    """Integrates over panel `j` for a run of the targets in the order, which share one rule."""
    vectors, strips, bands = sources.vectors, rule.strips, rule.bands
    upward = abs(vectors[j, 0, 2]) + abs(vectors[j, 1, 2]) + abs(vectors[j, 2, 2])
    faces_up = sources.on_hull[j] and upward > 1e-6 * sources.areas[j]
    for start in range(run[0], run[1], LANES):
        for strip in range(strips):
            for band in range(bands):
                u, v = GAUSS[strips - 1, 0, strip], GAUSS[bands - 1, 0, band]
                share = GAUSS[strips - 1, 1, strip] * GAUSS[bands - 1, 1, band]
                middle = sources.points[j, 0, 2] + _on_panel(sources.points, j, 2, u, v)
                lines = _weigh_across(space, table, sources, j, start, rule, (u, v, share))
                spans = (lines, _weigh_down(space, table, start, rule, middle))
                _add_patch(space, table, start, min(start + LANES, run[1]), image, spans, faces_up)


@inlined
def _start_pairs(space: Workspace, table: Table, fixed: Floats, j: int, image: int) -> None:
    """With the Rankine parts."""
    count, mirrors, _, width = space.pairs.shape
    for block in range(0, width, LANES):
        real, deep = load(table.factors, block), load(table.factors, width + block)
        for i in range(count):
            own = (i * mirrors + image) * 2 * width + block
            store(space.pairs, own, fixed[0, j, i] * real)
            store(space.pairs, own + width, (fixed[1, j, i] - 2 * fixed[2, j, i] * deep) * real)


@inlined
def _as_lid(space: Workspace, table: Table, fixed: Floats, j: int, image: int) -> None:
    """A lid's panel is a source of strength Kμ."""
    count, mirrors, _, width = space.pairs.shape
    for block in range(0, width, LANES):
        real, deep = load(table.factors, block), load(table.factors, width + block)
        for i in range(count):
            own = (i * mirrors + image) * 2 * width + block
            store(space.pairs, own + width, deep * load(space.pairs, own) + fixed[1, j, i] * real)


@inlined
def _copy_out(space: Workspace, signs: Floats, column: int, out: Complexes) -> None:
    """Sums the images for each symmetry, and parts the frequencies, for eight targets at a time."""
    (count, mirrors, _, width), tile = space.pairs.shape, space.tile
    for first in range(0, count, _EIGHT):
        start = max(min(first, count - _EIGHT), 0)
        for symmetry in range(mirrors):
            for block in range(0, 2 * width, LANES):
                for i in range(min(_EIGHT, count)):
                    own = (start + i) * mirrors * 2 * width + block
                    total = load(space.pairs, own)
                    for image in range(1, mirrors):
                        total += signs[symmetry, image] * load(space.pairs, own + image * 2 * width)
                    store(tile, i * LANES, total)
                transpose(tile)
                kind = int(block >= width)
                lowest = (block - kind * width) // 2
                for f in range(min(_EIGHT, len(out) - lowest)):
                    row = (((lowest + f) * mirrors + symmetry) * 2 + kind) * out.shape[3] + column
                    if count >= _EIGHT:
                        store(out, 2 * (row * count + start), load(tile, f * LANES))
                    else:
                        for i in range(count):
                            out[lowest + f, symmetry, kind, column, i] = tile[f, i]


@compiled
def waves(
    targets: Floats,
    columns: Ints,
    images: Ints,
    signs: Floats,
    sources: Sources,
    table: Table,
    fixed: Floats,
    space: Workspace,
    out: Complexes,
) -> None:
    """Fills the sources `columns` of `out`: (frequencies, symmetries, 2, source, target).

    Its two matrices are those of the sources and of the system. `targets` are (3, target), and
    `fixed` holds the Rankine parts as (3, panel, target). A source's images are summed with the
    `signs` of each symmetry.
    """
    points, sides, order, ends = sources.points, sources.sides, space.order, space.ends
    for column in columns:
        for image in range(images.shape[1]):
            j = images[column, image]
            _start_pairs(space, table, fixed, j, image)
            sort_by_class(targets, points, sides, j, table.wavenumber, space.classes, ends, order)
            for place in range(len(order)):
                space.arms[0, place] = points[j, 0, 0] - targets[0, order[place]]
                space.arms[1, place] = points[j, 0, 1] - targets[1, order[place]]
                space.arms[2, place] = targets[2, order[place]]
            start, rule = 0, rule_for(sides, j, 0, table.wavenumber)
            for each in range(1, CLASSES):
                if ends[each] > ends[each - 1]:
                    own = rule_for(sides, j, each, table.wavenumber)
                    if own != rule:
                        _add_run(space, table, sources, j, image, (start, ends[each - 1]), rule)
                        start, rule = ends[each - 1], own
            _add_run(space, table, sources, j, image, (start, len(order)), rule)
            if not sources.on_hull[j]:
                _as_lid(space, table, fixed, j, image)
        _copy_out(space, signs, column, out)

"""Cuts any hull, of twelve triangles or a hundred thousand, into a set number of panels."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats, Ints
from pondskater.geometry.charts import Charts, find_charts
from pondskater.geometry.cutting import split
from pondskater.geometry.grading import Grading, grade
from pondskater.geometry.panels import Panels, gather_panels
from pondskater.geometry.patches import Patches
from pondskater.geometry.plan import outline, own_angle, rings, turn_about_z, turned
from pondskater.geometry.small_floats import MANY, MOST, count_floats, float_cells
from pondskater.geometry.solid import Solid, fill_loops
from pondskater.geometry.strips import edge_strips
from pondskater.geometry.symmetry import mirror_axes, mirror_images, mirrored
from pondskater.geometry.thin_plates import match_thin_plates, towards_edges
from pondskater.geometry.topology import renumber

_LID_COARSENESS = 1.5
_SHORTEST = 1.3
"""The shortest wave that is ever solved, in panel widths."""
_RIM = 0.45
"""The width of the cells on a lid's rim, in shortest waves."""
_SPOT_PITCH = 2.0
"""Of the cells inside a rim, in their own widths. They take up the long waves that it misses."""
_WORTH_MIRRORING = 400
"""With more panels than this, a symmetric hull's are made symmetric, for a quicker solve."""
_SLIVER = 0.3
"""A cell with less than this share of a whole cell's area joins its neighbour."""


@dataclass(frozen=True)
class Panelling:
    panels: Panels
    """The hull's panels, then those of the lid over the water inside it."""
    hull_count: int
    size: float
    """The width of an ordinary panel, which sets the shortest wave that can be resolved."""
    waterline: list[Floats]
    angle: float
    """The direction of the hull's own axes in plan."""
    shortest_wave: float = np.inf
    """In metres. It is finite if the lid's rim serves for waves under four panels long."""

    @property
    def has_rim(self) -> bool:
        return bool(np.isfinite(self.shortest_wave))


def panel_hull(hull: Solid, count: int, shortest_wave: float = np.inf) -> Panelling:
    """About `count` panels on the part of a hull below z = 0, and a lid.

    The lid's rim is made for waves of the length `shortest_wave` in metres, as far as it can be.
    """
    # Working in the hull's own axes gives the same panels however the design is turned.
    angle = own_angle(hull)
    floats = count_floats(hull)[0] if len(hull.faces) > 4 * MANY else 1
    turn = turn_about_z(angle)
    hull = hull.transformed(turn.T)
    if floats > MANY and count <= MOST * floats:
        return _of_small_floats(hull, count, angle)
    charts = find_charts(hull, count // 2)
    grading = grade(charts, count, shortest_wave)
    triangles, labels = _hull_cells(charts, grading)
    triangles, labels = match_thin_plates(triangles, labels, grading.size)
    hull_count = int(labels.max()) + 1
    waterplane = outline(hull.triangles, 0.0)
    shortest_wave = max(shortest_wave, _SHORTEST * grading.size)
    shortest_wave = shortest_wave if shortest_wave < 3.8 * grading.size else np.inf
    parts, first = [(triangles, labels)], hull_count
    for polygon in waterplane:
        lid, cells = _lid_cells(polygon, grading.size, shortest_wave)
        parts.append((lid, first + cells))
        first += cells.max(initial=-1) + 1
    triangles, labels = (np.concatenate(each) for each in zip(*parts, strict=True))
    panels = gather_panels(turned(triangles, turn), labels)
    if len(panels) > _WORTH_MIRRORING and (found := mirror_images(panels, angle).shape[1]) < 4:
        axes = mirror_axes(hull)
        if 2 ** len(axes) > found:
            for axis in axes:
                triangles, labels = mirrored(triangles, labels, axis)
            hull_count = int((np.unique(labels) < hull_count * 2 ** len(axes)).sum())
            panels = gather_panels(turned(triangles, turn), labels)
    panels = towards_edges(panels, hull_count, charts.sharp.ends @ turn.T, grading.size)
    waterline = [ring @ turn[:2, :2].T for ring in rings(waterplane)]
    return Panelling(panels, hull_count, grading.size, waterline, angle, shortest_wave)


def _of_small_floats(hull: Solid, count: int, angle: float) -> Panelling:
    """`hull` is in its own axes."""
    triangles, labels, size = float_cells(hull, count)
    turn = turn_about_z(angle)
    panels = gather_panels(turned(triangles, turn), labels)
    # Only short waves meet the waterline itself, and a few sides to a float serve them.
    plans = shapely.simplify(outline(hull.triangles, 0.0), size / 12).tolist()
    waterline = [ring @ turn[:2, :2].T for ring in rings(plans)]
    return Panelling(panels, len(panels), size, waterline, angle)


def _hull_cells(charts: Charts, grading: Grading) -> tuple[Floats, Ints]:
    triangles, chart, bands = charts.triangles, charts.chart, []
    for axis, lines in enumerate(grading.lines):
        values = charts.coordinate(triangles, chart, axis) + 2 * chart[:, None]
        triangles, parents, band = split(triangles, values, lines)
        chart, bands = chart[parents], [*(each[parents] for each in bands), band]
    whole, groups = np.ones(len(chart)), chart
    for lines, band, spans in zip(grading.lines, bands, charts.span.T, strict=True):
        edges = np.concatenate([[0], lines])
        share = np.minimum(edges[band + 1], 2 * chart + 1) - np.maximum(edges[band], 2 * chart)
        whole *= share * spans[chart]
    keys = [chart, *bands]
    if grading.oblique.any():
        triangles, parents, strip, breadth = edge_strips(charts, grading, triangles, chart)
        keys = [*(each[parents] for each in keys), strip]
        whole = np.minimum(whole[parents], np.sqrt(whole[parents]) * breadth)
        groups = keys[0] * (strip.max() + 1) + strip
    return _merge_slivers(triangles, keys, groups, whole)


def _lid_cells(waterplane: shapely.Polygon, size: float, shortest: float) -> tuple[Floats, Ints]:
    """The lid stops short of the hull, where its sources would be singular.

    For waves that are too short for a lid's cells, it is a narrow rim and spots, which absorb.
    """
    inset = 0.1 * min(size, 2 * waterplane.area / waterplane.length, shortest / 4)
    lid = waterplane.simplify(inset / 2).buffer(-inset, join_style="mitre")
    if lid.is_empty:
        return np.zeros((0, 3, 3)), np.zeros(0, int)
    if np.isinf(shortest):
        return _gridded(lid, _LID_COARSENESS * size, np.inf)
    width = _RIM * shortest
    middle = lid.buffer(-width, join_style="mitre")
    rim, cells = _gridded(lid.difference(middle), width, width)
    spots = _spots(middle, width, _SPOT_PITCH * width)
    labels = cells.max() + 1 + np.arange(len(spots)) // 2
    return np.concatenate([rim, spots]), np.concatenate([cells, labels])


def _spots(region: BaseGeometry, width: float, pitch: float) -> Floats:
    """Squares of a `width` that lie about `pitch` apart within a region, each as two triangles."""
    if region.is_empty:
        return np.zeros((0, 3, 3))
    low, high = np.reshape(region.bounds, (2, 2)) + np.array([[-width], [width]]) / 2
    counts = np.maximum(np.round((high - low) / pitch), 2).astype(int)
    lines = [np.linspace(low[axis], high[axis], counts[axis] + 1)[1:-1] for axis in (0, 1)]
    middles = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 1, 2)
    squares = middles + width / 2 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    squares = squares[shapely.contains(region, shapely.polygons(squares))]
    return np.pad(squares[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3, 2), ((0, 0), (0, 0), (0, 1)))


def _gridded(region: shapely.Geometry, length: float, width: float) -> tuple[Floats, Ints]:
    """Cells about `length` across, of a region at z = 0 that is a strip of this `width`."""
    pieces = [rings([part]) for part in shapely.get_parts(region) if not part.is_empty]
    loops = [[np.pad(ring[:-1], ((0, 0), (0, 1))) for ring in piece] for piece in pieces]
    triangles = np.concatenate([np.concatenate(piece)[fill_loops(piece)] for piece in loops])
    keys, whole = [], 1.0
    for axis in (0, 1):
        low, high = triangles[..., axis].min(), triangles[..., axis].max()
        # A strip's two sides are never one cell.
        count = max(1 + np.isfinite(width), round((high - low) / length))
        lines = np.linspace(low, high, count + 1)[1:-1]
        triangles, parents, bands = split(triangles, triangles[..., axis], lines)
        keys, whole = [*(each[parents] for each in keys), bands], whole * (high - low) / count
    whole = min(whole, width * np.sqrt(whole))
    return _merge_slivers(triangles, keys, np.zeros_like(keys[0]), np.full(len(triangles), whole))


def _merge_slivers(
    triangles: Floats, keys: list[Ints], groups: Ints, whole: Floats
) -> tuple[Floats, Ints]:
    """Labels from 0 for triangles with the same key. A sliver joins a near cell of its group."""
    facets = Patches.of(triangles)
    kept = np.flatnonzero(facets.areas > 1e-13 * facets.areas.sum())
    flat = np.ravel_multi_index(keys, [each.max() + 1 for each in keys])
    used, cells = renumber(flat[kept])
    member = np.empty(len(used), int)
    member[cells] = kept
    triangles, patches = triangles.take(kept, axis=0), facets.select(kept).joined(cells)
    areas, centres, groups, whole = patches.areas, patches.centres, groups[member], whole[member]
    sound, slivers = (np.flatnonzero((areas >= _SLIVER * whole) == keep) for keep in (True, False))
    target = np.arange(len(areas))
    if len(sound) and len(slivers):
        # A nudge outwards settles ties between two equally near cells the same way every time.
        places = np.column_stack([centres, groups * 10 * np.ptp(triangles)])
        nudge = (
            np.sqrt(whole[slivers, None]) * [1e-3, 2e-3, 3e-3, 0] * np.sign(places[slivers] + 1e-9)
        )
        gaps, nearest = KDTree(places[sound]).query(places[slivers] + nudge)
        close = gaps < 1.5 * np.sqrt(whole.max())
        target[slivers[close]] = sound[np.asarray(nearest)[close]]
    return triangles, renumber(target)[1][cells]

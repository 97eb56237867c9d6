"""Maps of coloured cells in a chart's frame, for the viewport."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from pondskater.basics import Floats
from pondskater.drawing.charts import TEXT, WIDTH, chart
from pondskater.drawing.drawing import Colour, Drawing, DrawnMesh, Label, rounded
from pondskater.studies.limit_chart import LimitChart
from pondskater.studies.sweeps.feasibility import CLOSE, PASSES, Feasibility
from pondskater.studies.sweeps.rows import UNSOLVED

REASON_COLOURS = [(42, 122, 75), (254, 236, 160), (244, 139, 77), (150, 160, 170), (178, 24, 43)]
_OUTCOME_COLOURS = {
    PASSES: (42, 122, 75),
    CLOSE: (166, 211, 160),
    "horizontal acceleration": (244, 139, 77),
    "vertical acceleration": (254, 224, 144),
    "tilt": (153, 112, 171),
    "freeboard": (116, 173, 209),
    "unstable": (178, 24, 43),
    "sinks": (29, 43, 54),
    UNSOLVED: (200, 205, 210),
}
_SPARE_COLOURS = [(49, 84, 160), (140, 81, 10), (222, 119, 174), (128, 205, 193), (191, 160, 95)]


def limit_map(limits: LimitChart) -> Drawing:
    """A coloured cell for each tower, inside a chart's frame."""
    key = dict(zip(limits.reasons, REASON_COLOURS, strict=True))
    labels = "platform width (m)", "tower height (m)"
    return _class_map(limits.widths, limits.heights, labels, limits.reason, key)


def outcome_colours(outcomes: Sequence[str]) -> dict[str, Colour]:
    """The usual checks keep their colour from map to map."""
    spare = cycle(_SPARE_COLOURS)
    return {name: _OUTCOME_COLOURS.get(name) or next(spare) for name in outcomes}


def feasibility_map(found: Feasibility) -> Drawing:
    """Words on an axis stand at 0, 1, 2 and so on, and are listed in its label."""
    places, labels = [], []
    for values, label in zip((found.across, found.up), found.labels, strict=True):
        numbers = [value for value in values if isinstance(value, float)]
        is_numeric = len(numbers) == len(values)
        places.append(numbers if is_numeric else list(range(len(values))))
        labels.append(
            label if is_numeric or not label else f"{label}: {', '.join(map(str, values))}"
        )
    key = outcome_colours(found.outcomes)
    return _class_map(places[0], places[1], (labels[0], labels[1]), found.cells, key)


def _edges(centres: Sequence[float]) -> list[float]:
    first, last = np.diff(centres)[[0, -1]] if len(centres) > 1 else (1.0, 1.0)
    padded = np.array([centres[0] - first, *centres, centres[-1] + last])
    return ((padded[1:] + padded[:-1]) / 2).tolist()


def _class_map(
    across: Sequence[float],
    up: Sequence[float],
    labels: tuple[str, str],
    classes: list[list[int]],
    key: dict[str, Colour],
) -> Drawing:
    """`classes` has a row for each value of `up`, of indices into the key."""
    xs, ys = _edges(across), _edges(up)
    drawing = chart({"extent": ([xs[0], xs[-1]], [ys[0], ys[-1]])}, *labels)
    ends = np.array(drawing.lines.pop().points)
    xs, ys = (np.interp(v, [v[0], v[-1]], ends[:, axis]) for axis, v in enumerate((xs, ys)))
    grid = np.stack(np.meshgrid(xs, ys, [0.0]), axis=-1)[:, :, 0]
    cells = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
    swatches = [(WIDTH + 0.08, 0.9 - 0.08 * index, 0.0) for index in range(len(key))]
    corners = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]]) / 40
    cells = np.concatenate([cells.reshape(-1, 4, 3), np.array(swatches)[:, None] + corners])
    shades = np.array(list(key.values()))[np.append(classes, np.arange(len(key)))]
    faces: Floats = 4 * np.arange(len(cells))[:, None, None] + [[0, 1, 2], [0, 2, 3]]
    drawing.meshes.append(
        DrawnMesh(
            name="limits",
            kind="legend",
            vertices=rounded(cells.reshape(-1, 3), 1.0),
            faces=[tuple(face) for face in faces.reshape(-1, 3).tolist()],
            colours=np.repeat(shades, 4, axis=0).tolist(),
        )
    )
    drawing.labels += [
        Label(text=text, at=(x + 0.05, y - 0.02, 0), height=TEXT)
        for text, (x, y, _) in zip(key, swatches, strict=True)
    ]
    return drawing

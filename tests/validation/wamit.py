"""Reads WAMIT's results, per unit density."""

import numpy as np


def _rows(path, width):
    lines = (line.split() for line in path.read_text().splitlines())
    return np.array(
        [
            [float(word) for word in line]
            for line in lines
            if len(line) == width and line[1][0] in "0123456789-"
        ]
    )


def radiation(path, shortest=5, longest=30):
    """Frequencies, and the diagonals of added mass and damping for the six rigid modes."""
    rows = _rows(path, 5)
    rows = rows[
        (rows[:, 0] >= shortest)
        & (rows[:, 0] <= longest)
        & (rows[:, 1] == rows[:, 2])
        & (rows[:, 1] <= 6)
    ]
    rows = rows.reshape(-1, 6, 5)
    frequencies = 2 * np.pi / rows[:, 0, 0]
    return frequencies, rows[..., 3], rows[..., 4] * frequencies[:, None]


def head_sea_forces(path, shortest=5, longest=30):
    """Frequencies, and complex surge, heave and pitch forces for time as e^(−iωt)."""
    rows = _rows(path, 7)
    rows = rows[
        (rows[:, 0] >= shortest)
        & (rows[:, 0] <= longest)
        & (rows[:, 1] == 0)
        & np.isin(rows[:, 2], [1, 3, 5])
    ]
    rows = rows.reshape(-1, 3, 7)
    return 2 * np.pi / rows[:, 0, 0], 9.81 * (rows[..., 5] - 1j * rows[..., 6])

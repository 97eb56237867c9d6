"""The areas and middles of triangles, and of the patches that they make up."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats, Ints


@dataclass(frozen=True)
class Patches:
    rows: Floats
    """Each one's area vector, area and centroid: (n, 7)."""

    @classmethod
    def of(cls, triangles: Floats) -> "Patches":
        """One for each triangle."""
        from pondskater.geometry.kernels import measure

        rows = np.empty((len(triangles), 7))
        measure(np.ascontiguousarray(triangles, float), rows)
        return cls(rows)

    @property
    def vectors(self) -> Floats:
        return self.rows[:, :3]

    @property
    def areas(self) -> Floats:
        return self.rows[:, 3]

    @property
    def centres(self) -> Floats:
        return self.rows[:, 4:]

    def select(self, which: Ints) -> "Patches":
        return Patches(self.rows.take(which, axis=0))

    def joined(self, labels: Ints) -> "Patches":
        """One for each label. The labels count from 0, and each has some area."""
        from pondskater.geometry.kernels import add_patches

        rows = np.zeros((labels.max() + 1, 7))
        add_patches(self.rows, np.ascontiguousarray(labels, np.int64), rows)
        rows[:, 4:] /= rows[:, 3:4]
        return Patches(rows)

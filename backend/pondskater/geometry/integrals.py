"""Exact volume integrals over triangles."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats, sum_by
from pondskater.geometry.cutting import split
from pondskater.geometry.solid import area_vectors
from pondskater.geometry.triples import cross, dot, total


@dataclass(frozen=True)
class Moments:
    """∫1, ∫x and ∫x xᵀ about the origin, over a volume or, once scaled, over a mass."""

    total: float
    first: Floats
    second: Floats

    @classmethod
    def of_point(cls, amount: float, at: Floats) -> "Moments":
        return cls(amount, amount * at, amount * np.outer(at, at))

    @property
    def centre(self) -> Floats:
        return self.first / self.total

    @property
    def inertia(self) -> Floats:
        return np.trace(self.second) * np.eye(3) - self.second

    def __add__(self, other: "Moments") -> "Moments":
        return Moments(
            self.total + other.total, self.first + other.first, self.second + other.second
        )

    def scaled_to(self, total: float) -> "Moments":
        factor = total / self.total
        return Moments(total, self.first * factor, self.second * factor)

    def moved(self, offset: Floats) -> "Moments":
        cross = np.outer(self.first, offset)
        second = self.second + cross + cross.T + self.total * np.outer(offset, offset)
        return Moments(self.total, self.first + self.total * offset, second)

    def turned(self, rotation: Floats) -> "Moments":
        return Moments(self.total, rotation @ self.first, rotation @ self.second @ rotation.T)


def cone_volumes(triangles: Floats) -> Floats:
    """The signed volume of the tetrahedron between the origin and each triangle."""
    return dot(triangles[:, 0], cross(triangles[:, 1], triangles[:, 2])) / 6


def volume_moments(triangles: Floats) -> Moments:
    """Of a closed surface, or of one cut open by a plane through the origin."""
    volumes = cone_volumes(triangles)
    sums, rows = total(triangles), triangles.reshape(-1, 9)
    corners = np.einsum("kikj->ij", (rows.T * volumes @ rows).reshape(3, 3, 3, 3))
    second = (corners + sums.T * volumes @ sums) / 20
    return Moments(float(volumes.sum()), volumes @ sums / 4, second)


# Corners, mid-sides and centre of a triangle: a rule that is exact for cubics.
_POINTS = np.vstack([np.eye(3), (1 - np.eye(3)) / 2, np.full(3, 1 / 3)])
_WEIGHTS = np.array([3, 3, 3, 8, 8, 8, 27]) / 60


def slice_moments(triangles: Floats, levels: Floats) -> list[Moments]:
    """Of the layers below, between and above the ascending heights `levels`.

    The divergence theorem is applied along x, so the flat cuts add nothing and need no caps.
    """
    parts, _, bands = split(triangles, triangles[..., 2], levels)
    points = _POINTS @ parts
    terms = np.concatenate([np.ones((*points.shape[:2], 1)), points], axis=2)
    weights = area_vectors(parts)[:, :1] * _WEIGHTS * points[..., 0]
    products = (terms * weights[..., None]).transpose(0, 2, 1) @ terms
    is_x = np.array([0, 1, 0, 0])
    sums = sum_by(bands, products, len(levels) + 1) / (1 + is_x + is_x[:, None])
    return [Moments(float(layer[0, 0]), layer[0, 1:], layer[1:, 1:]) for layer in sums]

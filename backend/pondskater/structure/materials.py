"""What a floater is built of: its default mass, and the bending stiffness of its section."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import GRAVITY
from pondskater.geometry.integrals import cone_volumes
from pondskater.geometry.solid import Solid, area_vectors


@dataclass(frozen=True)
class Material:
    density: float
    modulus: float
    thinnest: float
    thickest: float
    """The default thickness of walls and slabs, from a small hull to one 14 m deep."""
    bulkhead_spacing: float
    core_density: float = 0.0
    """Of foam that fills the cells, so that they cannot flood."""
    has_bottom: bool = True


MATERIALS = {
    # Ko (2015), appendix 6. His inner walls add up to a grid of 15 m.
    "concrete": Material(25e3 / GRAVITY, 30e9, 0.15, 1.0, 15.0),
    # The thicknesses are of plating with its stiffeners smeared into it.
    "steel": Material(7850.0, 210e9, 0.010, 0.035, 15.0),
    # Koekoek (2010): a concrete deck and ribs cast on polystyrene blocks of 20 kg/m³.
    "eps-concrete": Material(25e3 / GRAVITY, 30e9, 0.12, 0.4, 3.0, 20.0, has_bottom=False),
}


@dataclass(frozen=True)
class Section:
    """A deck and a bottom, and between them outer walls and a square grid of bulkheads."""

    material: Material
    wall: float
    slab: float
    bulkhead: float
    bulkhead_spacing: float

    def mass(self, solid: Solid) -> float:
        volume, plan, walls = _proportions(solid)
        slabs = (1 + self.material.has_bottom) * self.slab * plan
        bulkheads = max(0.0, 2 * volume / self.bulkhead_spacing - walls / 2)
        built = slabs + max(0.0, 1 - slabs / volume) * (
            walls * self.wall + bulkheads * self.bulkhead
        )
        built = min(built, volume)
        return float(self.material.density * built + self.material.core_density * (volume - built))

    def rigidity(self, depth: float, poisson: float) -> float:
        """D of the uncracked section, with the bulkheads smeared over the width."""
        slab = min(self.slab, depth / 2)
        bottom = slab * self.material.has_bottom
        edges = np.array([0, bottom, depth - slab, depth])
        solidity = np.array([1, min(1, self.bulkhead / self.bulkhead_spacing), 1])
        area, first, second = (solidity @ np.diff(edges**n) / n for n in (1, 2, 3))
        return float(self.material.modulus * (second - first**2 / area) / (1 - poisson**2))


def _proportions(solid: Solid) -> tuple[float, float, float]:
    """Volume, area in plan and area of the walls."""
    areas = area_vectors(solid.triangles)
    volume = float(cone_volumes(solid.triangles).sum())
    return volume, np.abs(areas[:, 2]).sum() / 2, np.linalg.norm(areas[:, :2], axis=1).sum()


def usual_section(solid: Solid, material: Material) -> Section:
    """Ko's section, which is 14 m deep, thinned in proportion for a smaller hull."""
    volume, plan, walls = _proportions(solid)
    least = min(volume / plan, 4 * volume / walls)
    thickness = np.clip(material.thickest * least / 14, material.thinnest, material.thickest)
    thickness = float(min(thickness, least / 6))
    bulkhead = thickness / 2 if material.has_bottom else thickness
    return Section(material, thickness, thickness, bulkhead, material.bulkhead_spacing)

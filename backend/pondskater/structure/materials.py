"""What a floater is built of: its default mass, and the bending stiffness of its section."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import GRAVITY, Floats
from pondskater.cache import cached
from pondskater.geometry.integrals import volume_moments
from pondskater.geometry.plan import own_angle, turn_about_z
from pondskater.geometry.solid import Solid
from pondskater.geometry.triples import length, total


@dataclass(frozen=True)
class Material:
    density: float
    modulus: float
    thinnest: float
    thickest: float
    """The default thickness of walls and slabs, from a small hull to a deep one."""
    bulkhead_spacing: float
    core_density: float = 0.0
    """Of the foam or the wood that fills the cells, so that they cannot flood."""
    has_bottom: bool = True
    thickest_at: float = 14.0
    """The depth in metres from which it has its thickest walls."""
    framing: float = 0.0
    """Frames, girders and pillars, as a thickness of shell for each metre of length."""

    @property
    def is_solid(self) -> bool:
        return self.core_density == self.density


FOAM_DENSITY = 20.0
"""Of polystyrene blocks, in kg/m³ (Koekoek 2010)."""
_THINNEST = 0.01
"""The least share of a section that even the lightest hull is taken to have."""
_UNFRAMED, _FULLY_FRAMED = 10.0, 100.0
"""The lengths in metres between which a metal hull's framing grows."""

MATERIALS = {
    # Ko (2015), appendix 6. His inner walls add up to a grid of 15 m.
    "concrete": Material(25e3 / GRAVITY, 30e9, 0.15, 1.0, 15.0),
    # The thicknesses are of plating with its stiffeners smeared into it. The framing is a round
    # figure from one published hull, of 85 × 49 × 3 m and 2,000 t.
    "steel": Material(7850.0, 210e9, 0.010, 0.035, 15.0, framing=2e-4),
    # Koekoek (2010): a concrete deck and ribs cast on polystyrene blocks.
    "eps-concrete": Material(25e3 / GRAVITY, 30e9, 0.12, 0.4, 3.0, FOAM_DENSITY, has_bottom=False),
    # The rest are estimates: softwood that has taken up some water, pipe with a wall of a
    # thirtieth of its diameter, and plating with its stiffeners.
    "timber": Material(550.0, 9e9, 0.15, 1.0, 15.0, core_density=550.0),
    "hdpe": Material(955.0, 0.9e9, 0.006, 0.06, 15.0, thickest_at=1.8),
    "aluminium": Material(2700.0, 70e9, 0.006, 0.045, 15.0, framing=2e-4),
}


@dataclass(frozen=True)
class Section:
    """A deck and a bottom, and between them outer walls and a square grid of bulkheads."""

    material: Material
    wall: float
    slab: float
    bulkhead: float
    bulkhead_spacing: float
    deck: float | None = None
    """Its thickness, if it is not the slab's."""
    framing: float = 0.0
    """A thickness over the whole shell that adds weight and no stiffness."""
    foam: bool = False

    @property
    def core_density(self) -> float:
        return self.material.core_density or FOAM_DENSITY * self.foam

    @property
    def slabs(self) -> Floats:
        """The thickness of the bottom and of the deck."""
        deck = self.slab if self.deck is None else self.deck
        return np.array([self.slab * self.material.has_bottom, deck])

    def _volumes(self, solid: Solid) -> Floats:
        """Of the bottom, the deck, all that is built between them, and the core."""
        volume, plan, walls = _proportions(solid)
        slabs = self.slabs * plan
        bulkheads = max(0.0, 2 * volume / self.bulkhead_spacing - walls / 2)
        between = max(0.0, 1 - slabs.sum() / volume) * (
            walls * self.wall + bulkheads * self.bulkhead
        )
        built = np.append(slabs, between + self.framing * (2 * plan + walls))
        built *= min(1.0, volume / built.sum())
        return np.append(built, volume - built.sum())

    def masses(self, solid: Solid) -> Floats:
        return self._volumes(solid) * [*[self.material.density] * 3, self.core_density]

    def mass(self, solid: Solid) -> float:
        return float(self.masses(solid).sum())

    def share_within(self, solid: Solid, mass: float) -> float:
        """The share of its thicknesses that a hull of this mass can have."""
        *built, core = self.masses(solid)
        if self.material.is_solid:
            return 1.0
        return float(np.clip((mass - core) / sum(built), _THINNEST, 1))

    def scaled(self, share: float) -> "Section":
        """With every thickness multiplied."""
        keys = [
            key for key in ("wall", "slab", "bulkhead", "deck", "framing") if getattr(self, key)
        ]
        return replace(self, **{key: share * getattr(self, key) for key in keys})

    def centre_height(self, solid: Solid) -> float:
        """The z of its centre of gravity."""
        rising, heights = solid.vectors[:, 2], total(solid.triangles[..., 2]) / 3
        keel, top = (np.average(heights, weights=(way * rising).clip(0)) for way in (-1, 1))
        bottom, deck = np.minimum(self.slabs, top - keel)
        middle = volume_moments(solid.triangles).centre[2] + (bottom - deck) / 2
        centres = [keel + bottom / 2, top - deck / 2, middle, middle]
        return float(np.average(centres, weights=self.masses(solid)))

    def rigidity(self, depth: float, poisson: float, width: float = np.inf) -> float:
        """D of the uncracked section, with the bulkheads smeared over the width.

        A deck that is thinner than the bottom leaves the outer walls a part to play, so they are
        smeared too. In an open tub they are nearly all of its stiffness.
        """
        bottom, deck = np.minimum(self.slabs, depth / 2)
        edges = np.array([0, bottom, depth - deck, depth])
        openness = max(1 - self.slabs[1] / self.slab, 0)
        webs = self.bulkhead / self.bulkhead_spacing + openness * 2 * self.wall / width
        webs = 1 if self.material.is_solid else min(1, webs)
        solidity = np.array([1, webs, 1])
        area, first, second = (solidity @ np.diff(edges**n) / n for n in (1, 2, 3))
        return float(self.material.modulus * (second - first**2 / area) / (1 - poisson**2))


@cached
def _proportions(solid: Solid) -> tuple[float, float, float]:
    """Volume, area in plan and area of the walls."""
    areas = solid.vectors
    return solid.volume, np.abs(areas[:, 2]).sum() / 2, length(areas[:, :2]).sum()


@cached
def usual_section(solid: Solid, material: Material) -> Section:
    """Ko's section, which is 14 m deep, thinned in proportion for a smaller hull."""
    volume, plan, walls = _proportions(solid)
    least = min(volume / plan, 4 * volume / walls)
    thickness = material.thickest * least / material.thickest_at
    thickness = np.clip(thickness, material.thinnest, material.thickest)
    thickness = float(min(thickness, least / 6))
    bulkhead = thickness / 2 if material.has_bottom else thickness
    extent = np.ptp(solid.transformed(turn_about_z(-own_angle(solid))).bounds, axis=0)[:2].max()
    framing = material.framing * float(np.clip(extent, _UNFRAMED, _FULLY_FRAMED) - _UNFRAMED)
    # Slender floats are long without the span that calls for frames.
    framing = min(framing, 2 * thickness, least / 100)
    return Section(
        material, thickness, thickness, bulkhead, material.bulkhead_spacing, framing=framing
    )

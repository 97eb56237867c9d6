"""A floater's defaults: its own mass, and the ballast for its draft."""

from dataclasses import replace

import numpy as np

from pondskater.basics import UP, Floats
from pondskater.design.parts import Floater
from pondskater.design.resolve.buildings import FORCE_COEFFICIENT
from pondskater.errors import DesignError
from pondskater.geometry.integrals import Moments, volume_moments
from pondskater.geometry.solid import Solid
from pondskater.hydrostatics.ballast import place_ballast
from pondskater.hydrostatics.buoyancy import Hull, Immersion
from pondskater.hydrostatics.caisson import caisson_mass, usual_caisson
from pondskater.notes import Notes, figure, place, tonnes
from pondskater.response.model import Body, Superstructure


class FloaterResolver:
    """Builds one body. Its solid, buildings and loads are already in its own frame."""

    def __init__(
        self, floater: Floater, name: str, where: str, solid: Solid, origin: Floats, notes: Notes
    ) -> None:
        self.floater, self.name, self.where, self.notes = floater, name, where, notes
        self.hull, self.origin, self.label = Hull(solid), origin, f'Floater "{name}"'

    def body(
        self, buildings: list[Superstructure], loads: list[Moments], scale: float, density: float
    ) -> Body:
        carried = [building.tower.chain.moments for building in buildings] + loads
        target = self._target()
        room = None if target is None else density * target.volume - sum(c.total for c in carried)
        own = self._spread(self._own_mass(room), scale)
        body = Body(
            self.name,
            self.origin,
            self.hull,
            own.total,
            0.0,
            sum(carried, own),
            tuple(buildings),
            self.floater.viscous_damping,
            FORCE_COEFFICIENT,
        )
        if target is not None:
            body = self._ballasted(body, target, density)
        self._refuse_unsolvable(body.mass.total / density, scale)
        if self.floater.plate_stiffness != "rigid":
            say = self.notes.assume if self.floater.plate_stiffness is None else self.notes.warn
            say(f"{self.label} is taken as rigid: its own bending is not modelled.")
        return body

    def _target(self) -> Immersion | None:
        draft, (bottom, top) = self.floater.draft, self.hull.solid.bounds[:, 2]
        if draft is None:
            return None
        if not 1e-6 * (top - bottom) < draft < top - bottom:
            raise DesignError(
                f"{self.label} is {figure(top - bottom)} m high, so it cannot float at a draft of "
                f"{draft:g} m. Give a draft within its height, in metres whatever the units.",
                f"{self.where}.draft",
            )
        return self.hull.immerse(UP, bottom + draft)

    def _own_mass(self, room: float | None) -> float:
        if self.floater.mass is not None:
            return self.floater.mass
        given = self.floater.caisson.model_dump(exclude_none=True) if self.floater.caisson else {}
        caisson = replace(usual_caisson(self.hull.solid), **given)
        mass = caisson_mass(self.hull.solid, caisson)
        if room is not None and 0 < room < mass and not given:
            self.notes.warn(
                f"{self.label}: a concrete caisson ({tonnes(mass)}) is too heavy for a draft of "
                f"{self.floater.draft:g} m, so a lighter hull of {tonnes(room / 2)} with as much "
                "ballast stands in. Give its mass: GM and the motions depend on it."
            )
            return room / 2
        self.notes.assume(
            f"{self.label}: a concrete caisson of {tonnes(mass)}, with walls of "
            f"{figure(caisson.wall)} m, slabs of {figure(caisson.slab)} m, and bulkheads of "
            f"{figure(caisson.bulkhead)} m every {figure(caisson.bulkhead_spacing)} m."
        )
        return mass

    def _spread(self, mass: float, scale: float) -> Moments:
        even = volume_moments(self.hull.solid.triangles).scaled_to(mass)
        centre, second = even.centre, even.moved(-even.centre).second
        if self.floater.centre_of_gravity is None:
            self.notes.assume(f"{self.label}: its mass is spread evenly through its volume.")
        else:
            centre = np.array(self.floater.centre_of_gravity) * scale - self.origin
            self._check_centre(centre)
        if self.floater.radii_of_gyration is not None:
            inertia = mass * np.array(self.floater.radii_of_gyration) ** 2
            second = np.diag(inertia.sum() / 2 - inertia)
        elif self.floater.centre_of_gravity is not None:
            self.notes.assume(f"{self.label}: its radii of gyration are those of its volume.")
        return Moments(mass, np.zeros(3), second).moved(centre)

    def _check_centre(self, centre: Floats) -> None:
        solid = self.hull.solid
        outside = centre - np.clip(centre, *solid.bounds)
        text = (
            f"{self.label} has its centre of gravity {figure(float(np.linalg.norm(outside)))} m "
            "outside the hull. It is a point in the same coordinates and units as the shape"
        )
        if np.linalg.norm(outside) > 20 * solid.size:
            raise DesignError(f"{text}: move it.", f"{self.where}.centre_of_gravity")
        if outside[:2].any():
            self.notes.warn(f"{text}.")

    def _ballasted(self, body: Body, target: Immersion, density: float) -> Body:
        displacement = density * target.volume
        ballast = displacement - body.mass.total
        if ballast < -1e-9 * displacement:
            self.notes.warn(
                f"{self.label} is {tonnes(-ballast)} too heavy for a draft of "
                f"{self.floater.draft:g} m, so it floats deeper, without ballast."
            )
        if ballast < 1e-9 * displacement:
            return body
        buckled = any(building.tower.buckles for building in body.buildings)
        centre = body.mass.centre if buckled else body.weight.centre_at(UP)
        wanted = (displacement * target.centre - body.mass.total * centre)[:2] / ballast
        filling, level = place_ballast(self.hull, ballast / density, wanted)
        self.notes.assume(
            f"{self.label}: {tonnes(ballast)} of water ballast lies as low as it can, in full "
            "cells with no free surface."
        )
        if not level:
            self.notes.warn(
                f"{self.label} has too little ballast to trim it level. "
                "Give it a deeper draft, or move the weight towards its middle."
            )
        return replace(body, ballast=ballast, mass=body.mass + filling.scaled_to(ballast))

    def _refuse_unsolvable(self, volume: float, scale: float) -> None:
        if volume < 1e-4 * self.hull.volume:
            raise DesignError(
                f"{self.label} is {figure(self.hull.solid.size)} m across but would barely wet its "
                "bottom. Check the units of its shape, and that its mass is in kg.",
                f"{self.where}.mass",
            )
        level = self.hull.displace(min(volume, 0.98 * self.hull.volume)).level
        if (basin := self.hull.basin_below(level)) is not None:
            raise DesignError(
                f"{self.label} is a hollow shell: it has a basin below the waterline, near "
                f"{place((basin + self.origin) / scale)}. Draw the whole volume that keeps the "
                "water out as one solid, and give its mass.",
                f"{self.where}.shape",
            )

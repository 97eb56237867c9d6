"""Solves a plate and the towers on it for steady loads. Each tower is condensed onto the plate."""

import numpy as np

from pondskater.basics import Floats
from pondskater.structure.tower import BASE, OWN, Tower


class Elasticity:
    """A rigid floater has no `springs`, and its `feet` have no columns."""

    def __init__(self, towers: list[Tower], springs: Floats, feet: list[Floats]) -> None:
        self.towers, self.feet = towers, feet
        self.stiffness = np.diag(springs)
        for tower, foot in zip(towers, feet, strict=True):
            weight = tower.chain.weight_stiffness
            softening = (
                weight[BASE, BASE] - weight[BASE, OWN] @ tower.flexibility @ weight[OWN, BASE]
            )
            self.stiffness += foot.T @ softening @ foot
        self._scale = 1 / np.sqrt(springs)
        self._scaled = self.stiffness * np.outer(self._scale, self._scale)

    @property
    def stands(self) -> bool:
        """False if a tower's weight overcomes the plate beneath it."""
        try:
            np.linalg.cholesky(self._scaled)
        except np.linalg.LinAlgError:
            return False
        return True

    def solve(self, plate_loads: Floats, tower_loads: list[Floats]) -> tuple[Floats, list[Floats]]:
        """For rows of loads: the plate's modes, and all freedoms of each tower, its base's too."""
        loads, leaning = plate_loads.copy(), []
        for tower, foot, load in zip(self.towers, self.feet, tower_loads, strict=True):
            leaning.append(tower.flexibility @ tower.chain.weight_stiffness[OWN, BASE])
            loads += (load[:, BASE] - load[:, OWN] @ leaning[-1]) @ foot
        modes = np.linalg.solve(self._scaled, (loads * self._scale).T).T * self._scale
        freedoms = []
        for tower, foot, load, lean in zip(
            self.towers, self.feet, tower_loads, leaning, strict=True
        ):
            base = modes @ foot.T
            freedoms.append(np.hstack([base, load[:, OWN] @ tower.flexibility - base @ lean.T]))
        return modes, freedoms

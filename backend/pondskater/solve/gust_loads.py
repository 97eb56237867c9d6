"""The loads of gusts on one solid, kept as the few factors that they are a product of."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import Floats


@dataclass(frozen=True)
class GustLoad:
    """On some freedoms. A town's are too many to keep multiplied out."""

    speeds: Floats
    """Of each band of height, in each independent component: (frequencies, bands, components)."""
    per_speed: Floats
    """(headings, bands, freedoms)."""
    gains: Floats
    """The root of the admittance: (headings, frequencies)."""
    across: tuple[Floats, Floats] | None = None
    """The last component's size (headings, frequencies) and its loads (headings, freedoms)."""

    def on(self, freedoms: slice) -> "GustLoad":
        across = self.across and (self.across[0], self.across[1][:, freedoms])
        return replace(self, per_speed=self.per_speed[..., freedoms], across=across)

    def harmonics(self) -> Floats:
        """(headings, frequencies, freedoms, components). Each frequency lies in one piece."""
        headings, bands, size = self.per_speed.shape
        found = self.per_speed.transpose(2, 0, 1).reshape(-1, bands) @ self.speeds
        found = found.reshape(len(found), size, headings, -1)
        found *= np.repeat(self.gains.T[:, None, :, None], found.shape[3], axis=3)
        if self.across is not None:
            found[..., -1] = self.across[0].T[:, None] * self.across[1].T
        return found.transpose(2, 0, 1, 3)


def summed(loads: list[GustLoad]) -> Floats:
    """The harmonics of several loads on the same freedoms, together."""
    headings, bands, size = loads[0].per_speed.shape
    per_speed = np.stack([each.per_speed.reshape(headings, -1) for each in loads], axis=1)
    banded = np.stack([each.gains for each in loads], axis=2) @ per_speed
    found = banded.reshape(headings, -1, bands, size).transpose(0, 1, 3, 2) @ loads[0].speeds
    for sizes, across in (each.across for each in loads if each.across is not None):
        found[..., -1] += sizes[..., None] * across[:, None]
    return found

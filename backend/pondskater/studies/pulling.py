"""How far one lever must go to mend a check, in as few solves as may be."""

from dataclasses import dataclass, field

import numpy as np

from pondskater.api import judge
from pondskater.checks.result import Result
from pondskater.checks.verdict import Judgement
from pondskater.studies.levers import Lever
from pondskater.studies.trials import HOPELESS, band_of, tried, usage

_FIRST, _OUT_OF_REACH = 0.3, 2.5
_AIM, _CLOSE_ENOUGH = 0.97, 0.93
_STRIDES, _REFINEMENTS = 3, 4
_THOROUGH = np.linspace(0.125, 1, 8).tolist()


@dataclass
class Pull:
    """Places are shares of the lever's range. All checks share its solves."""

    lever: Lever
    results: dict[float, Result | Judgement | None] = field(default_factory=dict)
    """By share, starting with the design as it is at 0."""

    def result(self, share: float) -> Result | Judgement | None:
        if share not in self.results:
            value = self.lever.at(share)
            same = [known for known in self.results if self.lever.at(known) == value]
            self.results[share] = (
                self.results[same[0]] if same else tried(judge, self.lever.design(value), "sketch")
            )
        return self.results[share]

    def usage(self, share: float, check: str) -> float:
        """With the sketch's error band against it, so that 1 still passes at `fine`."""
        result = self.result(share)
        return HOPELESS if result is None else usage(result, check) / (1 - band_of(result, check))

    def least(self, check: str, is_thorough: bool) -> float | None:
        """A quick search follows the trend. A thorough one also looks where the trend says no."""
        for share in _THOROUGH if is_thorough else ():
            if self.usage(share, check) <= 1:
                break
        for _ in range(_STRIDES):
            if self._passing(check) is not None or (share := self._stride(check)) is None:
                break
            self.result(share)
        return None if self._passing(check) is None else self._narrowed(check)

    def _passing(self, check: str) -> float | None:
        return min((s for s in self.results if s and self.usage(s, check) <= 1), default=None)

    def _stride(self, check: str) -> float | None:
        *nearer, far = sorted(self.results)
        if not nearer:
            return _FIRST
        before, after = self.usage(nearer[-1], check), self.usage(far, check)
        if far == 1 or before < after == HOPELESS:
            return None
        if before == HOPELESS:
            return min(far + 0.35, 1.0)
        slope = np.log(before / after) / (far - nearer[-1])
        if abs(slope) < 0.05:
            return None
        # A change that first makes things worse may be climbing a resonance, with calm beyond.
        needed = far + 1.1 * np.log(after / _AIM) / slope + 0.01 if slope > 0 else 1.0
        return min(needed, 1.0) if needed < _OUT_OF_REACH else None

    def _narrowed(self, check: str) -> float | None:
        for _ in range(_REFINEMENTS):
            high = self._passing(check) or 1.0
            low = max(share for share in self.results if share < high)
            over, under = self.usage(low, check), self.usage(high, check)
            if under > _CLOSE_ENOUGH or high - low < 0.02:
                break
            step = 0.5
            if over < HOPELESS and under > 0:
                step = np.clip(np.log(over / _AIM) / np.log(max(over / under, 1.001)), 0.05, 0.95)
            self.result(low + step * (high - low))
        return self._passing(check)

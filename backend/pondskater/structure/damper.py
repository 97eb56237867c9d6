"""A tuned mass damper: a mass on a building's top floor, sprung and damped both ways."""

from dataclasses import dataclass, replace

from pondskater.basics import GRAVITY

_LARGEST_SHARE = 0.5


@dataclass(frozen=True)
class Damper:
    mass: float
    max_stroke: float
    frequency: float | None = None
    damping_ratio: float | None = None
    """Until it has both, it is locked to its floor."""

    @property
    def tuning(self) -> tuple[float, float] | None:
        if self.frequency is None or self.damping_ratio is None:
            return None
        return self.frequency, self.damping_ratio

    @property
    def slide(self) -> float:
        """How far it moves down a leaning floor, in metres per radian."""
        return 0.0 if self.tuning is None else GRAVITY / self.tuning[0] ** 2

    def tuned_to(self, frequency: float, reach: float) -> "Damper":
        """Den Hartog's optimum (Mechanical Vibrations, section 3.3). What was given is kept.

        The mode is that of the structure with the damper locked, and with unit modal mass it
        moves the damper by `reach`. So `share` is his μ/(1 + μ).
        """
        share = min(self.mass * reach**2, _LARGEST_SHARE)
        return replace(
            self,
            frequency=self.frequency or frequency * (1 - share) ** 0.5,
            damping_ratio=self.damping_ratio or max(3 * share / 8, 1e-4) ** 0.5,
        )

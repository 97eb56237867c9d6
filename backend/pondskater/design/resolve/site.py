"""The site's defaults."""

from typing import Any

import numpy as np

from pondskater.design.parts import Site
from pondskater.design.presets import DEFAULT_PRESET, PRESETS
from pondskater.environment.sea import Sea
from pondskater.environment.wind import Wind
from pondskater.notes import Notes, figure
from pondskater.response.model import Climate

_WORDS = {
    "significant_wave_height": "Hs {:g} m",
    "peak_period": "peak period {:g} s",
    "peak_enhancement": "peak enhancement {:g}",
    "wind_speed": "wind {:g} m/s",
    "water_depth": "depth {:g} m",
    "water_density": "water of {:g} kg/m³",
    "transmission": "a breakwater that lets through {:.0%} of the wave height",
}


def resolve_site(site: Site | None, notes: Notes) -> Climate:
    given = (site or Site()).model_dump(exclude_unset=True)
    # Null is a value of its own only for these two: deep water, and long crests.
    given = {k: v for k, v in given.items() if v is not None or k in ("water_depth", "spreading")}
    preset = given.get("preset")
    if preset is None and not given.keys() & {"significant_wave_height", "wind_speed"}:
        preset = DEFAULT_PRESET
        notes.warn(f'No waves or wind were given, so the sheltered site "{preset}" stands in.')
    taken = {key: value for key, value in PRESETS.get(preset or "", {}).items() if key not in given}
    if taken:
        words = ", ".join(_WORDS[key].format(value) for key, value in taken.items())
        notes.assume(f'Site "{preset}": {words}.')
    values = taken | given

    def value(key: str, default: Any, text: str, matters: bool = True) -> Any:
        if key not in values and matters:
            notes.assume(f"Site: {text}.")
        return values.get(key, default)

    height = value("significant_wave_height", 0.0, "no waves")
    wind = value("wind_speed", 0.0, "no wind")
    waves = height > 0
    usual = max(1.0, round(4.5 * height**0.5, 1)) if waves else 8.0
    period = value("peak_period", usual, f"peak period {figure(usual)} s, usual for that Hs", waves)
    sea = Sea(
        value("water_depth", None, "deep water") or np.inf,
        value("water_density", 1025.0, "sea water of 1,025 kg/m³"),
        height * value("transmission", 1.0, "no breakwater", waves),
        period,
        value("peak_enhancement", 3.3, "a JONSWAP sea with peak enhancement 3.3", waves),
        value("spreading", None, "long-crested waves", waves),
    )
    all_round = "waves and wind come together from all round, in steps of 15°"
    headings = value("headings", None, all_round, waves or wind > 0)
    if headings is None and not waves and not wind:
        headings = [0.0]
    return Climate(sea, Wind(wind), None if headings is None else np.radians(headings))

"""Seidl's sweep, Ko's scenarios and Koekoek's pavilion, rerun for docs/validation.md."""

from typing import Any

import pondskater as ps

from tools.examples.cities import column_ring, hexagons
from tools.examples.kit import box

Table = list[list[str]]
_FOOT = 0.3048


def seidl_sweep() -> Table:
    rows = [
        [
            "Upper diameter",
            "No heave force at",
            "Heave period",
            "Peak vertical acceleration at Tp 14 s",
            "At Tp 20 s",
        ]
    ]
    for feet in range(30, 73, 6):
        design = column_ring(feet * _FOOT)
        design["floaters"][0]["centre_of_gravity"] = [0, 0, -25]
        storm = ps.check(design, "sketch").floaters[0]
        design["site"] |= {"peak_period": 20, "significant_wave_height": 3}
        swell = ps.check(design, "sketch").floaters[0]
        heave = next(mode.period for mode in storm.natural_periods if mode.name == "heave")
        cancels = storm.heave_cancellation_period
        rows.append(
            [f"{feet} ft", f"{cancels:.1f} s" if cancels else "none", f"{heave:.1f} s"]
            + [f"{each.acceleration.vertical.peak:.3f} m/s²" for each in (storm, swell)]
        )
    return rows


def ko_scenarios() -> Table:
    rows = [
        ["Scenario", "Draft", "Peak tilt", "Peak vertical acceleration", "Peak connector force"]
    ]
    normal = {"significant_wave_height": 4, "peak_period": 8.6, "water_depth": 100, "wind_speed": 0}
    designs: dict[str, Any] = {
        "4 m at 8.6 s, in 100 m": hexagons(site=normal),
        "15 m at 14 s": hexagons(site=normal | {"significant_wave_height": 15, "peak_period": 14}),
        "4 m at 8.6 s, in 20 m": hexagons(site=normal | {"water_depth": 20}),
    }
    extra = {"name": "uneven", "loads": [{"mass": 1.6e7, "at": [0, 0, 29]}]}
    designs["The first, with the middle block doubled"] = hexagons(site=normal) | {
        "load_cases": [extra]
    }
    for name, design in designs.items():
        result = ps.check(design, "sketch")
        floaters = result.floaters
        force = max(check.value or 0 for check in result.checks if check.name == "connector_force")
        tilt = max(check.value or 0 for check in result.checks if check.name == "tilt")
        rise = max(each.acceleration.vertical.peak or 0 for each in floaters)
        rows.append(
            [
                name,
                f"{floaters[0].draft:.1f} m",
                f"{tilt:.2f}°",
                f"{rise:.2f} m/s²",
                f"{force * 200:.0f} MN",
            ]
        )
    return rows


def koekoek_pavilion() -> Table:
    site = {"preset": "calm", "water_density": 10_000 / 9.81}
    hull = {"shape": box([43.5, 886 / 43.5, 2.25]), "mass": 7751e3 / 9.81}
    draft = ps.check({"site": site, "floaters": [hull]}, "sketch").floaters[0].draft
    rows = [["Pavilion", "Koekoek", "Here"], ["Draft under 7,751 kN", "0.875 m", f"{draft:.3f} m"]]
    across, ends = 886 / 43.5 / 2, [(-21.75, -21.7), (21.7, 21.75)]
    loads = [
        {
            "outline": [
                [a, -across, 2.25],
                [b, -across, 2.25],
                [b, across, 2.25],
                [a, across, 2.25],
            ],
            "pressure": 22_500 / 3 / 0.05,
        }
        for a, b in ends
    ]
    design = {"site": site, "floaters": [hull | {"plate_stiffness": 1e12}], "loads": loads}
    moment = ps.check(design, "fine").floaters[0].bending_moment.still or 0
    return [
        *rows,
        [
            "Hogging of a stiff 3 m strip, 22.5 kN at each end",
            "244.7 kN·m",
            f"{3 * moment / 1e3:.1f} kN·m",
        ],
    ]


def tables() -> list[Table]:
    return [seidl_sweep(), ko_scenarios(), koekoek_pavilion()]

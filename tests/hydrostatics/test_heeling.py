import json

import numpy as np
import pondskater as ps
import pytest
import shapely
from scipy.optimize import brentq
from shapely import affinity

from tests.support import CALM, box_shape, pontoon, ring, run_cli


def part_below(section, angle, area):
    """The centroid of the lowest part of a heeled section, in level axes."""
    turned = affinity.rotate(section, angle, origin=(0, 0))

    def below(level):
        return turned.intersection(shapely.box(-99, -99, 99, level))

    return below(brentq(lambda level: below(level).area - area, -50, 50, xtol=1e-12)).centroid


def box_gz(angle, width=20, height=8, draft=5, kg=4):
    buoyancy = part_below(shapely.box(-width / 2, 0, width / 2, height), angle, width * draft)
    return -kg * np.sin(np.radians(angle)) - buoyancy.x


def box_error():
    angles = np.arange(0, 91, 3).tolist()
    return np.abs(
        np.array(ps.gz(pontoon((60, 20, 8), 5), angles).gz) - [box_gz(a) for a in angles]
    ).max()


def test_a_box_matches_its_exact_polygon():
    assert box_error() < 1e-3


def test_the_curves_marks():
    curve = ps.gz(
        pontoon((60, 20, 8), 5, centre_of_gravity=[0, 0, 6], flooding_points=[[0, -10, 7]])
    )
    exact = [box_gz(angle, kg=6) for angle in np.arange(20, 35, 0.1)]
    assert curve.deck_edge_angle == pytest.approx(np.degrees(np.arctan(0.3)), abs=1e-3)
    assert curve.flooding_angle == pytest.approx(np.degrees(np.arctan(0.2)), abs=1e-3)
    assert curve.largest_gz == pytest.approx(max(exact), abs=1e-3)
    assert curve.range == pytest.approx(brentq(lambda a: box_gz(a, kg=6), 30, 89), abs=0.01)


def test_the_area_ratio_of_a_wall_sided_hull():
    site = {"significant_wave_height": 0, "wind_speed": 40}
    design = pontoon((60, 20, 8), 5, site, flooding_points=[[0, -10, 7]])
    end, bm = np.arctan(0.2), 400 / 60
    righting = (2.5 + bm - 4) * (1 - np.cos(end)) + bm / 2 * (1 / np.cos(end) + np.cos(end) - 2)
    angles = np.linspace(0, end, 21)
    heeling = np.trapezoid(ps.gz(design, np.degrees(angles)).heeling_arm, angles)
    assert ps.gz(design).area_ratio == pytest.approx(righting / heeling, rel=0.01)


def test_liquid_really_shifts():
    tank = {"shape": box_shape([20, 12, 4], [0, 0, 1]), "fill": 0.25, "density": 850}
    design, liquid = pontoon((60, 20, 8), 4, tanks=[tank]), 850 * 240
    total = 1025 * 1200 * 4 + liquid
    assert ps.check(design, "sketch").floaters[0].free_surface_correction == pytest.approx(
        850 * 20 * 12**3 / 12 / total
    )
    for angle in (5, 40):
        shifted = part_below(shapely.box(-6, 1, 6, 5), angle, 12).x + 4 * np.sin(np.radians(angle))
        expected = box_gz(angle, draft=total / 1025 / 1200) + liquid / total * shifted
        assert ps.gz(design, [angle]).gz[0] == pytest.approx(expected, abs=1e-5)


def seidl_rise():
    """In feet, for 102 ft³ in an upright tank of 2 ft radius."""
    tank = {
        "shape": {"prism": {"outline": ring(2, 360).tolist(), "bottom": 0, "top": 10}},
        "fill": 102 / (40 * np.pi),
    }
    found = ps.check(pontoon((30, 30, 12), 0.1, tanks=[tank]) | {"units": "ft"}, "sketch").floaters[
        0
    ]
    return found.free_surface_correction * found.displacement / found.tanks[0].mass / 0.3048


def test_seidls_tank():
    assert seidl_rise() == pytest.approx(0.123, abs=5e-4)


def corner_tanks(draft):
    tanks = [{"shape": box_shape([10, 6, 4], [x, y, 0])} for x in (-15, 15) for y in (-7, 7)]
    design = pontoon(draft=1, tanks=tanks) | {"loads": [{"mass": 5e4, "at": [12, 5, 4]}]}
    design["floaters"][0]["draft"] = draft
    return ps.check(design, "sketch")


def test_a_ballast_plan_reaches_the_draft_level_or_says_what_it_lacks():
    found = corner_tanks(1.7).floaters[0]
    assert (found.draft, found.tilt.still) == pytest.approx((1.7, 0), abs=1e-4)
    assert found.tanks[0].fill > found.tanks[3].fill > 0
    short = corner_tanks(3)
    assert "606 t more ballast" in short.warnings[0]
    assert all(tank.fill == pytest.approx(1) for tank in short.floaters[0].tanks)


def test_flooding_amidships_matches_the_closed_form():
    room = {"shape": box_shape([10, 20, 4]), "permeability": 0.8}
    case = ps.check(pontoon(compartments=[room]), "sketch").floaters[0].damage.worst
    draft = 2.5 * 40 / 32
    assert (case.draft, case.gm) == pytest.approx((draft, draft / 2 + 32 * 20**3 / 12 / 2000 - 2))


def test_flooding_an_end_trims_as_the_shorter_box_would():
    room = {"shape": box_shape([4, 20, 8], [18, 0, 0]), "permeability": 1}
    case = ps.check(pontoon((40, 20, 8), compartments=[room]), "sketch").floaters[0].damage.worst
    draft = 2.5 * 40 / 36
    bm = 36**2 / 12 / draft
    slope = brentq(lambda t: t * (draft / 2 + bm - 4 + bm * t**2 / 2) - 2, 0, 1)
    assert case.tilt == pytest.approx(np.degrees(np.arctan(slope)), rel=1e-6)


def test_bulkheads_make_compartments_and_a_lost_hull_is_the_answer():
    result = ps.check(
        pontoon((30, 20, 4), 3, damage="adjacent", caisson={"bulkhead_spacing": 10}), "sketch"
    )
    assert len(result.floaters[0].damage.cases) == 6 + 7
    assert result.status == "sinks" and "flooded" in result.summary
    foam = ps.check(pontoon(damage="adjacent", material="eps-concrete"), "sketch")
    assert foam.floaters[0].damage.worst.freeboard == pytest.approx(1.5)


def test_a_crowd_on_one_side_and_snow():
    cases = [{"name": "party", "crowd": 3000, "crowd_side": 90}, {"name": "winter", "snow": 700}]
    result = ps.check(pontoon() | {"load_cases": cases}, "sketch")
    party, winter = result.floaters[0].load_cases
    assert party.tilt.still == pytest.approx(
        np.degrees(3000 * 400 * 5 / (9.81 * party.displacement * party.effective_gm)), rel=2e-3
    )
    assert winter.draft == pytest.approx(2.5 + 700 / 9.81 / 1025)
    assert "party" in next(check.where for check in result.checks if check.name == "tilt")


def test_current_drags_on_the_wetted_silhouette():
    found = ps.check(
        pontoon(site=CALM | {"current_speed": 2, "headings": [90]}), "sketch"
    ).floaters[0]
    assert found.current_force == pytest.approx(0.5 * 1025 * 4 * 40 * 2.5)


def test_the_commands(tmp_path):
    (path := tmp_path / "box.json").write_text(json.dumps(pontoon((60, 20, 8), 5)))
    curve = json.loads(run_cli("gz", path, "--angles", "-30,0,30", "--axis", 0, "--json").stdout)
    assert curve["angles"] == [-30, 0, 30] and curve["gz"] == pytest.approx(
        [-box_gz(30), 0, box_gz(30)], abs=1e-6
    )
    form = json.loads(run_cli("form", path, "--drafts", "2:4:2", "--json").stdout)
    assert form["km"] == pytest.approx([1 + 400 / 24, 2 + 400 / 48])
    assert "largest GZ" in run_cli("gz", path).stdout

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pondskater as ps
import pytest
from pondskater.design import criteria
from pondskater.design.criteria import named_set, set_names
from pondskater.environment.comfort import seasickness_weight, sway_weight
from pondskater.environment.sea import fetch_limited
from pondskater.readers.wave_tables import parse_wave_table

from tests.support import CALM, pontoon, shared, tower_design


def checks(design):
    return {check.name: check for check in ps.check(design, "sketch").checks}


def test_every_set_is_evaluated_and_sourced():
    result = ps.check(
        tower_design(wind_speed=30, water_depth=50) | {"criteria": set_names()}, "sketch"
    )
    limits = [limit for name in set_names() for limit in named_set(name).limits]
    absent = ("air_gap", "foam_pressure", "connector_", "pile_stress", "unmoored_gm", "steady_moor")
    assert len(result.checks) == sum(not limit.quantity.startswith(absent) for limit in limits)
    assert all(check.value is not None and check.source for check in result.checks)
    assert all(
        "second-hand" in check.source
        for check in result.checks
        if check.source.startswith(("ISO", "IMO"))
    )


def test_a_limit_that_cannot_be_evaluated_does_not_pass():
    result = ps.check(pontoon() | {"criteria": "offshore"}, "sketch")
    assert (result.status, result.checks[0].value, result.checks[0].passed) == ("fail", None, False)
    assert "could not be evaluated" in result.summary


def test_imo_area_of_a_wall_sided_hull():
    design = pontoon((80, 10, 14), 6, centre_of_gravity=[0, 0, 3.5]) | {"criteria": "imo-2008"}
    end, bm = np.radians(30), 100 / 72
    exact = (3 + bm - 3.5) * (1 - np.cos(end)) + bm / 2 * (1 / np.cos(end) + np.cos(end) - 2)
    assert checks(design)["gz_area_to_30"].value == pytest.approx(exact, rel=1e-3)


def test_the_weightings_match_their_tables():
    hertz = np.array([0.05, 0.1, 0.16, 0.25, 0.5])
    assert seasickness_weight(2 * np.pi * hertz) == pytest.approx(
        [0.157, 0.695, 1.006, 0.854, 0.224], rel=0.02
    )
    assert 0.04 / sway_weight(2 * np.pi * np.array([0.06, 1.5, 5])) == pytest.approx(
        [0.14, 0.04, 0.1], rel=0.01
    )


def test_the_dose_of_a_raft_is_that_of_the_sea():
    sea = {
        "significant_wave_height": 1,
        "peak_period": 7,
        "peak_enhancement": 1,
        "headings": [0],
        "wind_speed": 0,
    }
    found = checks(pontoon((1.2, 1.2, 0.3), 0.1, sea) | {"criteria": "iso-2631"})
    f, peak = np.linspace(0.3, 6, 3000), 2 * np.pi / 7
    spectrum = 5 / 16 * peak**4 / f**5 * np.exp(-1.25 * (peak / f) ** 4)
    dose = np.sqrt(7200 * np.trapezoid(spectrum * f**4 * seasickness_weight(f) ** 2, f))
    assert found["seasickness_dose"].value == pytest.approx(dose, rel=0.02)
    assert found["seasickness_incidence"].value == pytest.approx(dose / 3, rel=0.02)


def test_comfort_is_judged_in_the_everyday_sea_and_a_limit_may_ask_for_the_maximum():
    storm, both = (
        checks(tower_design()),
        checks(tower_design(everyday={"significant_wave_height": 0.5, "peak_period": 10})),
    )
    assert both["horizontal_acceleration"].value == pytest.approx(
        storm["horizontal_acceleration"].value / 4
    )
    assert both["tilt"].value == storm["tilt"].value
    longest = checks(
        tower_design()
        | {"criteria": {"limits": [{"quantity": "tilt", "max": 4, "duration": 10_800}]}}
    )
    assert longest["tilt"].value / storm["tilt"].value == pytest.approx(3.96 / 2.448, rel=0.01)


def test_fetch_limited_waves_have_bretschneiders_limits():
    scale = 20**2 / 9.81
    assert fetch_limited(20, 1e12, np.inf) == pytest.approx((0.283 * scale, 7.54 * 20 / 9.81))
    assert fetch_limited(20, 1e12, 0.01 * scale)[0] == pytest.approx(
        0.15 * scale * 0.01**0.75, rel=1e-3
    )
    assert fetch_limited(20, scale, np.inf)[0] == pytest.approx(0.283 * 0.0125 * scale, rel=1e-3)
    assert "raises Hs" in " ".join(
        ps.check(pontoon(site={"wind_speed": 20, "fetch": 2000}), "sketch").assumptions
    )


TABLES = [
    "Hs,Tp,hours\n0.5,10,300\n2.5,10,100\n",
    "\ufeffSea states\n\nTp (s);HS (m);Count\n10,0;0,5;3\n10;2,5;1\n;;\n",
    "Hs\\Tp\t7-9\t9-11\tTotal\n0-1\t\t75\t75\n2-3\t0\t25\t25\nTotal\t0\t100\t100\n",
    "#YY MM DD hh WVHT DPD\n#yr mo dy hr m sec\n"
    + "2020 01 01 00 0.5 10\n" * 3
    + "2020 01 02 00 2.5 10\n2020 01 03 00 99.00 MM\n",
]


@pytest.mark.parametrize("text", TABLES)
def test_hours_per_year_from_any_form_of_table(text):
    found = checks(tower_design(records={"text": text}))
    assert found["horizontal_acceleration"].hours_exceeded == pytest.approx(8766 / 4)
    assert found["gm"].hours_met == 8766


def test_a_table_that_cannot_be_read_names_the_line():
    with pytest.raises(ps.DesignError, match='"high" on line 3'):
        parse_wave_table("Hs,Tp\n1,8\nhigh,9\n", "The table")


@pytest.mark.parametrize(
    ("name", "used", "short"),
    [
        ("46097.txt", 1082, True),
        ("46097h201908qc.txt", 744, True),
        ("hindcast_1995.csv", 8748, False),
    ],
)
def test_real_records(name, used, short):
    design = tower_design(**CALM, records=str(shared(f"data/buoy/{name}")))
    result = ps.check(design, "sketch")
    assert any(f"{used:,} sea states" in assumption for assumption in result.assumptions)
    assert any("less than a year" in warning for warning in result.warnings) == short
    assert (
        0
        < next(c.hours_exceeded for c in result.checks if c.name == "horizontal_acceleration")
        < 8766
    )


def test_threads_that_read_a_set_at_once_all_know_its_limits(monkeypatch):
    together, validate = threading.Barrier(2), criteria.Criteria.model_validate

    def in_step(data):
        together.wait(10)
        return validate(data)

    with monkeypatch.context() as patch:
        patch.setattr(criteria, "_sets", {})
        patch.setattr(criteria.Criteria, "model_validate", in_step)
        with ThreadPoolExecutor(2) as pool:
            first, second = pool.map(criteria.named_set, ["general"] * 2)
    assert first.limits[0] is second.limits[0]

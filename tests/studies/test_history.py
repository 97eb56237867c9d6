import json

import numpy as np
import pondskater as ps
import pytest

from tests.support import run_cli, tower_design


@pytest.mark.parametrize("spreading", [None, 4])
def test_a_long_history_has_the_rms_of_the_spectrum(spreading):
    design = tower_design(spreading=spreading)
    top = ps.check(design, "sketch").buildings[0].top.acceleration
    series = ps.history(design, quality="sketch", duration=30_000, seed=3).series
    assert np.std(series["wave (m)"]) == pytest.approx(0.5, rel=0.03)
    assert np.std(series["tower top felt acceleration x (m/s²)"]) == pytest.approx(
        top.felt.rms, rel=0.03
    )
    assert np.std(series["tower top vertical acceleration (m/s²)"]) == pytest.approx(
        top.vertical.rms, rel=0.03
    )


def test_a_tsunami_lifts_the_platform_as_the_closed_form_says():
    series = ps.history(tower_design(water_depth=2000), "tsunami", quality="sketch").series
    assert series["platform heave (m)"] == pytest.approx(series["wave (m)"], abs=1e-3)
    assert -min(series["platform vertical acceleration (m/s²)"]) == pytest.approx(
        2 * 0.5 * np.log(1000) / 270**2, rel=0.01
    )


def test_a_seed_repeats_and_a_storm_grows():
    first, again, other = (
        ps.history(tower_design(), "storm", quality="sketch", duration=4000, seed=s).series[
            "wave (m)"
        ]
        for s in (1, 1, 2)
    )
    assert first == again != other
    assert np.std(first[:400]) < 0.01 * np.std(first[-400:])


def test_the_command_writes_a_regular_wave_as_csv_with_names_kept_as_text(tmp_path):
    design = tower_design()
    design["floaters"][0]["name"] = "=cmd"
    (tmp_path / "d.json").write_text(json.dumps(design))
    run_cli(
        "history",
        tmp_path / "d.json",
        "--event",
        "regular",
        "--height",
        2,
        "--quality",
        "sketch",
        "--csv",
        tmp_path / "h.csv",
    )
    lines = (tmp_path / "h.csv").read_text("utf-8-sig").splitlines()
    assert lines[0].startswith("time (s),wave (m),'=cmd heave (m)") and lines[1].startswith("0,1,")

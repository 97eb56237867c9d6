"""What makes the answer quick must not change it."""

import gc
import json
import subprocess
import sys

import numpy as np
import pondskater as ps
import pytest
from pondskater.api import judge
from pondskater.basics import rigid_displacements
from pondskater.geometry.panelling import panel_hull
from pondskater.geometry.solid import box
from pondskater.geometry.symmetry import mirror_images
from pondskater.hydrodynamics.solver import PanelSolver
from pondskater.solve.state import State
from pondskater.studies.trials import stands

from tests.support import box_shape, run_cli, tower_design


@pytest.mark.parametrize("count", [150, 200])
def test_symmetry_gives_the_answer_of_the_whole_hull(count):
    found = panel_hull(box([50, 30, 9], [0, 0, -5]), count)
    images, shapes = (
        mirror_images(found.panels, 0.0),
        rigid_displacements(found.panels.points[: found.hull_count] + 3),
    )
    whole, quarter = (
        PanelSolver(found.panels, found.hull_count, 20.0, each).solve(
            np.array([0.4, 1.0]), np.array([0.7]), shapes
        )
        for each in (None, images)
    )
    assert images.shape[1] == 4
    for name in ("added_mass", "damping", "forces"):
        ours, theirs = getattr(quarter, name), getattr(whole, name)
        assert np.abs(ours - theirs).max() < 1e-4 * np.abs(theirs).max()


@pytest.mark.parametrize("stiffness", ["rigid", 3e11])
def test_a_cold_process_gives_what_a_warm_cache_does(stiffness, tmp_path):
    def design(height):
        made = tower_design(wind_speed=20)
        made["floaters"][0] |= {"mass": 6e7, "draft": 10, "plate_stiffness": stiffness}
        made["buildings"][0]["shape"]["box"] |= {"size": [24, 24, height], "base": [7, 3, 12]}
        return made

    ps.check(design(80), "sketch")
    (tmp_path / "d.json").write_text(json.dumps(design(90)))
    cold = json.loads(run_cli("check", tmp_path / "d.json", "--json", "--quality", "sketch").stdout)
    assert ps.check(design(90), "sketch").to_dict() == cold


def test_a_limit_inside_the_error_band_is_too_close_to_call():
    tilt = ps.check(tower_design(), "sketch").floaters[0].tilt.peak
    limits = [{"quantity": "tilt", "max": tilt * factor} for factor in (1.03, 1.3)]
    result = ps.check(tower_design() | {"criteria": {"limits": limits}}, "sketch")
    assert [check.too_close for check in result.checks] == [True, False]
    assert "too close to call" in result.summary and 0 < result.error_band < 0.1


def test_a_moored_design_that_sinks_is_answered_without_the_panel_method():
    pile = {"type": "pile", "at": [5, 3, 1], "diameter": 0.5, "wall": 0.01}
    hull = {"shape": {"box": {"size": [10, 6, 2]}}, "mass": 5e5}
    design = {"site": {"water_depth": 5}, "floaters": [hull], "moorings": [pile]}
    script = f"import sys, pondskater; status = pondskater.check({design}).status"
    script += "; print(status, 'pondskater.hydrodynamics.database' in sys.modules)"
    status, loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert (status, loaded) == (ps.check(design).status, "False") and status != "pass"


def _moored():
    chain = {"length": 27.5, "weight": 150, "axial_stiffness": 2e7, "breaking_load": 5e5}
    lines = [
        {"type": "catenary", "at": [5 * x, 3 * y, 1], "anchor": [25 * x, 20 * y]} | chain
        for x in (-1, 1)
        for y in (-1, 1)
    ]
    return {
        "site": {"water_depth": 5, "significant_wave_height": 0.3, "peak_period": 2.5},
        "floaters": [{"shape": box_shape([10, 6, 2]), "mass": 4e4}],
        "buildings": [{"shape": box_shape([8, 5, 3], [0, 0, 2]), "mass": 1e4}],
        "moorings": lines,
    }


@pytest.mark.parametrize("mass", [1e4, 1e6])
def test_a_search_gets_the_checks_of_the_whole_result(mass):
    design = _moored()
    design["buildings"][0]["mass"] = mass
    whole, bare = ps.check(design, "sketch"), judge(design, "sketch")
    assert (bare.status, bare.error_band) == (whole.status, whole.error_band)
    assert bare.checks == whole.checks and stands(bare) == stands(whole) == (mass < 1e6)


def test_the_motions_are_freed_without_the_collector():
    gc.collect()
    gc.disable()
    try:
        before = sum(isinstance(each, State) for each in gc.get_objects())
        ps.check(_moored(), "sketch")
        assert sum(isinstance(each, State) for each in gc.get_objects()) == before
    finally:
        gc.enable()

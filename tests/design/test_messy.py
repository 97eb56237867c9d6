import json
import re

import numpy as np
import pondskater as ps
import pytest
from pondskater.design.files.rhino_file import read_rhino_file
from pondskater.geometry.booleans import from_manifold, to_manifold
from pondskater.geometry.solid import Solid, area_vectors, box, join
from pondskater.notes import Notes

from tests.support import CALM, ROOT, at, box_shape, mesh_shape, pontoon, quartered, shared

CASES = json.loads((ROOT / "tests/design/messy_cases.json").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_messy_model_gives_its_stated_outcome(case):
    try:
        result = ps.check(case["design"], "sketch").to_dict()
    except ps.DesignError as refusal:
        assert "expected" not in case and re.search(case["mentions"], refusal.message, re.I)
        return
    assert not case.get("refused") and re.search(
        case.get("mentions", ""), " ".join(result["warnings"]), re.I
    )
    for path, expected in case.get("expected", {}).items():
        assert at(result, path) == (
            expected if path == "status" else pytest.approx(expected, rel=0.005)
        )


def without(solid, axis, way):
    return Solid(solid.vertices, solid.faces[way * area_vectors(solid.triangles)[:, axis] <= 1e-9])


def sheet(*corners):
    return Solid(np.array(corners, float), np.array([[0, 1, 2], [0, 2, 3]]))


def floated(solid, **keys):
    return ps.check(pontoon(shape=mesh_shape(solid), **keys), "sketch")


def test_an_open_hull_with_a_bulkhead_and_a_loose_deck():
    bulkhead = sheet([0, -10, 0], [0, 10, 0], [0, 10, 4], [0, -10, 4])
    deck = sheet([-19, -9, 3], [-1, -9, 3], [-1, 9, 3], [-19, 9, 3])
    result = floated(join([quartered(without(box([40, 20, 4]), 2, 1)), bulkhead, deck]))
    assert result.floaters[0].draft == pytest.approx(2.5)
    assert any("open top was closed" in assumption for assumption in result.assumptions)


def test_an_open_ring_keeps_its_pool():
    ring = from_manifold(to_manifold(box([40, 20, 4])) - to_manifold(box([10, 10, 9], [0, 0, -1])))
    assert floated(without(ring, 2, 1)).floaters[0].draft == pytest.approx(2.5 * 8 / 7)


def test_a_hull_drawn_to_its_waterline_floats_there_but_does_not_pass():
    result = floated(without(box([40, 20, 2.5]), 2, 1), centre_of_gravity=[0, 0, 2])
    assert (result.floaters[0].draft, result.floaters[0].gm) == pytest.approx(
        (2.5, 1.25 + 400 / 30 - 2)
    )
    assert result.status == "fail" and "only up to its waterline" in result.warnings[0]


def test_a_hole_in_a_side_or_a_sheet_outside_is_refused_with_its_point():
    for solid in (
        without(box([40, 20, 4]), 0, 1),
        join([box([40, 20, 4]), sheet([20, 0, 3], [30, 0, 3], [30, 5, 3], [20, 5, 3])]),
    ):
        with pytest.raises(ps.DesignError, match="not closed") as caught:
            floated(solid)
        assert caught.value.point[0] >= 20


def test_a_building_needs_no_floor():
    house = mesh_shape(without(box([8, 8, 6], [0, 0, 4]), 2, -1))
    found = [
        ps.check(pontoon() | {"buildings": [{"shape": shape}]}, "sketch").buildings[0].mass
        for shape in (house, box_shape([8, 8, 6], [0, 0, 4]))
    ]
    assert found[0] == pytest.approx(found[1])


def test_gdf_with_two_planes_of_symmetry():
    design = {
        "site": CALM,
        "floaters": [
            {"shape": {"file": str(shared("data/barge/barge.gdf"))}, "mass": 1e6, "draft": 5}
        ],
    }
    assert ps.check(design, "sketch").floaters[0].displacement == pytest.approx(
        1025 * 4000, rel=1e-4
    )


@pytest.mark.parametrize(
    "name",
    [
        "v4_MechPartB",
        "v5_extrusions",
        "v7_my_mesh",
        "v7_rhino_logo_nurbs",
        "v7_rhino_logo_subd",
    ],
)
def test_what_rhino_calls_solid_is_closed_here(name):
    from pondskater.geometry.repair import closed_shells

    solids = [
        item
        for item in read_rhino_file(shared(f"data/rhino/{name}.3dm"), Notes()).objects
        if item.has_surfaces
        and all(
            getattr(each, "IsSolid", None) or getattr(each, "IsClosed", None) is True
            for each, _ in item.placed
        )
    ]
    assert (
        all(
            closed_shells(mesh.vertices, mesh.faces)[0] for item in solids for mesh in item.meshes()
        )
        and solids
    )


def test_a_render_mesh_with_holes_is_refused():
    with pytest.raises(ps.DesignError, match="edges border a hole"):
        shape = {"file": str(shared("data/rhino/v4_Gear.3dm"))}
        ps.check({"site": CALM, "floaters": [{"shape": shape}]}, "sketch")

import numpy as np
import pondskater as ps
import pytest
from pondskater.design.reshaping import Reshaper
from pondskater.geometry.plan import turn_about_z
from pondskater.geometry.solid import box

from tests.support import CALM, box_shape, mesh_shape


def houseboat(width=8, depth=3, height=6, scale=1.0, turn=0.0, at=(0, 0, 0), units="m"):
    """Its mass is a tonne for each square metre of hull, and 200 kg for each cubic one of house."""

    def point(*xyz):
        return (scale * (turn_about_z(turn) @ xyz + at)).tolist()

    def shape(size, base):
        solid = box(size, base).transformed(turn_about_z(turn)).moved(np.array(at, float))
        return mesh_shape(solid.transformed(scale * np.eye(3))) if turn else box_shape(size, base)

    surface = 2 * (30 * width + (30 + width) * depth)
    tank = {"shape": shape([4, width / 2, depth / 2], [-5, 0, 0]), "fill": 0.5}
    hull = {"shape": shape([30, width, depth], [0, 0, 0]), "mass": 400 * surface, "tanks": [tank]}
    house = {"shape": shape([10, 4, height], [2, width / 16, depth]), "mass": 200 * 40 * height}
    return {
        "units": units,
        "site": CALM,
        "floaters": [hull | {"centre_of_gravity": point(0, 0, depth / 3)}],
        "buildings": [house | {"period": height / 30}],
        "loads": [
            {"mass": 2e3, "at": point(3, width / 16, depth + height)},
            {"mass": 1e3, "at": point(-12, width / 4, depth)},
        ],
    }


def figures(design):
    result = ps.check(design, "sketch")
    floater, house = result.floaters[0], result.buildings[0]
    return [floater.draft, floater.gm, floater.effective_gm, floater.tilt.still, house.period]


@pytest.mark.parametrize(
    "drawn", [{}, {"scale": 1000.0, "turn": 0.4, "at": (7e4, -3e4, 12), "units": "mm"}]
)
def test_a_stretched_design_is_the_one_that_would_have_been_drawn(drawn):
    reshaper = Reshaper(ps.Design.from_dict(houseboat(**drawn)))
    assert (reshaper.width, reshaper.depth, reshaper.height()) == pytest.approx((8, 3, 6))
    for stretched, expected in [
        (reshaper.floaters(width=1.5), houseboat(width=12)),
        (reshaper.floaters(depth=4 / 3), houseboat(depth=4)),
        (reshaper.buildings(0.5), houseboat(height=3)),
    ]:
        assert figures(stretched) == pytest.approx(figures(expected), rel=1e-4)


def test_a_building_on_another_stays_on_it():
    design = houseboat(width=14)
    design["buildings"].append({"shape": box_shape([2, 2, 2], [4, 1, 9])})
    lowered = Reshaper(ps.Design.from_dict(design)).buildings(0.5, names=["building 1"])
    assert lowered["buildings"][1]["shape"] == box_shape([2, 2, 2], [4, 1, 6])

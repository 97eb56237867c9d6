import re

import pondskater as ps
import pytest
from pondskater.geometry.booleans import from_manifold, to_manifold
from pondskater.geometry.solid import Solid, box

from tests.support import box_shape, mesh_shape, pontoon

HOUSE = {"name": "house", "shape": box_shape([8, 8, 6], [0, 0, 4])}
WHOLE = box([40, 20, 4])
TUB = from_manifold(to_manifold(WHOLE) - to_manifold(box([39, 19, 4], [0, 0, 0.3])))
BOW_TIE = {"prism": {"outline": [[0, 0], [9, 9], [9, 0], [0, 9]], "bottom": 0, "top": 3}}


def with_house(**keys):
    return pontoon() | {"buildings": [HOUSE | keys]}


@pytest.mark.parametrize(
    ("design", "words", "where"),
    [
        (
            pontoon(mass=-5),
            'Floater "pontoon": mass must be more than 0, not -5. Give',
            "floaters[0].mass",
        ),
        (pontoon(mass=True), "must be a number", "floaters[0].mass"),
        (pontoon(mass=float("nan")), "pontoon.*mass must be", "floaters[0].mass"),
        (pontoon(mas=5), 'pontoon.*unknown key "mas". Did you mean "mass"', "floaters[0].mas"),
        (
            pontoon(shape={"box": {"sise": [1, 2, 3]}}),
            'Did you mean "size"',
            "floaters[0].shape.box.sise",
        ),
        (
            pontoon(shape=box_shape([9, 0, 3])),
            "size.1. must be more than 0",
            "floaters[0].shape.box.size[1]",
        ),
        (pontoon(shape={}), "exactly one of box", "floaters[0].shape"),
        (pontoon(shape=BOW_TIE), "pontoon.*crosses itself", "floaters[0].shape"),
        (
            pontoon(shape=mesh_shape(Solid(WHOLE.vertices, WHOLE.faces[1:]))),
            "pontoon.*not closed.*near",
            "floaters[0].shape",
        ),
        (pontoon(shape=mesh_shape(TUB)), "hollow shell", "floaters[0].shape"),
        (pontoon(plate_stiffness="stiff"), "must be 'rigid'", "floaters[0].plate_stiffness"),
        (pontoon(site={"preset": "northsea"}), 'Did you mean "north-sea"', "site.preset"),
        (pontoon() | {"units": "yards"}, "units must be", "units"),
        (pontoon() | {"version": 2}, "Update Pondskater", "version"),
        (pontoon() | {"criteria": "spierling"}, 'Did you mean "spiering"', "criteria"),
        (
            pontoon() | {"loads": [{"mass": 1, "at": [900, 0, 0]}]},
            "Load 1 is 880 m from",
            "loads[0].at",
        ),
        (
            with_house(shape=box_shape([8, 8, 6], [90, 0, 4])),
            "house.*stands on nothing",
            "buildings[0].shape",
        ),
        (
            with_house(shape=box_shape([8, 8, 6], [0, 0, 9])),
            "house.*5 m above",
            "buildings[0].shape",
        ),
        (with_house(mass=1e5, floor_load=5000), "house.*both mass and floor_load", "buildings[0]"),
        (with_house(floor_load=13.04), "house.*N/m²", "buildings[0].floor_load"),
        ({}, "floaters is missing", "floaters"),
        ([], "must be an object", ""),
    ],
)
def test_a_refusal_names_the_object_and_the_cause(design, words, where):
    with pytest.raises(ps.DesignError) as caught:
        ps.check(design, "sketch")
    assert re.search(words, caught.value.message), caught.value.message
    assert caught.value.where == where


def test_python_objects_are_refused_the_same_way():
    with pytest.raises(ps.DesignError, match=r'Floater "raft": mass must be more than 0'):
        ps.Floater(name="raft", shape=box_shape([4, 4, 1]), mass=0)
    floater = ps.Floater(name="raft", shape=box_shape([4, 4, 1]))
    with pytest.raises(ps.DesignError, match='Did you mean "draft"'):
        floater.draught = 3

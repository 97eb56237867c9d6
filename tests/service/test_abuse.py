"""Seeded bad input, and many clients at once, against our own service."""

import http.client
import json
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from pondskater.service.app import create_app

from tests.response.test_cities import pair
from tests.support import CALM, box_shape, pontoon

ODD = [None, 0, -1, 1e-30, 1e30, 1e-3, 1e6, "", "x", [], {}, [0, 0, 0], [[1]], True]


def full_design():
    line = {"type": "catenary", "at": [-30, 0, 1], "anchor": [-130, 0], "length": 108}
    design = pair(
        1, {"type": "hinge", "force_capacity": 1e7}, CALM | {"water_depth": 30, "tide": 1}
    )
    design["floaters"][0]["tanks"] = [{"shape": box_shape([4, 4, 2], [-15, 0, 1]), "fill": 0.5}]
    return design | {
        "buildings": [{"shape": box_shape([8, 8, 9], [15, 0, 6]), "mass": 1e5, "period": 0.3}],
        "loads": [{"mass": 1e4, "at": [-10, 2, 6]}],
        "moorings": [
            line | {"weight": 500, "axial_stiffness": 1e8},
            {"type": "pile", "at": [30, 0, 3], "stiffness": 1e6},
        ],
        "criteria": {"limits": [{"quantity": "tilt", "max": 3}]},
    }


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def test_a_spoilt_design_is_answered_or_refused():
    client, chance, faults = create_app().test_client(), random.Random(9), []
    assert client.post("/v1/check?quality=sketch", json=full_design()).status_code == 200
    for _ in range(200):
        design = json.loads(json.dumps(full_design()))
        node, key = chance.choice(list(places(design)))
        node[key] = chance.choice(ODD)
        answer = client.post("/v1/check?quality=sketch", json=design)
        if answer.status_code >= 500 or b"NaN" in answer.data:
            faults.append((key, node[key], answer.text[:200]))
    assert faults == []


def test_eight_clients_each_get_their_own_answer(service_port):
    def ask(number):
        mass = -1 if number % 5 == 0 else 1e6 + number
        connection = http.client.HTTPConnection("127.0.0.1", service_port)
        connection.request(
            "POST", "/v1/check?quality=sketch", json.dumps(pontoon(site=CALM, mass=mass))
        )
        answer = connection.getresponse()
        body = json.loads(answer.read())
        connection.close()
        if mass < 0:
            assert answer.status in (400, 422) and "mass" in body["error"]["message"]
        else:
            assert body["floaters"][0]["mass"] == pytest.approx(mass, abs=0.1)

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(ask, range(500)))

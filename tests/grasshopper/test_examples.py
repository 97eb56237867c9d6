import json
from functools import cache

import pondskater as ps
import pytest
from pondskater.grasshopper import archive

from tests.grasshopper.running import graph_of, play
from tests.support import EXAMPLES, at, run_cli
from tools.examples.__main__ import build

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.json"))
REMESHED = {"sketch": 5e-3, "fine": 1e-3}
"""Rhino cuts a box into other triangles than the design's own."""


def assert_same_numbers(found, expected, tolerance):
    assert found["status"] == expected["status"]
    for ours, theirs in zip(found["floaters"], expected["floaters"], strict=True):
        for path in ("displacement", "draft", "gm"):
            assert at(ours, path) == pytest.approx(at(theirs, path), rel=1e-6)
    values = [sorted((c["name"], c["value"]) for c in each["checks"]) for each in (found, expected)]
    assert [v for _, v in values[0]] == pytest.approx(
        [v for _, v in values[1]], rel=tolerance, abs=1e-6
    )


@cache
def from_command(name, quality):
    return json.loads(
        run_cli("check", EXAMPLES / f"{name}.json", "--json", "--quality", quality).stdout
    )


@pytest.mark.parametrize(
    ("rhino", "folder"), [(7, EXAMPLES / "rhino7"), (8, EXAMPLES)], ids=["7", "8"]
)
@pytest.mark.parametrize("name", NAMES)
def test_a_definition_gives_the_numbers_of_its_design(name, rhino, folder, service_port, tmp_path):
    found = play("definition", rhino, service_port, tmp_path, graph=graph_of(folder / f"{name}.gh"))
    assert [words for level, words in found["messages"] if level == "red"] == []
    result = found["outputs"]["Check"]["result"]
    assert_same_numbers(result, from_command(name, result["quality"]), REMESHED[result["quality"]])
    for component, outputs in found["outputs"].items():
        assert component in ("Report", "Size", "Sweep") or any(outputs.values()), component


@pytest.mark.parametrize("name", NAMES)
def test_a_rhino_model_gives_the_numbers_of_its_design(name):
    results = [
        ps.check(ps.Design.load(EXAMPLES / f"{name}.{kind}"), "sketch").to_dict()
        for kind in ("3dm", "json")
    ]
    assert_same_numbers(*results, REMESHED["sketch"])


def test_the_examples_are_those_that_their_command_builds(tmp_path):
    build(tmp_path)
    for path in [*tmp_path.rglob("*.gh"), *tmp_path.glob("*.json")]:
        read = archive.read if path.suffix == ".gh" else json.loads
        is_same = read(path.read_bytes()) == read(
            (EXAMPLES / path.relative_to(tmp_path)).read_bytes()
        )
        assert is_same, f"{path.name} is out of date: run python -m tools.examples"

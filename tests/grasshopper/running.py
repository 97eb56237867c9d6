"""Runs the components' real scripts under Rhino's two Pythons."""

import base64
import json
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest
from pondskater.grasshopper import archive, objects
from pondskater.grasshopper.user_objects import user_objects

PYTHONS = {7: "2.7", 8: "3.9"}
HINT_NAMES = {guid: name for name, hint in objects.HINTS.items() for guid in hint[:2]}


@cache
def python_for(rhino):
    version, root = PYTHONS[rhino], Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    for path in [*root.glob(f"versions/{version}.*/bin/python"), shutil.which(f"python{version}")]:
        if path and subprocess.run([path, "-V"], capture_output=True).returncode == 0:
            return str(path)
    pytest.skip(f"Python {version} is not installed")


def node_of(container):
    """A script component as the stand-in takes it, read from its archive alone."""
    script = container.values("CodeInput") or [
        base64.b64decode(container["Script"]["Text"]).decode()
    ]
    ports = container["ParameterData"]
    inputs = [
        {
            "name": port["Name"],
            "list": port["ScriptParamAccess"] == 1,
            "hint": HINT_NAMES[str(port["TypeHintID"])],
            "sources": [str(source) for source in port.values("Source")],
        }
        for port in ports.children("InputParam")
    ]
    outputs = [
        {"name": port["Name"], "id": str(port["InstanceGuid"])}
        for port in ports.children("OutputParam")
    ]
    return {
        "id": str(container["InstanceGuid"]),
        "name": container["Name"],
        "script": script[0],
        "inputs": inputs,
        "outputs": outputs,
    }


def graph_of(path):
    nodes, values = [], {}
    for each in archive.read(path.read_bytes())["Definition"]["DefinitionObjects"].chunks:
        kind, container = each["GUID"], each["Container"]
        if kind in objects.SCRIPT.values():
            nodes.append(node_of(container))
            continue
        if kind == objects.SLIDER:
            value = container["Slider"]["Value"]
        elif kind == objects.VALUE_LIST:
            (value,) = [
                json.loads(i["Expression"]) for i in container.children("ListItem") if i["Selected"]
            ]
        else:
            value = container["ToggleValue" if kind == objects.TOGGLE else "UserText"]
        values[str(container["InstanceGuid"])] = value
    return {"nodes": nodes, "values": values}


@cache
def components(rhino):
    roots = {name: archive.read(data) for name, data in user_objects(rhino).items()}
    return {
        name.removeprefix("Pondskater_").removesuffix(".ghuser"): node_of(
            archive.read(root["Object"])
        )
        for name, root in roots.items()
        if root["BaseID"] != objects.VALUE_LIST
    }


def play(scenario, rhino, port, home, environment=None, **given):
    settings = {
        "PONDSKATER_PORT": str(port),
        "PONDSKATER_HOME": str(home),
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    done = subprocess.run(
        [python_for(rhino), Path(__file__).with_name("rhino") / "scenarios.py", scenario],
        input=json.dumps({"components": components(rhino), **given}),
        env=os.environ | settings | (environment or {}),
        capture_output=True,
        text=True,
        timeout=280,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)

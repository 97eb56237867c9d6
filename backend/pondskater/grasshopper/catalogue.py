"""The components as their folders describe them, and the script that each one runs."""

import json
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pondskater.service import DEFAULT_PORT
from pondskater.version import VERSION

CATEGORY = "Pondskater"
_PACKAGED = Path(__file__).with_name("ghcomponents")
SOURCES = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3] / "ghcomponents"
_CLIENT_IMPORT = re.compile(r"^from client\.(\w+) import (?:\([^)]*\)|.*)\n", re.MULTILINE)
_FOR_TYPES_ONLY = re.compile(r"^(MYPY = False\n|if MYPY:\n(    .*\n|\n(?=    ))+)", re.MULTILINE)


@dataclass(frozen=True)
class Port:
    name: str
    description: str
    hint: str = "none"
    is_list: bool = False


@dataclass(frozen=True)
class Component:
    name: str
    description: str
    inputs: list[Port]
    outputs: list[Port]
    script: str
    panel: str = ""
    icon: bytes | None = None
    exposure: int = 2


def load_components() -> dict[str, Component]:
    """By the name of the folder, in the order of the panels."""
    found = {
        path.parent.name: _load(path.parent) for path in sorted(SOURCES.glob("*/metadata.json"))
    }
    return dict(sorted(found.items(), key=lambda pair: (pair[1].panel, pair[1].exposure)))


def _load(folder: Path) -> Component:
    about = json.loads((folder / "metadata.json").read_text("utf-8"))
    inputs, outputs = (
        [_port(port) for port in about["ghpython"][side]]
        for side in ("inputParameters", "outputParameters")
    )
    script = _script((folder / "code.py").read_text("utf-8"), inputs, outputs)
    icon = (folder / "icon.png").read_bytes()
    return Component(
        about["name"],
        about["description"],
        inputs,
        outputs,
        script,
        about["subcategory"],
        icon,
        about["exposure"],
    )


def _port(about: dict[str, Any]) -> Port:
    is_list = about.get("scriptParamAccess") == "list"
    return Port(about["name"], about["description"], about.get("typeHintID", "none"), is_list)


def _script(code: str, inputs: list[Port], outputs: list[Port]) -> str:
    """The client's modules that the code needs, the code, and the lines that bind its ports."""
    modules: dict[str, str] = {}

    def embed(source: str) -> str:
        for name in _CLIENT_IMPORT.findall(_FOR_TYPES_ONLY.sub("", source)):
            if name not in modules:
                modules[name] = embed((SOURCES / "client" / f"{name}.py").read_text("utf-8"))
        return _CLIENT_IMPORT.sub("", _FOR_TYPES_ONLY.sub("", source))

    own = embed("from client.canvas import Canvas\n" + code)
    given = ", ".join(f'"{port.name}": {port.name}' for port in inputs)
    taken = "".join(f'{port.name} = _answers.get("{port.name}")\n' for port in outputs)
    body = "\n\n".join([*modules.values(), own])
    body = body.replace('VERSION = "unbuilt"', f'VERSION = "{VERSION}"')
    body = body.replace("DEFAULT_PORT = 0", f"DEFAULT_PORT = {DEFAULT_PORT}")
    body += "\nreturn Canvas(component).attempt(run, ports)\n"
    # Ports are globals, and Grasshopper rebinds them while our threads still run. Inside one
    # function, nothing of ours shares their namespace.
    return (
        f"# Pondskater {VERSION}. Built from the project's ghcomponents folder: edit it there.\n"
        f"def _pondskater(component, ports):\n{textwrap.indent(body, '    ')}\n\n"
        f"_answers = _pondskater(ghenv.Component, {{{given}}})\n{taken}"
    )

"""Gathers what is wired into Check as one design."""

from client.canvas import Refusal, kind_of, present, unpack
from client.shapes import shapes_of
from client.units import design_units

MYPY = False
if MYPY:
    from typing import Any, Dict, Optional

# The list in a design that each kind of part goes to.
GROUP_OF = {
    "floater": "floaters",
    "building": "buildings",
    "load": "loads",
    "load case": "load_cases",
    "connector": "connectors",
    "mooring": "moorings",
}


def assemble(ports):
    # type: (Dict[str, Any]) -> Optional[Dict[str, Any]]
    """None while there is no floater."""
    design = {"version": 1, "units": design_units()}  # type: Dict[str, Any]
    if ports["base"] is not None:
        design = dict(unpack(ports["base"], "design"))
    floaters, buildings = present(ports["floaters"]), present(ports["buildings"])
    hull = shapes_of(item for item in floaters if not kind_of(item))
    added = [("floater", {"shape": hull})] if hull else []
    for item in floaters + buildings + present(ports["parts"]):
        if kind_of(item):
            added.append((item.pondskater_kind, item.data))
        elif any(item is building for building in buildings):
            added.append(("building", {"shape": shapes_of([item])}))
        elif not any(item is floater for floater in floaters):
            raise Refusal("The parts input takes Pondskater parts, such as a Load. Wire one in.")
    if added and design.get("units", "m") != design_units():
        raise Refusal(
            "The base design is in %s and this document is in %s, so parts cannot be added. "
            "Change the document's units." % (design.get("units", "m"), design_units())
        )
    for kind, data in added:
        if kind not in GROUP_OF:
            raise Refusal("A Pondskater %s is not a part. Wire it to its own input." % kind)
        design[GROUP_OF[kind]] = design.get(GROUP_OF[kind], []) + [data]
    for key in ("site", "criteria"):
        if ports[key] is not None:
            is_name = hasattr(ports[key], "strip")
            design[key] = ports[key].strip() if is_name else unpack(ports[key], key)
    return design if design.get("floaters") else None

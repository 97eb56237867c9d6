"""The structure of an archive: the path and type of each item, without its value."""

import json
from pathlib import Path

REAL = json.loads(Path(__file__).with_name("real_structure.json").read_text())


def structure(chunk, prefix=""):
    found = {f"{prefix}{item.name}:{int(item.kind)}" for item in chunk.items}
    for child in chunk.chunks:
        if child.name != "Object":
            found |= structure(child, f"{prefix}{child.name}/")
    return found

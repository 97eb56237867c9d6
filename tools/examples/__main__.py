"""Rebuilds every example: its design, its Rhino model, and a definition for each Rhino."""

from pathlib import Path

from pondskater.design.design import Design
from pondskater.grasshopper import archive
from pondskater.grasshopper.definition import Definition

from tools.examples import cities, first_steps, studies
from tools.examples.rhino_model import write_model


def build(folder: Path) -> None:
    (folder / "rhino7").mkdir(parents=True, exist_ok=True)
    for example in [*first_steps.EXAMPLES, *studies.EXAMPLES, *cities.EXAMPLES]:
        Design.from_dict({"units": "m", **example.design}).save(folder / f"{example.name}.json")
        write_model(example.design, folder / f"{example.name}.3dm")
        for rhino, place in [(8, folder), (7, folder / "rhino7")]:
            canvas = Definition(example.name, rhino)
            example.wire(canvas)
            (place / f"{example.name}.gh").write_bytes(archive.write(canvas.archive()))


if __name__ == "__main__":
    build(Path(__file__).parents[2] / "rhino_examples")

"""The design afloat in calm water, with its waterline and G, B and M."""

from client.canvas import unpack
from client.drawn import Sheet
from client.units import to_document

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["result"] is None:
        return None
    solved = unpack(ports["result"], "result")
    sheet = Sheet(solved["drawing"], to_document(solved["units"]))
    if sheet.caption:
        canvas.warn(sheet.caption)
    outputs = {"meshes": sheet.meshes(), "waterline": sheet.lines(), "letters": sheet.lettering()}
    for name, letter in [("gravity", "G"), ("buoyancy", "B"), ("metacentre", "M")]:
        outputs[name] = [
            sheet.point(label["at"]) for label in sheet.drawing["labels"] if label["text"] == letter
        ]
    return outputs

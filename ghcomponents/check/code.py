"""Solves the design: a sketch while you drag, then fine once you rest."""

from client.assembling import assemble
from client.canvas import Parcel, Refusal
from client.drawn import Sheet
from client.jobs import forget, latest
from client.picking import column
from client.service import encode, post_json, version_warning
from client.units import to_document
from Rhino.Geometry import Point3d

MYPY = False
if MYPY:
    from typing import Any, Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    design = assemble(ports)
    if design is None:
        return forget(canvas)
    wait, chosen = bool(ports["wait"]), (ports["quality"] or "").strip().lower()
    qualities = [chosen] if chosen else ["sketch", "fine"]
    outputs = {"design": Parcel("design", design)}  # type: Ports
    try:
        steps = [solving(design, quality, wait) for quality in qualities]
        solved, is_current = latest(canvas, (design, qualities, wait), steps, wait)
    except Refusal as refusal:
        canvas.fail(refusal.words)
        if refusal.point:
            x, y, z = [value * to_document(design.get("units", "m")) for value in refusal.point]
            outputs["fault"] = Point3d(x, y, z)
        # An optimiser needs a number for every design, and a refused one must lose.
        return dict(outputs, utilisation=2 * HOPELESS)
    if solved is not None:
        outputs.update(answers(canvas, solved, is_current))
    return outputs


HOPELESS = 100.0


def solving(design, quality, wait):
    # type: (Ports, str, bool) -> Any
    def step(channel, turn):
        # type: (str, int) -> Ports
        body, query = encode(design), {"quality": quality, "channel": channel, "turn": turn}
        result, version = post_json("check", query, body)
        return {
            "result": result,
            "drawing": post_json("draw", query, body)[0],
            "body": body,
            "units": design.get("units", "m"),
            "version": version,
            "wait": wait,
        }

    return step


def answers(canvas, solved, is_current):
    # type: (Canvas, Ports, bool) -> Ports
    result = solved["result"]
    showing = result["quality"] + ("" if is_current else ", updating")
    parcel = Parcel("result", solved, "(%s, %s)" % (result["status"], result["quality"]))
    canvas.say("%s: %s" % (showing, result["status"]))
    complaints = [result["summary"]] if result["status"] != "pass" else []
    complaints += [words for words in result["warnings"] if words not in result["summary"]]
    for words in filter(None, complaints + [version_warning(solved["version"])]):
        canvas.warn(words)
    usage = column(parcel, "checks", "utilisation")
    is_hopeless = None in usage or result["status"] in ("sinks", "unstable")
    return {
        "result": parcel,
        "status": result["status"],
        "summary": result["summary"],
        "utilisation": min(max([0.0] + [u for u in usage if u]), HOPELESS - 1)
        + HOPELESS * is_hopeless,
        "tilt": column(parcel, "floaters", "tilt.peak"),
        "deflection": column(parcel, "buildings", "top.deflection.peak"),
        "acceleration": column(parcel, "buildings", "top.acceleration.felt.peak"),
        "geometry": Sheet(solved["drawing"], to_document(solved["units"])).meshes(),
        "showing": showing,
    }

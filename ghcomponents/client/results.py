"""For components that take Check's result."""

from client.canvas import Canvas, unpack
from client.drawn import Sheet
from client.jobs import forget, latest
from client.service import post_json
from client.units import to_document

MYPY = False
if MYPY:
    from typing import Any, Dict, Optional, Tuple


def ask_about(canvas, result, *questions):
    # type: (Canvas, Any, Tuple[str, Dict[str, Any]]) -> Any
    """For each route and query, the service's answer about the design behind a result.

    None while there are no answers yet.
    """
    if result is None:
        return forget(canvas)
    solved = unpack(result, "result")
    quality = {"quality": solved["result"]["quality"]}
    asked = [
        (route, dict(query, **quality) if route in ("draw", "animation") else query)
        for route, query in questions
    ]

    def ask(channel, turn):
        # type: (str, int) -> Any
        return [post_json(route, query, solved["body"])[0] for route, query in asked]

    return latest(canvas, (solved["body"], asked), [ask], solved["wait"])[0]


def drawing_of(canvas, result, view, query):
    # type: (Canvas, Any, str, Dict[str, Any]) -> Optional[Sheet]
    found = ask_about(canvas, result, ("draw", dict(query, view=view)))
    return found and Sheet(found[0], to_document(result.data["units"]))


def chart_of(drawing, ports):
    # type: (Dict[str, Any], Dict[str, Any]) -> Dict[str, Any]
    """The outputs of a chart that the `origin` and `size` inputs place."""
    return Sheet(drawing, ports["size"] or 20 * to_document("m"), ports["origin"]).charted()


def map_of(drawing, ports):
    # type: (Dict[str, Any], Dict[str, Any]) -> Dict[str, Any]
    """Likewise for a map of coloured cells."""
    sheet = Sheet(drawing, ports["size"] or 20 * to_document("m"), ports["origin"])
    return {"map": sheet.meshes(["legend"]), "axes": sheet.charted()["axes"]}


def ask_alone(canvas, route, query):
    # type: (Canvas, str, Dict[str, Any]) -> Any
    """The answer of a route that takes no design, with its warnings shown. None until it is in."""
    answer = latest(canvas, query, [lambda channel, turn: post_json(route, query, b"")[0]])[0]
    for words in answer.get("warnings", []) if answer else []:
        canvas.warn(words)
    return answer


def study(canvas, result, route, query):
    # type: (Canvas, Any, str, Dict[str, Any]) -> Any
    """The answer of a long search from a result's design, with its warnings shown.

    None until the answer for this very design is in. The search starts once Check has rested.
    """
    if result is None:
        return forget(canvas)
    solved = unpack(result, "result")

    def ask(channel, turn):
        # type: (str, int) -> Any
        return post_json(route, dict(query, channel=channel, turn=turn), solved["body"])[0]

    steps = [lambda channel, turn: None, ask]
    answer, is_current = latest(canvas, (solved["body"], query), steps, solved["wait"])
    if answer is None or not is_current:
        return canvas.say("working...")
    for words in answer["warnings"]:
        canvas.warn(words)
    return answer

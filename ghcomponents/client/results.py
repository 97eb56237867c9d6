"""For components that take Check's result."""

from client.canvas import Canvas, unpack
from client.drawn import Sheet
from client.jobs import forget, latest
from client.service import post_json
from client.units import to_document

MYPY = False
if MYPY:
    from typing import Any, Dict, Optional


def ask_about(canvas, result, route, query):
    # type: (Canvas, Any, str, Dict[str, Any]) -> Any
    """The service's answer about the design behind a result, or None while there is none."""
    if result is None:
        return forget(canvas)
    solved = unpack(result, "result")
    query = dict(query, quality=solved["result"]["quality"])

    def ask(channel, turn):
        # type: (str, int) -> Any
        return post_json(route, query, solved["body"])[0]

    return latest(canvas, (solved["body"], query), [ask], solved["wait"])[0]


def drawing_of(canvas, result, view, query):
    # type: (Canvas, Any, str, Dict[str, Any]) -> Optional[Sheet]
    drawing = ask_about(canvas, result, "draw", dict(query, view=view))
    return drawing and Sheet(drawing, to_document(result.data["units"]))


def chart_of(drawing, ports):
    # type: (Any, Dict[str, Any]) -> Optional[Dict[str, Any]]
    """The outputs of a chart that the `origin` and `size` inputs place."""
    return (
        drawing
        and Sheet(drawing, ports["size"] or 20 * to_document("m"), ports["origin"]).charted()
    )

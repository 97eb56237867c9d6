"""The Flask application: routes in, JSON out, and every failure as a message."""

import json
from collections.abc import Callable
from functools import partial

from flask import Flask, Response
from pydantic import BaseModel
from werkzeug.exceptions import HTTPException

import pondskater.service.openapi  # noqa: F401  (adds its route)
from pondskater.errors import DesignError
from pondskater.service.guards import admit
from pondskater.service.requests import read_query
from pondskater.service.routes import ROUTES, Route, Workshop
from pondskater.version import VERSION

MOST_BYTES = 48 * 2**20
_PLAIN_WORDS = {
    404: "There is no such route. GET /v1/openapi.json lists them.",
    405: "This route does not take that method. GET /v1/openapi.json lists them.",
    413: f"The request is over {MOST_BYTES // 2**20} MB. Send coarser meshes.",
}


def create_app(token: str | None = None, stop: Callable[[], None] = lambda: None) -> Flask:
    app, workshop = Flask("pondskater", static_folder=None), Workshop(stop)
    app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES
    app.before_request(lambda: admit(token))
    for route in ROUTES:
        app.add_url_rule(
            route.path, route.path, partial(_serve, workshop, route), methods=[route.method]
        )

    @app.errorhandler(DesignError)
    def refuse(error: DesignError) -> Response:
        return _refusal(400, error)

    @app.errorhandler(HTTPException)
    def decline(error: HTTPException) -> Response:
        code = error.code or 500
        if cause := getattr(error, "original_exception", None):
            text = f"Pondskater failed on this design ({type(cause).__name__}). Please report it."
            return _refusal(code, DesignError(text))
        return _refusal(code, DesignError(_PLAIN_WORDS.get(code, str(error.description))))

    @app.after_request
    def sign(response: Response) -> Response:
        response.headers["X-Pondskater"] = VERSION
        response.headers["X-Content-Type-Options"] = "nosniff"
        return response

    return app


def _serve(workshop: Workshop, route: Route) -> Response:
    answer = route.handle(workshop, read_query(route.query) if route.query else None)
    if isinstance(answer, str):
        return Response(answer, mimetype=str(route.answer))
    text = (
        answer.model_dump_json()
        if isinstance(answer, BaseModel)
        else json.dumps(answer, allow_nan=False)
    )
    return Response(text, mimetype="application/json")


def _refusal(status: int, error: DesignError) -> Response:
    body = json.dumps({"error": error.to_dict()})
    return Response(body, status, mimetype="application/json")

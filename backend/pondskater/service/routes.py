"""The routes. Each is described once, for Flask and for OpenAPI alike."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel, Field

from pondskater.api import Solution, solve
from pondskater.assessment.result import Result
from pondskater.design.base import Part
from pondskater.design.design import Design
from pondskater.drawing.animation import animate
from pondskater.drawing.charts import limit_map
from pondskater.drawing.drawing import Drawing
from pondskater.drawing.views import View, draw
from pondskater.quality import Quality
from pondskater.recent import Recent
from pondskater.report import page
from pondskater.service.requests import Query, body_key, read_design
from pondskater.service.scheduler import Scheduler
from pondskater.studies.heeling import Form, FormQuery, GzCurve, GzQuery, form, gz
from pondskater.studies.history import History, HistoryQuery, history_of
from pondskater.studies.limit_chart import ChartQuery, LimitChart, limit_chart
from pondskater.studies.screening import Screening, TowerQuery, screen
from pondskater.version import VERSION


def _weight(solution: Solution) -> int:
    """Roughly in kilobytes. A face takes about two, as a model and as arrays."""
    bodies = solution.scheme.bodies
    return sum(25_000 + 2 * len(body.hull.solid.faces) for body in bodies)


@dataclass
class Workshop:
    """The state of one service."""

    stop: Callable[[], None]
    scheduler: Scheduler = field(default_factory=Scheduler)
    solutions: Recent[Solution] = field(default_factory=lambda: Recent(200_000, _weight))

    def solution(self, query: Query) -> Solution:
        """Of the design in the request. Drawings of a design just checked reuse its solve."""

        def work() -> Solution:
            design = read_design()
            with self.scheduler.slot(query.quality == "sketch", query.channel, query.turn):
                return solve(design, query.quality)

        if query.channel:
            self.scheduler.announce(query.channel, query.turn)
        return self.solutions.get((body_key(), query.quality), work)


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    handle: Callable[[Workshop, Any], BaseModel | dict[str, Any] | str]
    query: type[Part] | None
    body: type[BaseModel] | None
    answer: type[BaseModel] | str | None
    """A model, a media type, or None for plain JSON."""


ROUTES: list[Route] = []


def route(
    method: str,
    path: str,
    query: type[Part] | None = None,
    body: type[BaseModel] | None = None,
    answer: type[BaseModel] | str | None = None,
) -> Callable[[Callable[..., Any]], None]:
    return lambda handle: ROUTES.append(Route(method, path, handle, query, body, answer))


@route("GET", "/v1/health")
def health(workshop: Workshop, query: None) -> dict[str, Any]:
    """The product's name and version."""
    return {"name": "pondskater", "version": VERSION}


@route("POST", "/v1/check", Query, Design, Result)
def check(workshop: Workshop, query: Query) -> Result:
    """Solve a design and judge it."""
    return workshop.solution(query).result


class DrawQuery(Query, View):
    pass


@route("POST", "/v1/draw", DrawQuery, Design, Drawing)
def drawing(workshop: Workshop, query: DrawQuery) -> Drawing:
    """Draw a design as meshes, lines and labels."""
    return draw(workshop.solution(query), query)


@route("POST", "/v1/report", Query, Design, "text/html")
def report(workshop: Workshop, query: Query) -> str:
    """The report, as one HTML file."""
    return page.report(workshop.solution(query))


@route("POST", "/v1/gz", GzQuery, Design, GzCurve)
def righting(workshop: Workshop, query: GzQuery) -> GzCurve:
    """The GZ curve of one floater."""
    with workshop.scheduler.slot(urgent=True):
        return gz(read_design(), query.angles, query.axis, query.floater)


@route("POST", "/v1/form", FormQuery, Design, Form)
def curves_of_form(workshop: Workshop, query: FormQuery) -> Form:
    """One floater's hydrostatics against its draft."""
    with workshop.scheduler.slot(urgent=True):
        return form(read_design(), query.drafts, query.floater)


class HistoryRequest(Query, HistoryQuery):
    pass


@route("POST", "/v1/history", HistoryRequest, Design, History)
def history(workshop: Workshop, query: HistoryRequest) -> History:
    """The motion in time."""
    solution = workshop.solution(query)
    with workshop.scheduler.slot(urgent=False):
        return history_of(solution, query)


@route("POST", "/v1/animation", HistoryRequest, Design, Drawing)
def animation(workshop: Workshop, query: HistoryRequest) -> Drawing:
    """The same motion as meshes, with their weights frame by frame."""
    solution = workshop.solution(query)
    with workshop.scheduler.slot(urgent=False):
        return animate(solution, query)


class ScreeningRequest(TowerQuery):
    compare: Quality | None = Field(
        default=None, description="The quality of a full check beside it."
    )


@route("POST", "/v1/three-mass", ScreeningRequest, None, Screening)
def screening(workshop: Workshop, query: ScreeningRequest) -> Screening:
    """Spiering's screening method, for one tower."""
    with workshop.scheduler.slot(urgent=query.compare != "fine"):
        return screen(**query.model_dump())


@route("POST", "/v1/chart", ChartQuery, None, LimitChart)
def chart(workshop: Workshop, query: ChartQuery) -> LimitChart:
    """Spiering's screening method, for a grid of heights and widths."""
    with workshop.scheduler.slot(urgent=True):
        return limit_chart(**query.model_dump())


@route("POST", "/v1/chart-drawing", ChartQuery, None, Drawing)
def chart_drawing(workshop: Workshop, query: ChartQuery) -> Drawing:
    """The same grid as a coloured mesh."""
    with workshop.scheduler.slot(urgent=True):
        return limit_map(limit_chart(**query.model_dump()))


@route("POST", "/v1/stop")
def stop(workshop: Workshop, query: None) -> dict[str, Any]:
    """Stop the service."""
    workshop.stop()
    return {"stopping": True}

"""Criteria as data: limits on named quantities, each with its source."""

import json
from functools import cache
from importlib.resources import files
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from pondskater.design.base import Number, Part, folded
from pondskater.errors import suggestion

Quantity = Literal[
    "gm",
    "tilt",
    "freeboard",
    "keel_immersion",
    "seabed_clearance",
    "horizontal_acceleration",
    "vertical_acceleration",
]
DEFAULT_SET = "spiering"
_FOLDER = files("pondskater.design") / "criteria_sets"


def set_names() -> list[str]:
    return sorted(entry.name.removesuffix(".json") for entry in _FOLDER.iterdir())


def _known_set(name: str) -> str:
    if folded(name) not in set_names():
        raise ValueError(f'"{name}" is not a known criteria set. {suggestion(name, set_names())}')
    return folded(name)


SetName = Annotated[str, AfterValidator(_known_set)]


class Limit(Part):
    quantity: Quantity = Field(description="The quantity to limit.")
    min: Number | None = Field(default=None, description="The least value that passes.")
    max: Number | None = Field(default=None, description="The greatest value that passes.")
    source: str = Field(default="the design's own limit", description="Where the limit comes from.")

    @model_validator(mode="after")
    def _has_one_bound(self) -> Self:
        if (self.min is None) == (self.max is None):
            raise ValueError("needs either min or max. Give one of them")
        return self


class Criteria(Part):
    """The user's own limits. One on the same quantity replaces that of the set it extends."""

    extends: SetName | None = Field(default=None, description="The name of a set to start from.")
    limits: list[Limit] = Field(default=[], description="A list of limits.")

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if not self.limits and self.extends is None:
            raise ValueError('has no limits. Give some, or name a set in "extends"')
        return self

    def all_limits(self) -> list[Limit]:
        own = {limit.quantity for limit in self.limits}
        inherited = named_set(self.extends).all_limits() if self.extends else []
        return [limit for limit in inherited if limit.quantity not in own] + self.limits


CriteriaChoice = Annotated[
    Annotated[SetName, Tag("<name>")] | Annotated[Criteria, Tag("<own>")],
    Discriminator(lambda value: "<name>" if isinstance(value, str) else "<own>"),
]


@cache
def named_set(name: str) -> Criteria:
    return Criteria.model_validate(json.loads((_FOLDER / f"{name}.json").read_text("utf-8")))

"""Criteria as data: limits on named quantities, each with its source."""

import json
from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from pondskater.design.base import Number, Part, Positive, folded
from pondskater.design.quantities import QUANTITIES
from pondskater.errors import suggestion

DEFAULT_SET = "spiering"
_FOLDER = files("pondskater.design") / "criteria_sets"


def set_names() -> list[str]:
    return sorted(entry.name.removesuffix(".json") for entry in _FOLDER.iterdir())


def _known_set(name: str) -> str:
    if folded(name) not in set_names():
        raise ValueError(f'"{name}" is not a known criteria set. {suggestion(name, set_names())}')
    return folded(name)


def _known_quantity(name: str) -> str:
    key = folded(name).replace("-", "_")
    if key not in QUANTITIES:
        raise ValueError(f'"{name}" is not a known quantity. {suggestion(name, list(QUANTITIES))}')
    return key


SetName = Annotated[str, AfterValidator(_known_set)]


def _listed(names: Any) -> Any:
    return [names] if isinstance(names, str) else names or []


class Limit(Part):
    quantity: Annotated[str, AfterValidator(_known_quantity)] = Field(
        description="The quantity to limit."
    )
    min: Number | None = Field(default=None, description="The least value that passes.")
    max: Number | None = Field(default=None, description="The greatest value that passes.")
    source: str = Field(default="the design's own limit", description="Where the limit comes from.")
    second_hand: bool = Field(
        default=False, description="True if that source was not read at first hand."
    )
    sea: Literal["storm", "everyday"] | None = Field(
        default=None,
        description="The sea to judge in: storm or everyday. Comfort is judged in the everyday "
        "one, if there is one.",
    )
    duration: Positive | None = Field(
        default=None, description="A time in s. Peaks are then its expected maximum."
    )

    @model_validator(mode="after")
    def _has_one_bound(self) -> Self:
        if (self.min is None) == (self.max is None):
            raise ValueError("needs either min or max. Give one of them")
        return self


class Criteria(Part):
    """The user's own limits. One on the same quantity replaces that of the set it extends."""

    extends: Annotated[list[SetName], Field(max_length=50), BeforeValidator(_listed)] = Field(
        default=[], description="The sets to start from, by name."
    )
    limits: list[Limit] = Field(
        default=[], fail_fast=True, max_length=2000, description="A list of limits."
    )

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if not self.limits and not self.extends:
            raise ValueError('has no limits. Give some, or name a set in "extends"')
        return self

    def all_limits(self) -> list[Limit]:
        own = {limit.quantity for limit in self.limits}
        inherited = [
            limit for name in dict.fromkeys(self.extends) for limit in named_set(name).all_limits()
        ]
        return [limit for limit in inherited if limit.quantity not in own] + self.limits


CriteriaChoice = Annotated[
    Annotated[SetName, Tag("<name>")] | Annotated[Criteria, Tag("<own>")],
    Discriminator(lambda value: "<name>" if isinstance(value, str) else "<own>"),
    BeforeValidator(lambda value: {"extends": value} if isinstance(value, list) else value),
]


@cache
def named_set(name: str) -> Criteria:
    return Criteria.model_validate(json.loads((_FOLDER / f"{name}.json").read_text("utf-8")))

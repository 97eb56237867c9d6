"""Criteria as data: limits on named quantities, each with its source."""

import json
from importlib.resources import files
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    ValidationInfo,
    field_validator,
    model_validator,
)

from pondskater.design.base import Name, Number, Part, Positive, folded
from pondskater.design.combinations import AS_BUILT, Combination
from pondskater.design.measures import measure_limit
from pondskater.errors import suggestion

DEFAULT_SET = "general"
_FOLDER = files("pondskater.design") / "criteria_sets"


def set_names() -> list[str]:
    return sorted(entry.name.removesuffix(".json") for entry in _FOLDER.iterdir())


def _known_set(name: str) -> str:
    if folded(name) not in set_names():
        raise ValueError(f'"{name}" is not a known criteria set. {suggestion(name, set_names())}')
    return folded(name)


def _known_quantity(name: str) -> str:
    # The registry lies downstream of the design, and is loaded only when a limit is given.
    from pondskater.checks.registry import quantities

    key = folded(name).replace("-", "_")
    if key not in quantities():
        raise ValueError(f'"{name}" is not a known quantity. {suggestion(name, [*quantities()])}')
    return key


SetName = Annotated[str, AfterValidator(_known_set)]


def _listed(names: Any) -> Any:
    return [names] if isinstance(names, str) else names or []


class Limit(Part):
    """A least or a greatest value of one quantity."""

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
    statistic: Annotated[Literal["peak", "extreme"], BeforeValidator(folded)] | None = Field(
        default=None,
        description="What is limited: the peak, or the extreme in the storm's duration. "
        "Connectors and moorings are judged at the extreme, and the rest at the peak.",
    )
    combinations: Annotated[list[Name], Field(max_length=100), BeforeValidator(_listed)] = Field(
        default=[],
        description='The load combinations to judge it in, by name, or "as built". Without any, '
        "it is judged in the design's own conditions.",
    )
    scope: bool = Field(
        default=False, description="True if its source does not apply to a design that fails it."
    )

    @model_validator(mode="after")
    def _is_steady_if_combined(self) -> Self:
        if not set(self.combinations) - {AS_BUILT}:
            return self
        from pondskater.checks.registry import quantities

        known = [name for name, each in quantities().items() if each.suits_steady_loads]
        if self.quantity not in known:
            raise ValueError(
                f"limits {self.quantity} in a combination, where nothing moves. Limit a steady "
                "quantity, such as gm, steady_tilt or steady_freeboard"
            )
        return self

    @field_validator("min", "max", mode="before")
    @classmethod
    def _read_in_its_quantitys_unit(cls, value: Any, info: ValidationInfo) -> Any:
        from pondskater.checks.registry import quantities

        if not isinstance(value, str) or "quantity" not in info.data:
            return value
        return measure_limit(value, quantities()[info.data["quantity"]].unit)

    @model_validator(mode="after")
    def _has_one_bound(self) -> Self:
        if (self.min is None) == (self.max is None):
            raise ValueError("needs either min or max. Give one of them")
        if self.duration is not None and self.statistic == "peak":
            raise ValueError("has a duration, which a peak does not depend on. Remove one of them")
        return self

    @property
    def replaces_others(self) -> bool:
        """A limit on survival in the everyday sea stands beside the storm's, and not for it."""
        from pondskater.checks.registry import quantities

        return self.sea != "everyday" or quantities()[self.quantity].is_comfort

    @property
    def is_from_a_set(self) -> bool:
        return any(self is each for name in set_names() for each in named_set(name).limits)


class Criteria(Part):
    """The user's own limits. Each replaces a set's limit on the same quantity and statistic."""

    extends: Annotated[list[SetName], Field(max_length=50), BeforeValidator(_listed)] = Field(
        default=[], description="The sets to start from, by name."
    )
    limits: list[Limit] = Field(
        default=[], fail_fast=True, max_length=2000, description="A list of limits."
    )
    combinations: list[Combination] = Field(
        default=[],
        fail_fast=True,
        max_length=30,
        description="Load combinations for the limits. Each replaces a set's of the same name.",
    )

    @model_validator(mode="after")
    def _limits_something(self) -> Self:
        if not self.limits and not self.extends:
            raise ValueError('has no limits. Give some, or name a set in "extends"')
        known = [AS_BUILT, *(each.name for each in self.all_combinations())]
        asked = [name for limit in self.all_limits() for name in limit.combinations]
        for name in (name for name in asked if name not in known):
            raise ValueError(f'has no combination "{name}". {suggestion(name, known)}')
        own = [each.name for each in self.combinations]
        for name in own:
            if name not in asked or name == AS_BUILT or own.count(name) > 1:
                raise ValueError(
                    f'has a combination "{name}" that no limit asks for, or whose name is taken. '
                    "Give it a name of its own, and list that in a limit's combinations"
                )
        return self

    def all_limits(self) -> list[Limit]:
        def key(limit: Limit) -> object:
            return limit.quantity, limit.statistic, frozenset(limit.combinations)

        own = {key(limit) for limit in self.limits if limit.replaces_others}
        inherited = {id(each): each for name in self.extends for each in limits_of(name)}
        kept = [each for each in inherited.values() if key(each) not in own]
        return kept + self.limits

    def all_combinations(self) -> list[Combination]:
        inherited = [each for name in self.extends for each in combinations_of(name)]
        return list({each.name: each for each in (*inherited, *self.combinations)}.values())


CriteriaChoice = Annotated[
    Annotated[SetName, Tag("<name>")] | Annotated[Criteria, Tag("<own>")],
    Discriminator(lambda value: "<name>" if isinstance(value, str) else "<own>"),
    BeforeValidator(lambda value: {"extends": value} if isinstance(value, list) else value),
]


def limits_of(criteria: str | Criteria) -> list[Limit]:
    return (named_set(criteria) if isinstance(criteria, str) else criteria).all_limits()


def combinations_of(criteria: str | Criteria) -> list[Combination]:
    return (named_set(criteria) if isinstance(criteria, str) else criteria).all_combinations()


_sets: dict[str, Criteria] = {}


def named_set(name: str) -> Criteria:
    """Threads that read one at once all get the first, since its limits are known by identity."""
    if name not in _sets:
        text = (_FOLDER / f"{name}.json").read_text("utf-8")
        _sets.setdefault(name, Criteria.model_validate(json.loads(text)))
    return _sets[name]

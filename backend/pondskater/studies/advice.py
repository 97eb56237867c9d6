"""From "it fails" to "change this"."""

from functools import partial
from typing import Any

from pydantic import Field

from pondskater.api import Progress, Solution, as_design, judge, solve
from pondskater.checks.result import Check, Record, Result, Status
from pondskater.checks.verdict import Judgement
from pondskater.checks.words import title
from pondskater.design.design import Design
from pondskater.design.reshaping import HOW_IT_STRETCHES, Reshaper
from pondskater.parallel import parallel_map
from pondskater.quality import Quality
from pondskater.studies.causes import why
from pondskater.studies.home_levers import home_levers
from pondskater.studies.levers import Lever, levers
from pondskater.studies.pulling import Pull
from pondskater.studies.trials import stands, tried, usage


class Suggestion(Record):
    """One change that was solved, and mends a check."""

    check: str = Field(description="The name of the check that it mends.")
    change: str = Field(description="What to change, in words.")
    value: float | None = Field(
        description="That check's worst value after the change, in the check's unit."
    )
    status: Status = Field(description="Of the changed design.")
    breaks: list[str] = Field(description="Checks that passed before, and would fail.")
    still_fails: list[str] = Field(description="Checks that failed before, and still would.")
    outcome: str = Field(description="Those two in words.")
    design: dict[str, Any] = Field(description="The changed design, standing alone.")


class Failure(Record):
    """A check that fails."""

    check: str = Field(description="Its name.")
    where: str = Field(description="Its subject, heading and condition, in words.")
    why: str = Field(description="Its cause, in words.")
    no_cure: str | None = Field(description="What was tried, if no change in range mends it.")


class Advice(Record):
    """Why a design fails, and what would mend it."""

    status: Status = Field(description="Of the design as it is.")
    quality: Quality = Field(description="At which the changes were solved.")
    summary: str = Field(description="The outcome in words.")
    failures: list[Failure] = Field(description="One for each quantity that fails.")
    suggestions: list[Suggestion] = Field(description="By check. Those that pass all come first.")
    assumptions: list[str] = Field(description="Every default that was used.")
    warnings: list[str] = Field(description="Every step outside a method's range.")


def _suggestion(
    pull: Pull, check: str, quality: Quality, is_thorough: bool
) -> tuple[float, Suggestion] | None:
    """With its rank among equals, from the share of its lever's range that it takes."""
    if check not in pull.lever.helps:
        return None
    # A hull that only just floats is no answer, so buoyancy is mended with freeboard if it can be.
    share = pull.least("freeboard", is_thorough=False) if check == "buoyancy" else None
    share = share or pull.least(check, is_thorough)
    if share is None:
        return None
    value = pull.lever.at(share)
    design = pull.lever.design(value)
    result = pull.result(share) if quality == "sketch" else tried(judge, design, quality)
    if result is None or usage(result, check) > 1:
        return None
    before, after = _failed(pull.result(0) or result), _failed(result)
    lists = {"breaks": sorted(after - before), "still fails": sorted(after & before)}
    outcome = "; ".join(f"{verb} {', '.join(names)}" for verb, names in lists.items() if names)
    return share - pull.lever.goes_first, Suggestion(
        check=check,
        change=pull.lever.words(value) + ".",
        value=next((each.value for each in result.checks if each.name == check), None),
        status=result.status,
        breaks=lists["breaks"],
        still_fails=lists["still fails"],
        outcome=outcome.replace("_", " ").replace(" gm", " GM") or "passes everything",
        design=design,
    )


def _suggestions(pulls: list[Pull], check: str, quality: Quality) -> list[Suggestion]:
    """Only a thorough search may say that there are none."""
    for is_thorough in (False, True):
        suggest = partial(_suggestion, check=check, quality=quality, is_thorough=is_thorough)
        if found := [pair for pair in parallel_map(suggest, pulls) if pair]:
            found.sort(key=lambda pair: (len(pair[1].breaks), len(pair[1].still_fails), pair[0]))
            return [suggestion for _, suggestion in found]
    return []


def _failed(result: Result | Judgement) -> set[str]:
    return {check.name for check in result.checks if not check.passed}


def advise(
    design: Design | dict[str, Any],
    quality: Quality = "sketch",
    *,
    progress: Progress | None = None,
) -> Advice:
    """Says why each failed check fails, and the smallest single changes that mend it.

    Changes are found at `sketch`, with its error band to spare. `fine` solves each again.
    """
    design, say = as_design(design), progress or (lambda _: None)
    solution = solve(design, quality, progress)
    if quality == "sketch" and any(check.too_close for check in solution.result.checks):
        solution = solve(design, "fine", progress)
    result, checks = solution.result, _to_mend(solution.result)
    found: list[Lever] = []
    if checks:
        reshaper, failed = Reshaper(design), set(checks)
        found = home_levers(reshaper, result, failed) + levers(reshaper, result, failed)
    pulls, failures, suggestions = [Pull(lever, {0: result}) for lever in found], [], []
    for number, (name, check) in enumerate(checks.items(), 1):
        count = sum(name in lever.helps for lever in found)
        say(f"Trying changes for {title(check)}, check {number} of {len(checks)}: {count} to try")
        suggestions += (own := _suggestions(pulls, name, quality))
        failures.append(_failure(solution, check, None if own else found))
    margin = (
        "Each change is solved at sketch, and mends its check with the error band to spare. "
        "A narrow passing range between the steps that are tried may be missed: sizing finds those."
    )
    return Advice(
        status=result.status,
        quality=quality,
        summary=_summary(result, failures, suggestions),
        failures=failures,
        suggestions=suggestions,
        assumptions=[margin, HOW_IT_STRETCHES] * bool(checks) + result.assumptions,
        warnings=[words for words in result.warnings if words not in result.summary],
    )


def _to_mend(result: Result) -> dict[str, Check]:
    """The worst of each name."""
    failed = [check for check in result.checks if not check.passed]
    if not stands(result):
        # Its other checks have no value only because it does not stand.
        failed = [check for check in failed if check.value is not None] or failed[:1]
    found: dict[str, Check] = {}
    for check in failed:
        found.setdefault(check.name, check)
    return found


def _failure(solution: Solution, check: Check, in_vain: list[Lever] | None) -> Failure:
    no_cure = None
    if in_vain is not None:
        ends = [lever.words(lever.at(1)) for lever in in_vain if check.name in lever.helps]
        no_cure = f"No single change in range mends {title(check)}."
        no_cure += f" These went furthest: {'; '.join(ends)}." * bool(ends)
    return Failure(check=check.name, where=check.where, why=why(solution, check), no_cure=no_cure)


def _summary(result: Result, failures: list[Failure], suggestions: list[Suggestion]) -> str:
    if not failures:
        return result.summary + " Nothing needs to change." * (result.status == "pass")
    cures = [each for each in suggestions if each.status == "pass"]
    count = f"{len(failures)} check{'s' * (len(failures) > 1)} to mend."
    if cures:
        return f"{count} One change passes everything: {cures[0].change}"
    if suggestions:
        return f"{count} None of these changes passes everything: apply one, and ask again."
    return f"{count} No single change in range does it."

"""`pondskater check`."""

import typer

from pondskater.cli.common import (
    AsJson,
    DraftOption,
    File,
    QualityName,
    QualityOption,
    SiteOption,
    UnitsOption,
    load_design,
    progress,
)


def check(
    file: File,
    as_json: AsJson = False,
    quality: QualityOption = QualityName.fine,
    site: SiteOption = None,
    units: UnitsOption = None,
    draft: DraftOption = None,
) -> None:
    """Solve a design and say which limits it passes."""
    with progress() as say:
        say(f'Opening "{file.name}"')
        from pondskater.api import solve

        solution = solve(load_design(file, site, units, draft), quality.value, say)
    if as_json:
        print(solution.result.to_json())
    else:
        from pondskater.cli.summary import print_summary

        print_summary(solution.result)
    raise typer.Exit(0 if solution.result.status == "pass" else 1)

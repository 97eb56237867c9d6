"""`pondskater check`."""

import typer

from pondskater.cli.common import (
    AsJson,
    DraftOption,
    File,
    QualityName,
    QualityOption,
    ReportOption,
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
    report: ReportOption = None,
) -> None:
    """Solve a design and say which limits it passes."""
    with progress() as say:
        say(f'Opening "{file.name}"')
        from pondskater.api import solve

        solution = solve(load_design(file, site, units, draft), quality.value, say)
        if report is not None:
            from pondskater.design.files.text import write_atomically
            from pondskater.report import page

            say(f'Writing "{report}"')
            write_atomically(report, page.report(solution))
    if as_json:
        print(solution.result.to_json())
    else:
        from pondskater.cli.summary import print_summary

        print_summary(solution.result)
    raise typer.Exit(0 if solution.result.status == "pass" else 1)


def export(
    file: File, site: SiteOption = None, units: UnitsOption = None, draft: DraftOption = None
) -> None:
    """Print a design as JSON that stands alone, with the shapes from its files inside it."""
    import json

    from pondskater.design.resolve.solids import self_contained

    design = load_design(file, site, units, draft)
    notes = design.reading_notes()
    print(json.dumps(self_contained(design, notes).to_dict()))
    for warning in notes.warnings:
        typer.echo(warning, err=True)

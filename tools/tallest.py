"""The tallest tower at each of Spiering's sites, for docs/studies.md.

Run: python -m tools.tallest FOLDER. The tables are kept in FOLDER, so that it can resume.
"""

import sys
from pathlib import Path

import pondskater as ps
from pondskater.report.maps import feasibility_figure
from pondskater.report.page import study_page
from pondskater.studies.sweeps.feasibility import feasibility
from pondskater.studies.sweeps.plan import Plan
from pondskater.studies.sweeps.sweep import Sweep

from tools.browser import open_browser
from tools.docs import DOCS, table
from tools.examples.studies import TALLEST

SITES = ("equator", "north-sea", "north-atlantic")
VARY = {
    "floater_width": range(100, 701, 50),
    "building_size": range(50, 901, 50),
    "floater_draft": [15, 25, 45],
}


def tallest(site: str, found: Sweep) -> list[str]:
    """Of those that pass at `fine` too, the tallest on the least water displaced."""
    jobs = Plan(TALLEST | {"site": site}, VARY, "fine").jobs()
    hopeful = [
        (job, row)
        for job, row in zip(jobs, found.rows, strict=True)
        if row["out:status"] == "pass" or row["too close to call"] == "yes"
    ]
    hopeful.sort(
        key=lambda p: (-float(p[1]["in:building_size"] or 0), p[1]["out:displacement (kg)"])
    )
    for job, _ in hopeful:
        if (result := ps.check(job.design(), "fine")).status == "pass":
            sizes = ("building_size", "floater_width", "floater_draft")
            worst = result.checks[0]
            closest = f"{worst.name.replace('_', ' ')}, {worst.utilisation:.0%}"
            figures = [f"{job.values[name]:g} m" for name in sizes]
            return [f"`{site}`", *figures, closest, f"{result.error_band:.0%}"]
    return [f"`{site}`", "none", "", "", "", ""]


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    sweeps = {s: ps.sweep(TALLEST | {"site": s}, VARY, csv=folder / f"{s}.csv") for s in SITES}
    headings = ["Site", "Tower", "Platform", "Draft", "Closest check", "Error band"]
    print(table(headings, [tallest(site, found) for site, found in sweeps.items()]))
    with open_browser() as browser:
        for site, found in sweeps.items():
            figure = feasibility_figure(site, feasibility(found))
            page = browser.new_page(viewport={"width": 640, "height": 800})
            page.set_content(study_page(site, "", [figure], [], [], []))
            page.wait_for_selector("body[data-ready]")
            page.locator("figure").screenshot(path=DOCS / f"tallest-{site}.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

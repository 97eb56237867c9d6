import pytest
from pondskater.api import solve
from pondskater.report.page import report

from tests.support import pontoon, tower_design
from tools.browser import browser_path, open_browser

NAME = '</script><img src=x onerror="document.title=1"><b>{{7*7}}'


@pytest.mark.skipif(browser_path() is None, reason="no Chromium or Chrome is installed")
def test_the_report_works_offline_and_names_stay_text(tmp_path):
    design = tower_design()
    design["floaters"][0]["name"] = design["buildings"][0]["name"] = NAME
    path = tmp_path / "report.html"
    path.write_text(report(solve(design, "sketch")), "utf-8")
    problems, requests = [], []
    with open_browser() as browser:
        page = browser.new_context(offline=True, reduced_motion="reduce").new_page()
        page.on(
            "console", lambda message: message.type == "error" and problems.append(message.text)
        )
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        page.wait_for_selector("body[data-ready]")

        def top():
            return page.evaluate("document.getElementById('scene').data[1].x.at(-1)")

        before = top()
        page.locator("#phase").fill("120")
        moved = top()
        page.locator("#gain").fill("10")
        assert len({before, moved, top()}) == 3
        page.click("#play")
        page.wait_for_function("document.getElementById('phase').value != 120")
        page.click("#play")
        assert page.inner_text("#play") == "Play"
        assert NAME in page.inner_text("h1") and NAME in page.text_content(".chart .legendtext")
        assert page.locator("img[onerror]").count() == 0
    assert problems == [] and [
        url for url in requests if not url.startswith(("blob:", "data:"))
    ] == [path.as_uri()]


@pytest.mark.parametrize("design", [pontoon(), pontoon(draft=5), pontoon((60, 10, 10), 5)])
def test_calm_sunk_and_unstable_designs_get_a_report_with_the_verdict_first(design):
    solution = solve(design, "sketch")
    page = report(solution)
    assert (
        page.index(f'"status">{solution.result.status}')
        < page.index('id="scene"')
        < page.index("Assumptions")
    )

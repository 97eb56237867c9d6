"""Renders each component's icon.svg as its icon.png. Run: python -m tools.icons"""

from pondskater.grasshopper.catalogue import SOURCES

from tools.browser import open_browser


def main() -> None:
    with open_browser() as browser:
        page = browser.new_page(viewport={"width": 24, "height": 24})
        for source in sorted(SOURCES.glob("*/icon.svg")):
            page.set_content(
                f'<body style="margin: 0; overflow: hidden">{source.read_text("utf-8")}</body>'
            )
            page.screenshot(path=source.with_suffix(".png"), omit_background=True)


if __name__ == "__main__":
    main()

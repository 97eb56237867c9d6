"""Spiering's screening method beside the full model."""

import pondskater as ps
from pondskater.grasshopper.definition import Definition

from tools.examples.kit import PARTS, Example, checked, site_choice


def _screening(canvas: Definition) -> None:
    canvas.note("Spiering's three-mass model, as published. Check solves the same tower in full.")
    height, width = (
        canvas.slider("tower height (m)", 50, 300, 800),
        canvas.slider("platform width (m)", 100, 384, 800),
    )
    draft, site = canvas.slider("draft (m)", 10, 15, 30), site_choice(canvas, "equator")
    canvas.column += 1
    model = canvas.component(
        PARTS["three_mass"], height=height, width=width, site=site, draft=draft
    )
    canvas.display(model["top_acceleration"], 40)
    canvas.component(PARTS["limit_chart"], site=site, draft=draft)
    canvas.column += 1
    canvas.note("The two methods disagree, sometimes tenfold. Trust this one.")
    check = checked(canvas, base=model["design"])
    time, gain = canvas.slider("time (s)", 0, 0.5, 600), canvas.slider("exaggeration", 1, 10, 50)
    canvas.column += 1
    canvas.component(PARTS["show_history"], result=check["result"], time=time, exaggeration=gain)


EXAMPLES = [
    Example(
        "04_screening",
        {
            "name": "A tower from the screening method",
            **ps.screen(300, 384, "equator", draft=15).design,
        },
        _screening,
    ),
]

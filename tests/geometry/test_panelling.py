import numpy as np
import pytest
import trimesh
from pondskater.geometry.panelling import panel_hull
from pondskater.geometry.solid import Solid, box, join, prism
from pondskater.hydrostatics.buoyancy import Hull

from tests.support import ring

BALL = trimesh.creation.icosphere(4, 10.0)
HULLS = {
    "box": box([100, 60, 12], [0, 0, -10]),
    "raft": box([300, 60, 2], [0, 0, -0.5]),
    "disc": prism(ring(30), -6, 3),
    "spar": prism(ring(4), -100, 10),
    "L": prism(np.array([[0, 0], [60, 0], [60, 25], [25, 25], [25, 60], [0, 60.0]]), -4, 3),
    "catamaran": join([box([30, 3, 3], [0, y, -1.5]) for y in (-6, 6)]),
    "ball": Solid(np.array(BALL.vertices), np.array(BALL.faces)),
}


@pytest.mark.parametrize("count", [240, 900])
@pytest.mark.parametrize("name", HULLS)
def test_panels_keep_the_volume_and_the_waterplane(name, count):
    exact = Hull(HULLS[name]).immerse(np.array([0, 0, 1.0]), 0.0)
    found = panel_hull(HULLS[name], count)
    points, vectors = (
        found.panels.points[: found.hull_count],
        found.panels.vectors[: found.hull_count],
    )
    assert 0.7 * count < found.hull_count < 1.3 * count
    assert (points * vectors).sum() / 3 == pytest.approx(exact.volume, rel=1e-3)
    assert -vectors[..., 2].sum() == pytest.approx(exact.area, rel=1e-9)
    assert 0.7 * exact.area < found.panels.areas[found.hull_count :].sum() < exact.area

"""What a building puts on its base: three forces and three moments about the middle of its foot.

They are the sum of the wind, the weight and the inertia of all that is above, in its own axes.
"""

from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats
from pondskater.cache import remembered
from pondskater.solve.poses import BodyPoses
from pondskater.structure.mount import Mount, lean_of
from pondskater.structure.storeys import LAYERS
from pondskater.structure.tower import BASE

if TYPE_CHECKING:
    from pondskater.solve.response import Motion

_YAW = 5


def steady_base_loads(poses: BodyPoses, number: int, wind: Floats | None = None) -> Floats:
    """(poses, 6). `wind` is the mean load on its freedoms: (poses, freedoms)."""
    chain = poses.body.buildings[number].tower.chain
    loads = -GRAVITY * poses.ups @ chain.mass_matrix[:3, BASE]
    loads -= poses.towers[number] @ chain.weight_stiffness[:, BASE]
    return loads if wind is None else loads + wind[:, BASE]


def base_harmonics(motion: "Motion", index: int, number: int, which: slice = slice(6)) -> Complexes:
    """Some of the six, as an excitation's forces are: (headings, frequencies, k, components)."""
    # Imported here so that a design that sinks is answered without the solver's kernels.
    from pondskater.solve.equations import each_frequency

    mount, excitation = motion.system.bodies[index].mounts[number], motion.excitation
    inertia, weight = _rows(mount)
    rows = motion.frequencies[:, None, None] ** 2 * inertia[which] - weight[which]
    coupling, receptance = mount.condensation(motion.frequencies)
    passed = rows[..., -mount.size :] @ receptance
    found = motion.from_body(index, rows[..., : -mount.size] - passed @ coupling)
    if excitation.tower_forces is not None:
        found += each_frequency(passed, excitation.tower_forces[index][number].harmonics())
    if excitation.base_forces is not None:
        np.real(found)[:] += excitation.base_forces[index][number].on(which).harmonics()
    return found


@remembered
def _rows(mount: Mount) -> tuple[Floats, Floats]:
    """From the floater's freedoms and the building's own: its inertia and its weight (6, n)."""
    chain, tilting = mount.tower.chain, mount.expansion.copy()
    tilting[:, _YAW] = 0
    inertia = chain.mass_matrix[BASE] @ mount.expansion
    weight = chain.weight_stiffness[BASE] @ tilting
    weight[:2] -= GRAVITY * chain.moments.total * lean_of(tilting[3:6])
    damper = mount.tower.damper
    if damper is not None and damper.tuning is not None:
        top = chain.displacements(chain.storeys.axis[-1], np.array(LAYERS))
        inertia[:, -2:] = damper.mass * top[:2, BASE].T
        weight[3:5, -2:] = -damper.mass * GRAVITY * lean_of(np.eye(3))[:, :2].T
    return inertia, weight

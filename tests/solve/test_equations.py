"""The quick ways to solve the equations of motion, against the plain one."""

import numpy as np
import pytest
from pondskater.solve.equation_kernels import solve_each
from pondskater.solve.equations import Equations, Variation


def test_small_systems_are_solved_past_a_zero_on_the_diagonal():
    random = np.random.default_rng(0)
    shared, loads = (random.normal(size=(*n, 2)) @ [1, 1j] for n in [(19, 6, 6), (3, 19, 6, 2)])
    stiffness, damping = random.normal(size=(2, 3, 6, 6))
    rates = random.uniform(0.1, 3, 19)
    shared[:, :2, 0] = stiffness[:, :2, 0] = damping[:, :2, 0] = 0
    matrices = shared + stiffness[:, None] - 1j * rates[:, None, None] * damping[:, None]
    found = loads.transpose(2, 0, 1, 3).copy()
    solve_each(
        np.moveaxis([shared.real, shared.imag], 1, 3).copy(), stiffness, damping, rates, found
    )
    assert found.transpose(1, 2, 0, 3) == pytest.approx(np.linalg.solve(matrices, loads))


@pytest.mark.parametrize(
    ("bodies", "joint", "spread", "parts"),
    [
        (1, 1, 0.3, 2),
        (4, 1, 0.02, 2),
        (4, 1, 3, 2),
        (12, 1, 0.02, 1),
        (12, 1, 0.02, 12),
        (12, 1e8, 0.02, 1),
    ],
)
def test_a_chain_of_bodies_moves_as_the_plain_solve_says(bodies, joint, spread, parts):
    """Each has eight freedoms. The first varies in all of them, and the rest in six."""
    random, size, rates = np.random.default_rng(1), 8 * bodies, np.linspace(0.2, 2, 7)
    strains = np.eye(size - 8, size) - np.eye(size - 8, size, 8)
    springs = np.diag(random.uniform(0.5, 2, size)) + joint * strains.T @ strains
    mass = np.eye(size) + random.normal(size=(size, size)) / size

    def impedance(frequencies):
        rate = frequencies[:, None, None]
        return springs - rate**2 * mass - 0.2j * rate * np.eye(size)

    variations = [
        Variation(8 * body, *spread * random.normal(size=(2, 4, width, width)))
        for body, width in enumerate([8] + [6] * (bodies - 1))
    ]
    faintness = np.geomspace(1e-60, 1, len(rates))[:, None, None]
    forces = faintness * (random.normal(size=(4, len(rates), size, parts, 2)) @ [1, 1j])
    matrices = np.tile(impedance(rates), (4, 1, 1, 1))
    for each in variations:
        own = each.stiffness[:, None] - 1j * rates[:, None, None] * each.damping[:, None]
        matrices[..., each.freedoms, each.freedoms] += own
    expected = np.linalg.solve(matrices, forces) / faintness
    equations, guess = Equations(impedance, rates, forces, variations), None
    for _ in range(2):
        guess = equations.solve(variations, None, guess)
        errors = equations.completed(guess) / faintness - expected
        for rows in (np.eye(size), strains):
            assert np.linalg.norm(rows @ errors) <= 1e-3 * np.linalg.norm(rows @ expected)

"""Linear waves in water of any depth. Deep water has a depth of infinity."""

import numpy as np

from pondskater.basics import GRAVITY, Floats


def wavenumber(frequency: Floats, depth: float) -> Floats:
    """The root k of ω² = g k tanh(k h)."""
    deep = frequency**2 / GRAVITY
    if np.isinf(depth):
        return deep
    target = deep * depth
    # Guo's (2002) guess is within 1%, so three of Newton's steps reach the last digits.
    root = target * (-np.expm1(-(target**1.25))) ** -0.4
    for _ in range(3):
        tanh = np.tanh(root)
        root = root - (root * tanh - target) / (tanh + root * (1 - tanh**2))
    return root / depth


def wave_frequency(wavenumber: float, depth: float) -> float:
    return float(np.sqrt(GRAVITY * wavenumber * np.tanh(wavenumber * depth)))


def evanescent_wavenumbers(frequency: Floats, depth: float, count: int) -> Floats:
    """The first roots of ω² = −g k tan(k h): (frequencies, count)."""
    target = frequency[:, None] ** 2 * depth / GRAVITY
    turns = np.pi * np.arange(1, count + 1)
    root = turns - np.arctan(target / turns)
    for _ in range(5):
        root -= (root - turns + np.arctan(target / root)) / (1 - target / (root**2 + target**2))
    return root / depth


def pressure_decay(wavenumber: Floats, z: Floats, depth: float) -> tuple[Floats, Floats]:
    """cosh k(z + h) and sinh k(z + h), each over cosh kh, without overflow."""
    direct = np.exp(wavenumber * z)
    if np.isinf(depth):
        return direct, direct
    mirrored = np.exp(-wavenumber * (z + 2 * depth))
    scale = 1 + np.exp(-2 * wavenumber * depth)
    return (direct + mirrored) / scale, (direct - mirrored) / scale

import numpy as np
import pondskater as ps
import pytest
from pondskater.api import solve
from pondskater.environment.wakes import ENVELOPE
from pondskater.environment.wind import TERRAINS, Wind
from scipy.integrate import solve_ivp

from tests.homes.houses import CALM, resolved, villa


def site_of(**site):
    return resolved(villa(site))[0].environment


@pytest.mark.parametrize(
    ("terrain", "roughness_factor", "exposure_factor"),
    [("sea", 1.266, 2.98), ("open", 1.007, 2.35), ("suburb", 0.755, 1.71), ("city", 0.540, 1.18)],
)
def test_the_wind_at_ten_metres_is_that_of_the_eurocode(terrain, roughness_factor, exposure_factor):
    # c_r and c_e, worked by hand from equations 4.4 to 4.9 of EN 1991-1-4.
    wind, height = site_of(basic_wind_speed=26, terrain=terrain).storm.wind, np.array(10.0)
    assert wind.mean_speed(height) == pytest.approx(26 * roughness_factor, rel=2e-3)
    assert wind.peak_pressure(height) == pytest.approx(0.625 * 26**2 * exposure_factor, rel=5e-3)


def test_wind_speed_stays_the_mean_over_open_water():
    assert site_of(wind_speed=20).storm.wind.mean_speed(np.array(10.0)) == pytest.approx(20)
    assert site_of(preset="canal").storm.wind == Wind(22, TERRAINS["suburb"])
    with pytest.raises(ps.DesignError, match="both wind_speed and basic_wind_speed"):
        site_of(wind_speed=20, basic_wind_speed=20)


def test_a_sheltered_preset_judges_comfort_in_everyday_weather():
    checks = {check.name: check for check in ps.check(villa({"preset": "canal"}), "sketch").checks}
    assert checks["horizontal_acceleration"].condition == "everyday sea"
    assert checks["tilt"].condition == "storm"
    assert site_of(preset="north-sea").everyday is None
    rougher = site_of(preset="canal", significant_wave_height=1, peak_period=6).everyday.sea
    assert (rougher.significant_height, rougher.peak_period) == (0.3, 6)


def test_a_vessels_wake_follows_dipro():
    wakes = [{"speed": 3, "distance": 32, "vessel": "push-barge"}]
    wake = site_of(**CALM, water_depth=4, wakes=wakes).wakes[0].wake
    assert wake.height == pytest.approx(0.5 * 4 / 2 * (9 / (9.81 * 4)) ** 2, rel=1e-3)
    assert wake.period == pytest.approx(2 * np.pi * 3 * np.cos(np.radians(35.26)) / 9.81, rel=1e-3)
    tidal = site_of(**CALM, water_depth=5, tide=2, wakes=wakes).wakes[0].wake
    assert tidal.in_depth(4).height == pytest.approx(wake.height)


@pytest.mark.parametrize(
    ("depth", "wake", "words"),
    [
        (None, {"speed": 3, "distance": 30}, "water_depth"),
        (2, {"speed": 5, "distance": 30}, r"holds up to 3\.54 m/s"),
        (2, {"height": 0.3}, "a height and a period"),
    ],
)
def test_wakes_that_are_refused(depth, wake, words):
    with pytest.raises(ps.DesignError, match=words):
        site_of(**CALM, water_depth=depth, wakes=[wake])


@pytest.mark.parametrize("period", [2.5, 5.0, 6.0])
def test_a_wake_matches_an_integration_in_time(period):
    """With the true quadratic drag, and added mass and damping held at the wake's period."""
    height, rate = 0.2, np.array([2 * np.pi / period])
    wakes = [{"height": height, "period": period}]
    solution = solve(villa(CALM | {"headings": [90], "wakes": wakes}), "sketch")
    own = solution.floaters[0]
    dynamics, system = own.state.afloat.dynamics, own.system
    patches, impedance = dynamics.water.patches[0], dynamics.impedance(rate)[0]
    inertia = dynamics.system.mass + dynamics.water.added_mass(rate)[0]
    springs, dampers = impedance.real + rate**2 * inertia, -impedance.imag / rate
    band = rate + np.linspace(-5, 5, 101) / (ENVELOPE * period)
    shares = np.exp(-(((band - rate) * ENVELOPE * period) ** 2) / 2)
    forces = height / 2 * dynamics.water.excitation(band)[:, 0].T * shares / shares.sum()
    flow = patches.water_velocity(rate, np.radians([90]), np.inf)[0, 0]
    drag = patches.linearised(np.ones(len(flow)), 1000) / np.sqrt(8 / np.pi)

    def wave(time):
        return height / 2 * np.exp(-((time / (ENVELOPE * period)) ** 2) / 2 - 1j * rate[0] * time)

    def slopes(time, state):
        through = (flow * wave(time)).real - patches.motions @ state[6:]
        loads = (forces @ np.exp(-1j * band * time)).real
        loads += (drag * through * np.abs(through)) @ patches.motions
        loads -= springs @ state[:6] + dampers @ state[6:]
        return np.append(state[6:], np.linalg.solve(inertia, loads))

    times = period * np.linspace(-10, 12, 1500)
    motion = solve_ivp(slopes, times[[0, -1]], np.zeros(12), t_eval=times, rtol=1e-6).y
    motion, speeds = motion[:6], motion[6:]
    deck = system.frame.to_level(own.floater.watched.deck)
    surface = dynamics.water.database.surface
    stations, mixing = surface.stations.mixing(0, deck[:, :2])
    gains, radiated = (
        mixing.T @ np.tensordot(weights[0], terms, 1)
        for weights, terms in (surface.gains(stations, rate), surface.radiated(stations, rate))
    )
    water = np.outer(gains[:, 0] * np.exp(1j * rate**2 / 9.81 * deck[:, 1]), wave(times)).real
    water += radiated.real @ motion - radiated.imag @ speeds / rate
    lost = (water - system.displacements(deck)[:, 2] @ motion).max()
    checks = {check.name: check for check in solution.result.checks}
    assert checks["tilt"].condition == checks["freeboard"].condition == "wake"
    assert checks["tilt"].value == pytest.approx(np.degrees(np.abs(motion[3]).max()), rel=0.05)
    still = solution.result.floaters[0].freeboard.still
    assert still - checks["freeboard"].value == pytest.approx(lost, rel=0.05)


def test_a_wake_loads_the_piles():
    piles = [{"type": "pile", "at": [x, 0, 2], "diameter": 0.5, "wall": 0.01} for x in (-5, 5)]

    def stress(height):
        site = CALM | {"water_depth": 3, "wakes": [{"height": height, "period": 3}]}
        checks = ps.check(villa(site, moorings=piles), "sketch").checks
        return next(check for check in checks if check.name == "pile_stress")

    assert stress(0.1).condition == "wake"
    assert stress(0.2).value == pytest.approx(2 * stress(0.1).value, rel=0.1)

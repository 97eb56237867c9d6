"""The quantities that criteria can limit."""

from typing import Literal, NamedTuple


class Quantity(NamedTuple):
    unit: str
    kind: Literal["position", "comfort", "curve", "damage", "strength", "link"]
    meaning: str


QUANTITIES = {
    "gm": Quantity("m", "position", "GM about the weakest axis, with bending and free surfaces"),
    "tilt": Quantity("deg", "position", "Peak tilt"),
    "steady_tilt": Quantity("deg", "position", "Tilt in steady wind and current"),
    "freeboard": Quantity(
        "m", "position", "Least height of the deck edge or an opening above the crest"
    ),
    "steady_freeboard": Quantity("m", "position", "The same in steady wind, without waves"),
    "freeboard_kept": Quantity("", "position", "Steady freeboard over the freeboard when level"),
    "freeboard_to_wave_height": Quantity("", "position", "Still freeboard over Hs"),
    "air_gap": Quantity("m", "position", "Least height of a deck's underside above the crest"),
    "keel_immersion": Quantity("m", "position", "Least depth of the keel below the trough"),
    "seabed_clearance": Quantity(
        "m", "position", "Least gap under the keel; no check in deep water"
    ),
    "horizontal_acceleration": Quantity(
        "m/s²", "comfort", "Peak felt acceleration at the worst corner of any floor"
    ),
    "vertical_acceleration": Quantity("m/s²", "comfort", "Peak vertical acceleration there"),
    "weighted_acceleration": Quantity(
        "m/s²", "comfort", "Peak felt acceleration, weighted by frequency to 1 Hz"
    ),
    "seasickness_dose": Quantity("m/s^1.5", "comfort", "Motion sickness dose value in two hours"),
    "seasickness_incidence": Quantity(
        "%", "comfort", "Share of unadapted adults who vomit in two hours"
    ),
    "gz_area_to_30": Quantity("m·rad", "curve", "Area under GZ up to 30°"),
    "gz_area_to_40": Quantity("m·rad", "curve", "Area under GZ up to 40°, or the flooding angle"),
    "gz_area_30_to_40": Quantity(
        "m·rad", "curve", "Area under GZ from 30° to 40°, or the flooding angle"
    ),
    "gz_beyond_30": Quantity("m", "curve", "Largest GZ at 30° or more"),
    "angle_of_largest_gz": Quantity("deg", "curve", "The heel at which GZ is largest"),
    "wind_area_ratio": Quantity("", "curve", "Righting over heeling energy"),
    "damaged_freeboard": Quantity("m", "damage", "Least freeboard in any flooded case"),
    "damaged_tilt": Quantity("deg", "damage", "Greatest tilt in any flooded case"),
    "damaged_gm": Quantity("m", "damage", "Least GM in any flooded case"),
    "deck_deflection": Quantity("m", "strength", "Peak range of the deck about its best-fit plane"),
    "bending_moment": Quantity("N·m/m", "strength", "Peak bending moment in the plate"),
    "shear": Quantity("N/m", "strength", "Peak shear in the plate"),
    "damper_stroke": Quantity("", "link", "Peak stroke over its room; at most 1 unless limited"),
    "connector_force": Quantity("", "link", "Peak force over capacity; at most 1 unless limited"),
    "connector_moment": Quantity("", "link", "Peak moment over capacity; at most 1 unless limited"),
    "gap": Quantity("m", "link", "Least gap between linked floaters; at least 0 unless limited"),
    "mooring_tension": Quantity("", "link", "Peak over breaking load; at most 0.5 unless limited"),
    "broken_line_tension": Quantity(
        "", "link", "The same with one line broken; at most 0.7 unless limited"
    ),
}

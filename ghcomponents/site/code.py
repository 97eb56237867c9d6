"""The water, the waves and the wind."""

from client.canvas import Parcel, filled, present
from client.files import full_path, read_text

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    site = filled(
        ports,
        "preset",
        "peak_period",
        "wind_speed",
        "transmission",
        "peak_enhancement",
        "spreading",
        "water_density",
    )
    site.update(filled(ports, "fetch", "current_speed", "tide"))
    if present(ports["everyday"]):
        keys = ["significant_wave_height", "peak_period", "wind_speed"]
        site["everyday"] = dict(zip(keys, present(ports["everyday"])))
    if ports["records"]:
        site["records"] = {"text": read_text(full_path(canvas, ports["records"]))}
    if ports["wave_height"] is not None:
        site["significant_wave_height"] = ports["wave_height"]
    if ports["water_depth"] is not None:
        site["water_depth"] = ports["water_depth"] or None
    if present(ports["headings"]):
        site["headings"] = present(ports["headings"])
    return {"site": Parcel("site", site, site.get("preset", ""))} if site else None

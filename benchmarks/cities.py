"""The cost of many floaters, and what the coarse panels of a cluster lose."""

import time

import pondskater as ps

from benchmarks.baseline import baseline_seconds, median_seconds
from benchmarks.service import encoded, running_service
from tools.examples.cities import column_ring, hexagons

SEA = {"significant_wave_height": 4, "peak_period": 8.6, "wind_speed": 20}


def city_rows(baseline: float) -> list[tuple[str, str, str]]:
    with running_service() as service:
        service.post(encoded(hexagons(3, 59, SEA)))
        seven = median_seconds(lambda i: service.post(encoded(hexagons(7, 60 + i / 10, SEA))), 3)
        ring = median_seconds(lambda i: service.post(encoded(column_ring(14.6 + i / 10))), 3)
        rows = [
            ("7 linked hexagons", "B/5", f"B/{baseline / seven:.1f}"),
            ("The ring of 30 columns", "B/5", f"B/{baseline / ring:.1f}"),
        ]
        for count in (19, 37, 100):
            start = time.perf_counter()
            service.post(encoded(hexagons(count, 60, SEA)))
            cost = (
                f"{(time.perf_counter() - start) / baseline:.1f} B, {service.megabytes(True):.0f} "
                "MB"
            )
            rows.append((f"{count} linked hexagons", "10 B, 4 GB" if count == 100 else "", cost))
    return rows


def coarseness(count: int) -> tuple[str, str, str]:
    """`sketch` against `fine`, on the largest acceleration and connector force."""
    found = []
    for quality in ("sketch", "fine"):
        result = ps.check(hexagons(count, 60, SEA), quality)
        felt = max(each.top.acceleration.felt.peak or 0 for each in result.buildings)
        found.append((felt, max(each.force.peak or 0 for each in result.connectors)))
    errors = " and ".join(f"{sketch / fine - 1:+.1%}" for sketch, fine in zip(*found, strict=True))
    return f"{count} hexagons against `fine`: acceleration and connector force", "10%", errors


if __name__ == "__main__":
    print("| City | Target | Measured |\n|---|---|---|")
    for row in [*city_rows(baseline_seconds()), *map(coarseness, (3, 7, 19))]:
        print(f"| {' | '.join(row)} |")

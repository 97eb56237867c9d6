import numpy as np
import shapely
from pondskater.cache import LruCache, cached, key_of
from pondskater.environment.wind import Wind
from pondskater.geometry.solid import Solid, box


def test_the_least_recently_used_go_first_once_it_is_too_heavy():
    cache = LruCache[str](5, len)
    for key in ("aa", "bb", "aa", "cc"):
        cache.get(key, lambda key=key: key)
    assert [cache.get(key, lambda: "") for key in ("aa", "cc", "bb")] == ["aa", "cc", ""]


def test_keys_are_equal_only_for_equal_content():
    def values():
        cube = box([1, 1, 1])
        return [
            *(np.zeros(6), np.zeros((2, 3)), np.zeros(6, int)),
            *(cube, box([1, 1, 2]), Solid(cube.vertices, cube.faces, np.zeros(3))),
            *(Wind(20), Wind(21), shapely.box(0, 0, 1, 1), shapely.box(0, 0, 1, 2)),
        ]

    assert key_of(values()) == key_of(values())
    assert len(set(map(key_of, values()))) == len(values())


def test_a_cached_function_runs_once_for_each_input():
    calls = []
    total = cached(lambda values, scale=1: calls.append(scale) or scale * values.sum())
    assert [total(np.ones(3)), total(np.ones(3)), total(np.ones(3), scale=2)] == [3, 3, 6]
    assert calls == [1, 2]

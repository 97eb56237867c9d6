"""Caches that forget what was least recently used, and one that lasts as long as its object."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

import numpy as np

Value = TypeVar("Value")
Owner = TypeVar("Owner")
Arguments = ParamSpec("Arguments")


class LruCache(Generic[Value]):
    def __init__(self, capacity: float, weigh: Callable[[Value], float] = lambda _: 1) -> None:
        self._capacity, self._weigh = capacity, weigh
        self._entries: OrderedDict[Hashable, tuple[Value, float]] = OrderedDict()
        self._lock, self._total = threading.Lock(), 0.0

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
                return self._entries[key][0]
        value = make()
        weight = self._weigh(value)
        with self._lock:
            self._total += weight - self._entries.pop(key, (value, 0))[1]
            self._entries[key] = value, weight
            while len(self._entries) > 1 and self._total > self._capacity:
                self._total -= self._entries.popitem(last=False)[1][1]
        return value

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self._total = 0.0


def _bytes_in(value: Any) -> float:
    """Roughly. An object's arrays count several times, for what it works out from them later."""
    if isinstance(value, np.ndarray):
        return 200 + value.nbytes
    if isinstance(value, list | tuple):
        return 100 + sum(map(_bytes_in, value))
    if hasattr(type(value), "wkb"):
        return 500 + 2 * len(value.wkb)
    fields = getattr(value, "__dataclass_fields__", ())
    return 100 + 4 * sum(_bytes_in(getattr(value, name)) for name in fields)


_results: LruCache[Any] = LruCache(64e6, lambda value: 3000 + _bytes_in(value))
"""In bytes, with room for each key."""


def key_of(value: Any) -> Hashable:
    """Arrays, lists, plans and data classes go by their content, or by their `digest` of it."""
    if isinstance(value, np.ndarray):
        return (
            value.shape,
            value.dtype.str,
            hashlib.sha256(np.ascontiguousarray(value).data).digest(),
        )
    if isinstance(value, list | tuple):
        return tuple(map(key_of, value))
    if hasattr(value, "digest"):
        return value.digest
    if hasattr(type(value), "wkb"):
        return hashlib.sha256(value.wkb).digest()
    if fields := getattr(type(value), "__dataclass_fields__", ()):
        return type(value), *(key_of(getattr(value, name)) for name in fields)
    return value


def cached(function: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Keeps what a pure function returns, in one store for all. Callers must not change it."""

    @wraps(function)
    def recall(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        key = (function, key_of(arguments), key_of(list(keywords.items())))
        return _results.get(key, lambda: function(*arguments, **keywords))

    return recall


def remembered(
    method: Callable[Concatenate[Owner, Arguments], Value],
) -> Callable[Concatenate[Owner, Arguments], Value]:
    """Keeps what a method returns for each set of arguments, for as long as its object lives."""

    @wraps(method)
    def recall(owner: Owner, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Value:
        known = vars(owner).setdefault("_remembered", {})
        if (key := (method.__name__, arguments, *keywords.items())) not in known:
            known[key] = method(owner, *arguments, **keywords)
        return known[key]

    return recall

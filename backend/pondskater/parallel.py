"""Runs independent pieces of one solve on several cores."""

import os
import re
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar, copy_context
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

from pondskater.errors import DesignError

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

_MOST_THREADS = 1024


def _threads() -> int:
    asked = os.environ.get("PONDSKATER_THREADS", "").strip(" \t\r\n\"'") or "0"
    if not re.fullmatch(r"\+?[0-9]{1,4}", asked) or int(asked) > _MOST_THREADS:
        raise DesignError(
            f'The environment variable PONDSKATER_THREADS is "{asked[:40]}". Set it to a whole '
            f"number from 1 to {_MOST_THREADS:,}, or remove it.",
            "PONDSKATER_THREADS",
        )
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return int(asked) or min(cores or 1, 8)


WORKERS = _threads()

pacer: ContextVar[Callable[[], None]] = ContextVar("pacer", default=lambda: None)
"""Called between the steps of a long solve. It may wait, to give way, or raise, to abandon it."""

_lock = threading.Lock()
_limit = ExitStack()
_users = 0


@cache
def _controller() -> ThreadpoolController:
    # SciPy brings a BLAS of its own, which must be loaded to be found.
    import scipy.linalg  # noqa: F401

    return ThreadpoolController()


@contextmanager
def single_threaded_blas() -> Iterator[None]:
    """Our matrices are small and many, so BLAS's own threads only get in the way of ours.

    The limit is process-wide. It is lifted when the last solve that needs it ends.
    """
    global _users
    with _lock:
        if not _users:
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if not _users:
                _limit.close()


def parallel_map(work: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
    """The calling thread works too, with others of its own, so a paused solve holds up no other."""
    waiting = deque(enumerate(items))
    outcomes: dict[int, Outcome] = {}
    errors: dict[int, BaseException] = {}

    def drain() -> None:
        while not errors:
            try:
                index, item = waiting.popleft()
            except IndexError:
                return
            try:
                outcomes[index] = work(item)
            except BaseException as error:  # noqa: BLE001  (it is raised in the calling thread)
                errors[index] = error

    others = [
        threading.Thread(target=copy_context().run, args=(drain,))
        for _ in range(min(WORKERS, len(waiting)) - 1)
    ]
    with single_threaded_blas():
        for each in others:
            each.start()
        drain()
        for each in others:
            each.join()
    if errors:
        raise errors[min(errors)]
    return [outcomes[index] for index in range(len(outcomes))]


def checkpoint() -> None:
    pacer.get()()

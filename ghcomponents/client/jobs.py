"""Work in the background, so that the canvas never waits.

Each run of a component has one stream. A new request replaces any that has not started, and an
answer is shown only if nothing newer has been.
"""

import threading
import time
import uuid

import scriptcontext  # type: ignore  (Rhino's own, which has no stubs)

from client.canvas import Refusal
from client.service import Superseded

MYPY = False
if MYPY:
    from typing import Any, Callable, List, Optional, Tuple

    from client.canvas import Canvas

    Step = Callable[[str, int], Any]

REST_SECONDS = 0.4  # How long the inputs must stay the same before the second step starts.


class Outcome(object):
    def __init__(self, rank, value=None, refusal=None):
        # type: (Tuple[int, int], Any, Optional[Refusal]) -> None
        self.rank = rank  # The turn, then the step.
        self.value = value
        self.refusal = refusal
        self.seen = False


class Stream(object):
    def __init__(self):
        # type: () -> None
        self.channel = uuid.uuid4().hex
        self.lock = threading.Lock()
        self.request = None  # type: Any
        self.steps = []  # type: List[Step]
        self.turn = 0
        self.busy = False
        self.outcome = Outcome((0, 0))
        self.refresh = lambda: None  # type: Callable[[], None]

    @property
    def is_current(self):
        # type: () -> bool
        return self.outcome.rank[0] == self.turn

    @property
    def is_finished(self):
        # type: () -> bool
        last = self.outcome.rank[1] == len(self.steps) - 1
        return self.is_current and (last or self.outcome.refusal is not None)

    def submit(self, request, steps, wait):
        # type: (Any, List[Step], bool) -> None
        with self.lock:
            failed = self.outcome.refusal
            retry = failed is not None and failed.passing and self.outcome.seen and self.is_current
            retry = retry and bool(steps)
            if request == self.request and not retry and (self.is_finished or not wait):
                return
            self.request, self.steps, self.turn = request, steps, self.turn + 1
            turn, idle = self.turn, not self.busy
            self.busy = self.busy or not wait
        if wait:
            self._perform(turn, len(steps) - 1, steps[-1])
        elif idle:
            in_background(self._follow)

    def _follow(self):
        # type: () -> None
        """Does the first step for the latest request, until there is no later one."""
        done = None
        while True:
            with self.lock:
                turn, steps = self.turn, self.steps
                if turn == done or self.is_current:
                    self.busy = False
                    return
            done = turn
            if self._perform(turn, 0, steps[0]):
                self.refresh()
                if len(steps) > 1 and self.outcome.refusal is None:
                    in_background(self._refine, turn, steps[1])

    def _refine(self, turn, step):
        # type: (int, Step) -> None
        time.sleep(REST_SECONDS)
        if turn == self.turn and self._perform(turn, 1, step):
            self.refresh()

    def _perform(self, turn, index, step):
        # type: (int, int, Step) -> bool
        try:
            outcome = Outcome((turn, index), step(self.channel, turn))
        except Exception as error:  # noqa: BLE001  (on a thread, it would bring Rhino down)
            # Each run of a script defines its classes anew, so they are known by name.
            name = type(error).__name__
            if name == Superseded.__name__:
                return False
            words = "The component failed: %r. Recompute to try again." % error
            refusal = error if name == Refusal.__name__ else Refusal(words, passing=True)  # type: Any
            outcome = Outcome((turn, index), refusal=refusal)
        with self.lock:
            if outcome.rank <= self.outcome.rank:
                return False
            self.outcome = outcome
            return True


def in_background(work, *arguments):
    # type: (Callable[..., None], Any) -> None
    thread = threading.Thread(target=work, args=arguments)
    thread.daemon = True
    thread.start()


def stream_of(canvas):
    # type: (Canvas) -> Stream
    key = "pondskater " + canvas.key
    if key not in scriptcontext.sticky:
        scriptcontext.sticky[key] = Stream()
    return scriptcontext.sticky[key]


def forget(canvas):
    # type: (Canvas) -> None
    """For a component that has lost its input: what it showed must not come back."""
    stream = scriptcontext.sticky.pop("pondskater " + canvas.key, None)
    if stream is not None:
        stream.refresh = lambda: None


def latest(canvas, request, steps, wait=False):
    # type: (Canvas, Any, List[Step], bool) -> Tuple[Any, bool]
    """The newest answer so far, or None, and whether it answers this very request."""
    stream = stream_of(canvas)
    stream.refresh = canvas.refresh
    stream.submit(request, steps, wait)
    outcome = stream.outcome
    is_current = outcome.rank[0] == stream.turn
    canvas.say("" if is_current else "working...")
    outcome.seen = True
    if outcome.refusal is not None and is_current:
        refusal = outcome.refusal
        raise Refusal(refusal.words, refusal.passing, refusal.point)
    return outcome.value, is_current

"""A component's dealings with Grasshopper: its messages, its refreshes and what it passes on."""

import Grasshopper
import System
from Grasshopper.Kernel import GH_Document, GH_RuntimeMessageLevel
from Grasshopper.Kernel.Data import GH_Path

MYPY = False
if MYPY:
    from typing import Any, Callable, Dict, Iterable, List, Optional

    from Grasshopper.Kernel import GH_Component

    Ports = Dict[str, Any]


class Refusal(Exception):
    """Turns the component red, with these words."""

    def __init__(self, words, passing=False, point=None):
        # type: (str, bool, Optional[List[float]]) -> None
        Exception.__init__(self, "refused")
        self.words = words
        self.passing = passing  # The fault is not the design's, so another try may succeed.
        self.point = point


class Parcel(object):
    """Travels along a wire. Grasshopper would take a bare dictionary apart."""

    def __init__(self, kind, data, label=""):
        # type: (str, Any, str) -> None
        self.pondskater_kind = kind
        self.data = data
        self.label = label

    def ToString(self):
        # type: () -> str
        return ("Pondskater %s %s" % (self.pondskater_kind, self.label)).strip()

    def __repr__(self):
        # type: () -> str
        return "Pondskater " + self.pondskater_kind


def kind_of(value):
    # type: (Any) -> Optional[str]
    return getattr(value, "pondskater_kind", None)


def unpack(value, kind):
    # type: (Any, str) -> Any
    if kind_of(value) != kind:
        raise Refusal("This input takes a Pondskater %s. Wire one in." % kind)
    return value.data


def present(values):
    # type: (Optional[Iterable[Any]]) -> List[Any]
    return [value for value in values or [] if value is not None]


def filled(ports, *names):
    # type: (Ports, str) -> Dict[str, Any]
    """Those of the named ports that hold something."""
    return dict((name, ports[name]) for name in names if ports[name] is not None)


def as_tree(branches):
    # type: (Iterable[Iterable[Any]]) -> Any
    tree = Grasshopper.DataTree[System.Object]()  # type: ignore  (the stubs lack generics)
    for index, branch in enumerate(branches):
        path = GH_Path(index)
        tree.EnsurePath(path)
        for value in branch:
            tree.Add(value, path)
    return tree


class Canvas(object):
    def __init__(self, component):
        # type: (GH_Component) -> None
        self.component = component
        # A component runs once for each item of its inputs, and each run has its own work.
        self.key = "%s-%s" % (component.InstanceGuid, component.RunCount)

    def attempt(self, work, ports):
        # type: (Callable[[Canvas, Ports], Optional[Ports]], Ports) -> Ports
        self.say("")
        try:
            return work(self, ports) or {}
        except Refusal as refusal:
            self.fail(refusal.words)
            return {}

    def say(self, words):
        # type: (str) -> None
        self.component.Message = words

    def warn(self, words):
        # type: (str) -> None
        self.component.AddRuntimeMessage(GH_RuntimeMessageLevel.Warning, words)

    def fail(self, words):
        # type: (str) -> None
        self.component.AddRuntimeMessage(GH_RuntimeMessageLevel.Error, words)

    def refresh(self):
        # type: () -> None
        """Has the component run again. It is safe from any thread."""
        document = self.component.OnPingDocument()
        if document is not None:
            delegate = GH_Document.GH_ScheduleDelegate  # type: ignore  (the stubs flatten it)
            document.ScheduleSolution(5, delegate(self._expire))

    def _expire(self, document):
        # type: (GH_Document) -> None
        self.component.ExpireSolution(False)

    def saved_at(self):
        # type: () -> Optional[str]
        """The saved definition's path, from which relative paths start."""
        document = self.component.OnPingDocument()
        return document.FilePath if document is not None else None

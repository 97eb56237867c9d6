"""Solves a wired definition as Grasshopper would, running its embedded scripts."""

import time

import standin

CONVERT = {"float": float, "int": int, "bool": bool}


class Node(object):
    def __init__(self, about, document):
        self.about, self.name = about, about["name"]
        self.component = standin.Component(document, about["id"])
        self.code = compile(about["script"], str(self.name), "exec")
        # Rhino 7 keeps one scope for all of a component's runs.
        self.scope = {"ghenv": standin.Bag(Component=self.component), "__name__": "__main__"}

    def run(self, **given):
        self.component.messages, self.component.expired = [], False
        for port in self.about["inputs"]:
            self.scope[port["name"]] = given.pop(port["name"], [] if port["list"] else None)
        assert not given, given
        exec(self.code, self.scope)
        return dict((port["name"], self.scope[port["name"]]) for port in self.about["outputs"])


class Graph(object):
    def __init__(self, about):
        self.document = standin.Document()
        self.values = dict((key, [value]) for key, value in about["values"].items())
        self.nodes = [Node(node, self.document) for node in about["nodes"]]
        self.outputs = {}

    def solve(self):
        changed = set()
        for node in self.nodes:
            sources = set(source for port in node.about["inputs"] for source in port["sources"])
            if node.component.expired or sources & changed:
                outputs = node.run(
                    **dict((port["name"], self._gather(port)) for port in node.about["inputs"])
                )
                self.outputs[node.name] = outputs
                for port in node.about["outputs"]:
                    value = outputs[port["name"]]
                    self.values[port["id"]] = value if isinstance(value, list) else [value]
                    changed.add(port["id"])

    def _gather(self, port):
        values = [value for source in port["sources"] for value in self.values[source]]
        if port["hint"] in CONVERT:
            values = [None if value is None else CONVERT[port["hint"]](value) for value in values]
        assert port["list"] or len(values) <= 1
        return values if port["list"] else (values or [None])[0]

    def settle(self):
        """Runs scheduled solutions until no component waits for anything."""

        def waiting():
            words = [node.component.Message for node in self.nodes]
            busy = ["...", "updating"] + ([] if ["sketch"] in self.values.values() else ["sketch"])
            return any(word in each for each in words for word in busy)

        self.solve()
        pump(self.document, self.solve, lambda: not waiting())


def pump(document, solve, is_done, seconds=240):
    deadline = time.time() + seconds
    while not is_done():
        assert time.time() < deadline, "the canvas never settled"
        time.sleep(0.01)
        while document.scheduled:
            document.scheduled.pop(0)(document)
            solve()

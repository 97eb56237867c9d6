"""What a user does on the canvas. Usage: scenarios.py NAME < input.json > output.json"""

import json
import sys
import threading
import time

import standin
from graph import Graph, Node, pump

GIVEN = json.loads(sys.stdin.read())
DOCUMENT = standin.Document()
CALM = "calm"


def place(key):
    return Node(GIVEN["components"][key], DOCUMENT)


def solid(length, width, height, z=0.0, kind=standin.Box):
    spans = [(-length / 2.0, length / 2.0), (-width / 2.0, width / 2.0), (z, z + height)]
    return kind(None, *[standin.Bag(*span) for span in spans])


def until(node, is_done, **inputs):
    """Runs a component, and again whenever it asks, until its outputs will do."""
    latest = [node.run(**inputs)]
    pump(DOCUMENT, lambda: latest.append(node.run(**inputs)), lambda: is_done(latest[-1]))
    return latest[-1]


def answered(node, **inputs):
    def is_done(outputs):
        return node.component.Message != "working..." and "updating" not in node.component.Message

    return until(node, is_done, **inputs)


def plain(value):
    if isinstance(value, standin.Mesh):
        return {"vertices": value.Vertices, "colours": len(value.VertexColors)}
    if isinstance(value, standin.Point3d):
        return [value.X, value.Y, value.Z]
    if getattr(value, "pondskater_kind", None) == "result":
        return value.data["result"]
    return getattr(value, "data", "object")


def definition():
    graph = Graph(GIVEN["graph"])
    graph.settle()
    messages = [message for node in graph.nodes for message in node.component.messages]
    return {"outputs": graph.outputs, "messages": messages}


def unwired():
    nodes = [place(key) for key in GIVEN["components"] if key != "service"]
    said = [
        [value for value in node.run().values() if value is not None] + node.component.messages
        for node in nodes
    ]
    return {"said": said, "threads": threading.active_count()}


def every_geometry():
    found = []
    for metres in (1.0, 0.001, 0.9144):
        standin.RHINO_DOC.ModelUnitSystem = metres
        size = [40 / metres, 20 / metres, 4 / metres]
        kinds = [
            solid(*size, kind=kind)
            for kind in (standin.Box, standin.Brep, standin.Extrusion, standin.SubD)
        ]
        for geometry in kinds + [standin.Mesh.CreateFromSubD(kinds[0], 0), standin.Guid(kinds[1])]:
            floater = place("floater").run(
                geometry=[geometry], mass=2050000.0, name=b"\xc3\x85land".decode("utf-8")
            )["floater"]
            outputs = place("check").run(floaters=[floater], site=CALM, quality="sketch", wait=True)
            top = max(point.Z for point in outputs["geometry"][0].Vertices)
            result = outputs["result"].data["result"]["floaters"][0]
            found.append([result["name"], result["draft"], top * metres])
    return found


def drag():
    """Fifty changes while the test's stand-in service holds back every answer."""
    check, shown = place("check"), []
    for step in range(50):
        inputs = {"floaters": [solid(40 + step, 20, 4)], "site": CALM}
        shown.append(check.run(**inputs)["result"])
        time.sleep(0.002)
    open(GIVEN["release"], "w").close()
    seen = []

    def is_fine(outputs):
        if outputs["result"] is not None:
            seen.append(
                [outputs["result"].data["result"]["floaters"][0]["mass"], outputs["showing"]]
            )
        return outputs["showing"] == "fine"

    last = until(check, is_fine, **inputs)
    time.sleep(1)
    return {"during": shown, "seen": seen, "last": check.run(**inputs), "design": last["design"]}


def one_check():
    check = place("check")
    floater = place("floater").run(
        geometry=[solid(40, 20, 4)], mass=GIVEN.get("mass"), name="pontoon"
    )["floater"]
    outputs = answered(check, floaters=[floater], site=CALM, quality="sketch")
    return {
        "status": outputs["status"],
        "utilisation": outputs["utilisation"],
        "messages": check.component.messages,
    }


def start_and_stop():
    first, service = one_check(), place("service")
    before = answered(service)
    service.run(stop=True)
    return {"check": first, "before": before, "after": answered(service, stop=False)}


def files():
    inputs = {
        "floaters": [solid(60, 40, 8)],
        "buildings": [solid(10, 10, 30, 8)],
        "site": "bay",
        "quality": "sketch",
        "wait": True,
    }
    inputs["parts"] = [place("load").run(at=standin.Point3d(5, 0, 8), mass=1e4)["load"]]
    inputs["parts"].append(place("load_case").run(crowd=2000.0, crowd_side=90.0)["case"])
    spaces = [place("tank").run(geometry=[solid(10, 10, 4)], fill=0.5)["tank"]]
    spaces.append(place("compartment").run(geometry=[solid(20, 20, 8)])["compartment"])
    inputs["floaters"] = [
        place("floater").run(geometry=inputs["floaters"], spaces=spaces)["floater"]
    ]
    inputs["criteria"] = place("criteria").run(tilt=0.01)["criteria"]
    first = place("check").run(**inputs)
    DOCUMENT.FilePath = GIVEN["folder"] + "/definition.gh"
    saved = place("save_design").run(design=first["design"], path="saved", write=True)["file"]
    loaded = answered(place("load_design"), path=saved)["design"]
    again = place("check").run(base=loaded, quality="sketch", wait=True)
    report = place("report").run(result=first["result"], write=True)["file"]
    return {"first": first["result"], "again": again["result"], "report": report}


def studies():
    damper = place("damper").run(mass_ratio=0.02)["damper"]
    name = b"\xc3\x85land".decode("utf-8")
    tower = place("building").run(geometry=[solid(6, 6, 12, 4)], mass=2e5, damper=damper)
    hull = place("floater").run(geometry=[solid(30, 30, 4)], mass=1e6, draft=3.8, name=name)
    inputs = {"floaters": [hull["floater"]], "buildings": [tower["building"]], "site": CALM}
    result = place("check").run(quality="sketch", wait=True, **inputs)["result"]
    advice = place("advise").run(result=result)
    mended = place("check").run(base=advice["designs"][0], quality="sketch", wait=True)
    vary = ["floaters[%s].draft=3,3.8" % name, "floater_width=30:40:10"]
    path = GIVEN["folder"] + "/table"
    return {
        "stroke": place("motion").run(result=result)["damper_stroke"],
        "advice": advice,
        "mended": mended["status"],
        "size": place("size").run(result=result, smallest=30.0, largest=31.0, start=True),
        "sweep": place("sweep").run(result=result, vary=vary, path=path, start=True),
    }


json.dump(globals()[sys.argv[1]](), sys.stdout, default=plain)

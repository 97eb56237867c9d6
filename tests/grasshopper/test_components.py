import json
import socket
import threading
import time
import urllib.request
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pondskater as ps
import pytest

from tests.grasshopper.running import play
from tests.support import run_cli

pytestmark = pytest.mark.parametrize("rhino", [7, 8])


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def relay(service_port, before=lambda path: True, version=ps.__version__):
    """A server in front of the real one. Where `before` says no, it drops the connection."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"] or 0)) or None
            if not before(self.path):
                return
            request = urllib.request.Request(f"http://127.0.0.1:{service_port}{self.path}", body)
            try:
                answer = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request)
            except urllib.error.HTTPError as refusal:
                answer = refusal
            self.send_response(answer.status)
            if version:
                self.send_header("X-Pondskater", version)
            self.end_headers()
            self.wfile.write(answer.read())

        do_GET = do_POST

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server.server_port
        server.shutdown()


def test_unwired_components_stay_quiet(rhino, tmp_path):
    found = play("unwired", rhino, free_port(), tmp_path)
    assert not any(found["said"]) and found["threads"] == 1


def test_every_kind_of_geometry_in_any_unit(rhino, service_port, tmp_path):
    found = play("every_geometry", rhino, service_port, tmp_path)
    assert len(found) == 18
    for name, draft, top in found:
        assert (name, draft, top) == ("Åland", pytest.approx(2.5), pytest.approx(4, abs=1e-3))


def test_a_drag_never_waits_drops_old_work_and_ends_on_the_last_fine_answer(
    rhino, service_port, tmp_path
):
    release, asked = tmp_path / "release", []

    def hold(path):
        while not release.exists():
            time.sleep(0.01)
        asked.append(path)
        return True

    with relay(service_port, hold) as port:
        found = play("drag", rhino, port, tmp_path, release=str(release))
    checks = [path for path in asked if path.startswith("/v1/check")]
    assert found["during"] == [None] * 50
    assert len(checks) <= 3 and sum("fine" in path for path in checks) == 1
    masses = [mass for mass, _ in found["seen"]]
    assert masses == sorted(masses) and "sketch" in [showing for _, showing in found["seen"]]
    assert found["last"]["showing"] == "fine"
    assert found["last"]["result"] == ps.check(found["design"], "fine").to_dict()


def test_failures_are_orange_and_refusals_red(rhino, service_port, tmp_path):
    sunk = play("one_check", rhino, service_port, tmp_path, mass=9e6)
    refused = play("one_check", rhino, service_port, tmp_path, mass=-1)
    assert [(level, words[:23]) for level, words in sunk["messages"]] == [
        ("orange", 'Floater "pontoon" sinks')
    ]
    assert (
        refused["messages"][0][0] == "red"
        and "mass must be more than 0" in refused["messages"][0][1]
    )
    assert 100 <= sunk["utilisation"] < refused["utilisation"]


def test_it_recovers_when_the_service_stops_in_mid_request(rhino, service_port, tmp_path):
    dropped = []

    def drop_once(path):
        dropped.append(path.startswith("/v1/check"))
        return not dropped[-1] or sum(dropped) > 1

    with relay(service_port, drop_once) as port:
        assert play("one_check", rhino, port, tmp_path)["status"] == "pass"
    with relay(service_port, lambda path: "health" in path) as port:
        assert (
            "Recompute to try again" in play("one_check", rhino, port, tmp_path)["messages"][0][1]
        )


def test_a_taken_port_a_missing_service_and_another_version_are_named(
    rhino, service_port, tmp_path
):
    with relay(service_port, version=None) as port:
        assert (
            f"Another program has port {port}"
            in play("one_check", rhino, port, tmp_path)["messages"][0][1]
        )
    assert (
        "grasshopper install" in play("one_check", rhino, free_port(), tmp_path)["messages"][0][1]
    )
    with relay(service_port, version="9.9.9") as port:
        assert "the service is 9.9.9" in play("one_check", rhino, port, tmp_path)["messages"][0][1]


def install(home, monkeypatch):
    monkeypatch.setenv("PONDSKATER_HOME", str(home))
    assert run_cli("grasshopper", "install", "--to", home / "objects").returncode == 0


def test_it_starts_the_service_past_a_proxy_and_rhinos_own_python_path(
    rhino, tmp_path, monkeypatch
):
    install(tmp_path, monkeypatch)
    (tmp_path / "objects/numpy.py").write_text("raise ImportError")
    dead_proxy = f"http://127.0.0.1:{free_port()}"
    environment = {
        "http_proxy": dead_proxy,
        "HTTP_PROXY": dead_proxy,
        "no_proxy": "",
        "PYTHONPATH": str(tmp_path / "objects"),
    }
    found = play("start_and_stop", rhino, free_port(), tmp_path, environment)
    assert (found["check"]["status"], found["before"]["running"], found["after"]["running"]) == (
        "pass",
        True,
        False,
    )


def test_save_load_and_report(rhino, service_port, tmp_path, monkeypatch):
    install(tmp_path, monkeypatch)
    found = play("files", rhino, service_port, tmp_path, folder=str(tmp_path))
    assert found["first"] == found["again"] and found["first"]["checks"][0]["limit"] == 0.01
    assert len(json.loads((tmp_path / "saved.json").read_text())["loads"]) == 1
    assert "Assumptions" in Path(found["report"]).read_text("utf-8")


def test_advice_sizing_and_a_sweep(rhino, service_port, tmp_path):
    found = play("studies", rhino, service_port, tmp_path, folder=str(tmp_path))
    assert found["stroke"] == [pytest.approx(0, abs=1e-6)] and found["mended"] == "pass"
    assert found["advice"]["checks"][0] == "freeboard" and "0.2 m" in found["advice"]["why"][0]
    assert found["size"]["summary"].startswith("No platform from 30 to 31 m passes")
    assert found["sweep"]["status"] == ["pass", "pass", "fail", "fail"] and found["sweep"]["map"]
    assert "in:floaters[Åland].draft" in (tmp_path / "table.csv").read_text("utf-8")

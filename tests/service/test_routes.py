import json
import threading

import pondskater as ps
import pytest
from pondskater.parallel import checkpoint
from pondskater.service.app import create_app
from pondskater.service.scheduler import Scheduler
from werkzeug.exceptions import Conflict

from tests.support import pontoon, tower_design


@pytest.fixture
def client():
    return create_app().test_client()


def test_check_gives_what_python_gives(client):
    answer = client.post("/v1/check?quality=sketch", json=tower_design())
    assert answer.json == ps.check(tower_design(), "sketch").to_dict()


def test_health_and_a_description_of_every_route(client):
    assert client.get("/v1/health").json == {"name": "pondskater", "version": ps.__version__}
    paths = client.get("/v1/openapi.json").json["paths"]
    assert set(paths) == {rule.rule for rule in client.application.url_map.iter_rules()}


@pytest.mark.parametrize(
    ("path", "body", "words"),
    [
        ("/v1/check", "{", "not valid JSON"),
        ("/v1/check", json.dumps(pontoon(mass=-1)), "pontoon"),
        ("/v1/check", json.dumps(pontoon(shape={"file": "hull.stl"})), "reads none"),
        ("/v1/check?quality=best", json.dumps(pontoon()), "sketch"),
        ("/v1/nothing", "", "no such route"),
    ],
)
def test_refusals(client, path, body, words):
    answer = client.post(path, data=body)
    assert 400 <= answer.status_code < 500
    assert words in answer.json["error"]["message"] and "where" in answer.json["error"]


@pytest.mark.parametrize(
    "headers",
    [{"Origin": "http://page.invalid"}, {"Host": "page.invalid"}, {"Sec-Fetch-Site": "cross-site"}],
)
def test_a_web_page_is_turned_away(client, headers):
    assert client.get("/v1/health", headers=headers).status_code == 403


def test_a_token_is_required_once_set():
    client = create_app("secret").test_client()
    assert client.get("/v1/health").status_code == 401
    assert client.get("/v1/health", headers={"Authorization": "Bearer secret"}).status_code == 200


def test_a_later_turn_abandons_an_earlier_one_but_not_another_channel():
    scheduler = Scheduler()
    with scheduler.slot(False, "a", 1):
        other = threading.Thread(target=scheduler.announce, args=("b", 9))
        other.start()
        other.join()
        checkpoint()
        scheduler.announce("a", 2)
        with pytest.raises(Conflict):
            checkpoint()

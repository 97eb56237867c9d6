import json
import os

import pondskater as ps
import pytest

from tests.support import pontoon, run_cli, write_obj


@pytest.mark.parametrize(("draft", "status"), [(2.5, 0), (3.9, 1), (5, 1), (-1, 2)])
def test_exit_status_and_json_alone_on_standard_output(tmp_path, draft, status):
    path = tmp_path / "design.json"
    path.write_text(json.dumps(pontoon(draft=draft)))
    done = run_cli("check", path, "--json", "--quality", "sketch")
    assert done.returncode == status
    if status == 2:
        assert json.loads(done.stdout)["error"]["message"] in done.stderr
    else:
        assert json.loads(done.stdout) == ps.check(pontoon(draft=draft), "sketch").to_dict()


def test_options_and_a_summary_on_an_ascii_console(tmp_path):
    hull = write_obj(tmp_path / "[red]hull.obj")
    options = ["--site", "calm", "--units", "ft", "--draft", 1, "--quality", "sketch"]
    done = run_cli("check", hull, *options, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert "[red]hull" in done.stdout and "76.2 t" in done.stdout


def test_broken_and_missing_files(tmp_path):
    (tmp_path / "broken.json").write_text('{"floaters": [}')
    for name, words in [
        ("broken.json", "line 1, column 15"),
        ("none.json", "no file"),
        ("a.txt", "unknown"),
    ]:
        done = run_cli("check", tmp_path / name)
        assert done.returncode == 2 and words in done.stderr

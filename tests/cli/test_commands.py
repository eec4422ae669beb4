import json
import os
import subprocess
import sys

import pytest

import raschet
from tests.support.dossiers import KARELINA, edited, karelina, outputs_in, write


def test_version_and_methods(run):
    assert run("--version").stdout == f"raschet {raschet.__version__}\n"
    assert run("methods").stdout.startswith("flow-path  resistance")


def test_schema_describes_the_dossier(run):
    schema = json.loads(run("schema", "flow-path").stdout)
    assert set(schema["required"]) == {"format", "method", "document", "nominal_diameter", "elements"}
    assert schema["properties"]["tolerance"]["default"] == "10 %"
    assert schema["$defs"]["Straight"]["properties"]["length"]["x-unit"] == "mm"
    assert schema["additionalProperties"] is False


@pytest.mark.parametrize("method", raschet.list_methods())
def test_new_writes_a_dossier_that_builds_as_it_is(run, tmp_path, method):
    assert run("new", method, "мой клапан.yaml").exit_code == 0
    assert run("new", method).stdout_bytes == (tmp_path / "мой клапан.yaml").read_bytes()
    assert run("build", "мой клапан.yaml", "--format", "html").exit_code == 0
    assert outputs_in(tmp_path / "outputs") == ["мой клапан.html", "мой клапан.json"]


def test_new_keeps_an_existing_file(run, tmp_path):
    (tmp_path / "a.yaml").write_text("mine")
    assert run("new", "flow-path", "a.yaml").exit_code == 2
    assert (tmp_path / "a.yaml").read_text() == "mine"


@pytest.mark.parametrize("arguments", [("new", "x"), ("schema", "x"), ("build", KARELINA, "--format", "x")])
def test_a_wrong_word_lists_the_right_ones(run, arguments):
    result = run(*arguments)
    assert result.exit_code == 2
    assert "flow-path" in result.stderr or "pdf, html, docx" in result.stderr


def test_calc_prints_a_summary_or_the_record(run, tmp_path, karelina_record):
    summary = run("calc", KARELINA).stdout
    assert "3494.8 m3/h" in summary
    assert "cone_friction = 0.01" in summary
    assert ("3500 m3/h" in summary, "350 m3/h" in summary) == (True, True)
    assert raschet.Record.from_json(run("calc", KARELINA, "--json").stdout_bytes) == karelina_record
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", [["calc"], ["build", "--format", "html"]])
def test_a_failed_check_is_a_result_unless_strict(run, tmp_path, command):
    path = edited(tmp_path, ("# required_kv: 3000", "required_kv: 4000"))
    result = run(*command, path)
    assert result.exit_code == 0
    assert "failed" in result.output.lower()
    assert run(*command, path, "--strict").exit_code == 1
    assert run(*command, KARELINA, "--strict").exit_code == 0


def test_bad_input_exits_2_and_leaves_earlier_outputs(run, tmp_path):
    edited(tmp_path)
    run("build", "valve.yaml", "--format", "html")
    before = {path: path.read_bytes() for path in (tmp_path / "outputs").iterdir()}
    line = edited(tmp_path, ("63 мм", "63")).read_text(encoding="utf-8").splitlines().index("    length: 63") + 1
    for command in ("calc", "build"):
        result = run(command, "valve.yaml")
        assert (result.exit_code, result.stdout) == (2, "")
        assert result.stderr.startswith(f"valve.yaml:{line}: elements.2.length: '63' has no unit")
    assert len(before) == 3
    assert {path: path.read_bytes() for path in (tmp_path / "outputs").iterdir()} == before


def test_one_bad_dossier_in_a_folder_stops_no_other(run, tmp_path):
    edited(tmp_path, ("63 мм", "63"), name="a.yaml")
    edited(tmp_path, name="b.v2.yml")
    assert run("build", ".", "b.v2.yml", "-o", "out/deep", "--format", "html").exit_code == 2
    assert outputs_in(tmp_path / "out/deep") == ["b.v2.html", "b.v2.json"]


def test_two_dossiers_never_share_an_output(run, tmp_path):
    result = run("build", edited(tmp_path, name="a.yaml"), edited(tmp_path, name="A.yml"))
    assert result.exit_code == 2
    assert "same name" in result.stderr
    assert not (tmp_path / "outputs").exists()


def test_a_record_never_overwrites_its_dossier(run, tmp_path):
    path = edited(tmp_path, name="valve.json")
    assert run("build", path, "-o", ".", "--format", "html").exit_code == 2
    assert path.read_bytes() == KARELINA.read_bytes()


def test_an_empty_folder_and_an_unwritable_output(run, tmp_path):
    assert "holds no" in run("build", ".").stderr
    (tmp_path / "file").write_text("")
    result = run("build", KARELINA, "-o", "file/out", "--format", "html")
    assert result.exit_code == 2
    assert "cannot be written" in result.stderr


def test_a_missing_pango_names_the_command_to_run(run, monkeypatch):
    class NoPango:
        def __getattr__(self, name):
            raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.setitem(sys.modules, "raschet.report.pdf.printer", NoPango())
    result = run("build", KARELINA)
    assert result.exit_code == 2
    assert "apt-get install libpango-1.0-0" in result.stderr


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_console_that_is_not_utf_8(options):
    command = [sys.executable, "-m", "raschet", "calc", KARELINA, *options]
    done = subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp866"}, capture_output=True, check=True)
    assert "Карелина".encode("utf-8" if options else "cp866") in done.stdout


def test_a_folder_gives_its_json_dossiers_but_not_its_records(run, tmp_path):
    write(tmp_path, karelina(), "a.json")
    (tmp_path / "record.json").write_bytes(run("calc", KARELINA, "--json").stdout_bytes)
    (tmp_path / "schema.json").write_bytes(run("schema", "flow-path").stdout_bytes)
    assert run("build", ".", "--format", "html").exit_code == 0
    assert outputs_in(tmp_path / "outputs") == ["a.html", "a.json"]
    assert "would overwrite it" in run("build", edited(tmp_path, name="a.yaml"), "-o", ".", "--format", "html").stderr

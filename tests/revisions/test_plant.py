"""A whole plant: one value changes, and only what it touches is reissued."""

import json
import shlex
import shutil
from pathlib import Path

import pypdf
import pytest

import raschet
from raschet.building import rendering, running
from raschet.building.watching import saves
from raschet.dossier.finding import dossiers_in
from raschet.revisions.impact import impact_of
from tests.support.dossiers import ROOT, THROTTLE_UNIT, loaded, write
from tests.support.office import PASSWORD, small_dossier
from tests.support.tables import csv_file

COMMON = Path("plant/plant.common.yaml")
ALL = ["common-services/stop-valve", "unit-1/condensate", "unit-1/makeup"]


def edit(path, old, new):
    text = Path(path).read_text("utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), "utf-8")


@pytest.fixture
def build(run, tmp_path):
    """Builds the example plant, and gives the names of what was not current."""
    shutil.copytree(ROOT / "inputs" / "plant", tmp_path / "plant")

    def build(*options, status=0, kind="html"):
        result = run("build", "-r", "plant", "--format", kind, "-j", "1", *options)
        assert result.exit_code == status, result.output
        lines = (line.split() for line in result.output.splitlines())
        return sorted(
            w[1].removeprefix("plant/").removesuffix(".yaml") for w in lines if w[0] in ("built", "stale", "failed")
        )

    return build


def test_a_changed_value_rebuilds_only_the_reports_that_use_it(build):
    assert build() == ALL
    assert (
        sorted(file.relative_to("outputs").with_suffix("").as_posix() for file in Path("outputs").rglob("*.html"))
        == ALL
    )
    edit(COMMON, "values:", "# замечание\nvalues:\n  spare: 1 мм")
    edit("plant/unit-1/makeup.yaml", "flow:", "# замечание\nflow:")
    assert build() == []
    edit(COMMON, "1,2 МПа", "1,3 МПа")
    assert (build("--check", status=1), build(), build()) == (["unit-1/makeup"], ["unit-1/makeup"], [])
    edit("plant/unit-1/water.common.yaml", "992", "990")
    assert build() == ALL[1:]
    edit(COMMON, "year: 2026", "year: скоро")
    assert build(status=2) == ALL


def test_a_common_files_own_files_are_found_from_its_folder(run, tmp_path):
    (tmp_path / "unit").mkdir()
    shutil.copy(THROTTLE_UNIT.with_suffix(".svg"), tmp_path / "a.svg")
    common = {"catalogue": "k.csv", "document": {"drawings": [{"file": "a.svg", "caption": "Вид"}]}}
    write(tmp_path, common | {"values": {"hot": "25 °C", "cold": "5 °C"}}, "plant.common.yaml")
    valve = write(tmp_path / "unit", loaded("gas-valve", {"catalogue": None}) | {"extends": "../plant.common.yaml"})
    for kvs in (40, 45):
        csv_file(tmp_path, f"name;dn;kvs\nА;50;{kvs} м3/ч", "k.csv")
        assert run("build", valve, "--format", "html").stdout.startswith("built")
        record = raschet.Record.from_json(Path("outputs/valve.json").read_bytes())
        assert (record.results["kvs"].value, set(record.files)) == (kvs, {"k.csv", "a.svg"})
    assert run("batch", valve, csv_file(tmp_path, "Поз.;t\nК-1;$hot"), "--format", "html", "-j", "1").exit_code == 0
    row = raschet.calculate("outputs/К-1.yaml")
    assert (row.files, row.inputs["temperature"].value, "cold" in Path("outputs/К-1.yaml").read_text("utf-8")) == (
        record.files,
        25,
        False,
    )


def test_nested_folders_leave_out_outputs_archives_and_common_files(tmp_path):
    for name in (
        "a/x.yaml",
        "b/x.yaml",
        "b/y.common.yaml",
        "out/x.yaml",
        ".git/x.yaml",
        "ar/ARCHIVE.txt",
        "ar/d/x.yaml",
    ):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    found = dossiers_in([tmp_path], recursive=True, without=tmp_path / "out")
    assert found == ({tmp_path / name / "x.yaml": Path(name) for name in "ab"}, [])
    assert "-r looks in its folders" in dossiers_in([tmp_path])[1][0].message


def test_watching_follows_common_files(build):
    rounds = saves(lambda: dossiers_in([Path("plant")], recursive=True))
    assert len(next(rounds)[0]) == 3
    edit("plant/unit-1/water.common.yaml", "../plant.", "../later.")
    assert [path.stem for path in next(rounds)[0]] == ["condensate", "makeup"]
    shutil.copy(COMMON, "plant/later.common.yaml")
    assert [path.stem for path in next(rounds)[0]] == ["condensate", "makeup"]


def test_the_impact_of_a_change(run, build, monkeypatch):
    build()
    assert (run("diff", "outputs", "plant").exit_code, run("diff", "outputs", "plant").stdout) == (0, "unchanged: 3\n")
    edit(COMMON, "0,5 МПа", "0,85 МПа")
    calculated, calculate = [], running.calculate
    monkeypatch.setattr(
        running, "calculate", lambda dossier: calculated.append(dossier.path.stem) or calculate(dossier)
    )
    monkeypatch.setattr(rendering, "render", None)
    result = run("diff", "outputs", "plant")
    first, second, totals = (" ".join(line.split()) for line in result.stdout.splitlines())
    assert (result.exit_code, sorted(calculated)) == (1, ["condensate", "makeup"])
    assert first.startswith("flipped unit-1/makeup АБВГ.000000.201 РР suitable -> not suitable; outlet_pressure 0.5 ")
    assert (second.startswith("changed unit-1/condensate"), totals) == (True, "flipped: 1, changed: 1, unchanged: 1")

    Path("plant/common-services/stop-valve.yaml").rename("plant/common-services/gate.yaml")
    Path("outputs/unit-1/.raschet-stamps").unlink()
    edit("plant/unit-1/condensate.yaml", "200 м³/ч", "много")
    result = run("diff", "outputs", "plant", "--json")
    found = json.loads(result.stdout)
    assert [(one["name"].partition("/")[2], one["state"]) for one in found["documents"]] == [
        ("makeup", "flipped"), ("gate", "added"), ("stop-valve", "removed"),
    ]  # fmt: skip
    assert (result.exit_code, "condensate.yaml: was not compared" in found["errors"][-1]) == (2, True)


def test_revise_takes_the_changed_ones_or_those_named(run, build):
    def changes():
        return [[one.notice for one in raschet.calculate(f"plant/{name}.yaml").document.revisions] for name in ALL]

    build()
    edit(COMMON, "0,5 МПа", "0,6 МПа")
    for _ in range(2):
        assert run("revise", "plant", "--notice", "1-26", "--reason", "Уточнено давление").exit_code == 0
        assert changes() == [[], ["1-26"], ["1-26"]]
    names = [f"plant/{name}.yaml" for name in reversed(ALL)]
    assert run("revise", *names, "--notice", "1-26", "--reason", "Уточнено давление").exit_code == 2
    assert changes() == [["1-26"]] * 3
    assert "is no folder of reports" in run("revise", "plant", "-o", "lost", "--notice", "2", "--reason", "А").stderr


def test_a_moved_dossier_is_still_the_same_document(run, build):
    build()
    Path("plant/unit-1/makeup.yaml").rename("plant/unit-1/feed.yaml")
    for pressure, states in (("0,5", []), ("0,85", ["flipped", "changed"])):
        edit(COMMON, "0,5 МПа", f"{pressure} МПа")
        documents = impact_of(Path("outputs"), Path("plant")).by_designation().documents
        assert [one.state for one in documents] == states
    assert "the same document as unit-1/makeup; suitable -> not" in run("diff", "outputs", "plant").stdout
    assert run("revise", "plant/unit-1", "--notice", "1-26", "--reason", "А").stdout.count("change 1") == 2
    wrong = run("revise", "plant/unit-1", "-o", "outputs/common-services", "--notice", "2-26", "--reason", "А")
    assert (wrong.exit_code, "none of its dossiers has a report" in wrong.stderr) == (2, True)


def test_a_signed_report_whose_dossier_is_respelled_is_named(run, tmp_path):
    (tmp_path / "plant").mkdir()
    dossier = write(tmp_path / "plant", small_dossier())
    run("build", "plant")
    Path("outputs/valve.pdf.sig").touch()
    assert run("diff", "outputs", "plant").stderr == ""
    dossier.write_bytes(b"# a remark\n" + dossier.read_bytes())
    result = run("diff", "outputs", "plant")
    assert (result.exit_code, "is written otherwise" in result.stderr) == (0, True)


def test_many_reports_are_signed_with_one_password_and_filed(run, office, tmp_path, monkeypatch):
    pdfs = [office.report(tmp_path, 0, f"{n}.pdf", ("developed",), designation=f"АБВГ.00{n} РР") for n in (1, 2)]
    (broken := tmp_path / "broken.pdf").write_bytes(b"%PDF-")
    files, asked = (pdfs[0], broken, pdfs[1]), []
    for password, count in (("wrong", 0), (PASSWORD, 2)):
        monkeypatch.setattr("raschet.cli.sign._ask_password", lambda key, typed=password: asked.append(key) or typed)
        result = run("sign", *files, "--role", "developed", "--key", office.keys["developed"])
        assert (result.exit_code, result.stdout.count("signed as"), result.stderr.count("password")) == (
            2,
            count,
            not count,
        )
    assert len(asked) == 2
    result = run("archive", "add", "archive", *files)
    assert (result.exit_code, result.stdout.count("filed: "), "broken.pdf" in result.stderr) == (2, 2, True)


@pytest.mark.sweep
def test_the_walk_through_a_plants_change(run, office, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "inputs" / "plant", tmp_path / "plant")
    shutil.copy(office.keys["developed"], "developer.p12")
    script = (ROOT / "docs" / "revisions.md").read_text("utf-8").split("```sh\n")[2].partition("```")[0]
    results, untouched = [], Path("outputs/common-services/stop-valve.pdf")
    for line in script.splitlines():
        monkeypatch.setenv("RASCHET_KEY_PASSWORD", PASSWORD)
        words = [
            found
            for word in shlex.split(line, comments=True)
            for found in (sorted(Path().glob(word)) if "*" in word else [word])
        ]
        if line.startswith("# edit"):
            signed = untouched.read_bytes()
            edit(COMMON, "0,5 МПа", "0,6 МПа")
        elif words[0] == "rm":
            [file.unlink() for file in words[1:]]
        else:
            results.append(run(*words[1:]))
    assert [result.exit_code for result in results] == [0, 0, 0, 1, 0, 1, 0, 0, 0, 0]
    assert (results[3].stdout.count("signed"), untouched.read_bytes()) == (2, signed)
    text = " ".join(pypdf.PdfReader("notice.pdf").pages[0].extract_text().split())
    assert ("АБВГ.7-26" in text, "было 0,5" in text, "АБВГ.000000.203" in text) == (True, True, False)
    shutil.rmtree("plant")
    assert raschet.verify("outputs/unit-1/makeup.pdf").status == "intact"
    assert run("extract", "outputs/unit-1/makeup.pdf").exit_code == 0
    assert not raschet.diff("outputs/unit-1/makeup.pdf", "makeup/makeup.yaml").differs

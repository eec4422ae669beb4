"""`extract` and `verify`, on reports that were left alone and on ones that were not."""

import dataclasses
import io
import json

import pypdf
import pytest
from pypdf.annotations import FreeText
from pypdf.generic import DecodedStreamObject, NameObject

import raschet
from raschet.dossier.files import RECORD_NAME
from raschet.dossier.quantities.kinds import Coefficient
from raschet.methods import flow_path
from raschet.methods.flow_path import model
from raschet.report.html import Attachment
from raschet.report.pdf import printer
from raschet.sheet import closing
from raschet.verification.consistency import contradictions
from tests.support.dossiers import EXAMPLES, KARELINA, THROTTLE_UNIT
from tests.support.stored import HONEST, attachments
from tests.support.sweeps import few, sampled


def resaved(tmp_path, content, change=lambda writer: None, **files):
    """Through another program, with these attachments in place of its own. None takes one away."""
    writer = pypdf.PdfWriter()
    writer.append(io.BytesIO(content))
    for name, file in (attachments(content) | files).items():
        if file is not None:
            writer.add_attachment(name, file)
    change(writer)
    writer.write(tmp_path / "report.pdf")
    return tmp_path / "report.pdf"


def with_other_pages(tmp_path, monkeypatch, *replacements, pango=None):
    """The «Карелина» report with true attachments, printed from edited HTML."""
    true_html = printer.paged_html

    def edited(*arguments):
        html = true_html(*arguments)
        for old, new in replacements:
            assert old in html
            html = html.replace(old, new, 1)
        return html

    with monkeypatch.context() as patch:
        patch.setattr(printer, "paged_html", edited)
        if pango:
            patch.setattr(printer, "pango_version", lambda: pango)
        return raschet.build(KARELINA, tmp_path).files[0]


def findings(path, status="altered"):
    found = raschet.verify(pdf=path)
    assert found.status == status, found
    return "\n".join(found.alterations + found.differences)


def test_a_report_is_intact_and_stays_so_when_saved_again(run, tmp_path, built):
    result = run("verify", resaved(tmp_path, built(THROTTLE_UNIT)["pdf"]))
    assert result.exit_code == 0
    assert result.stdout.splitlines()[0].endswith("(pages compared as pictures)")


@pytest.mark.parametrize("stored", sampled(HONEST, "throttle-unit"), ids=lambda path: path.stem)
def test_reports_of_earlier_builds_are_unaltered_and_their_conclusions_lack_a_verdict(stored):
    found = raschet.verify(stored)
    assert (found.status, found.alterations) == ("calculates-differently", ())
    assert any("Расчетом не проверялись" in line for line in found.differences)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_no_true_record_contradicts_itself(example):
    assert list(contradictions(raschet.calculate(example))) == []


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("dossier.yaml", "63 мм", "64 мм", "elements.2.length is 63 mm in the record, but 64 mm in the dossier"),
        ("dossier.yaml", "63 мм", "63", "its dossier is refused"),
        ("dossier.yaml", "Санкт-Петербург", "Тула", "document.city"),
        ("record.json", '"value": 3494.', '"value": 3994.', "the result kv is 3994."),
        ("record.json", '"printed": "0.6241"', '"printed": "0.6341"', "is to be printed as 0.6341"),
        ("record.json", '"passed": true', '"passed": false', "recorded False, recalculated True"),
        ("record.json", "кавитации и вскипания нет", "кавитация есть", "record.assumptions"),
        ("record.json", '"format": 1', '"format": []', "the record is damaged"),
    ][:: few(3, 1)],
)
def test_an_edited_attachment(tmp_path, built, name, old, new, message):
    content = built(KARELINA)["pdf"]
    edited = attachments(content)[name].replace(old.encode(), new.encode(), 1)
    assert message in findings(resaved(tmp_path, content, **{name: edited}))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"throttle-unit.svg": None}, "throttle-unit.svg is gone"),
        ({"throttle-unit.svg": THROTTLE_UNIT.with_suffix(".svg").read_bytes() + b" "}, "not the one in the record"),
        ({"record.json": None}, "record.json is gone"),
        ({"more.png": b""}, "'more.png' was attached"),
    ],
)
@pytest.mark.sweep
def test_a_file_changed_or_taken_away(tmp_path, built, files, message):
    assert message in findings(resaved(tmp_path, built(THROTTLE_UNIT)["pdf"], **files))


SWAP = (">158</td>", ">@</td>"), (">63</td>", ">158</td>"), (">@</td>", ">63</td>")


@pytest.mark.parametrize(
    ("replacements", "message"),
    [
        ([("(3500", "(3900")], "Kv = (3900 ± 350) м³/ч.' where the record holds '… открытии затвора"),
        ([("выполнено.", "не выполнено.")], "sheet 6: shows 'Условие применимости 0° < α < 40° не выполнено.'"),
        ([("000000.001 РР</text>", "000000.002 РР</text>")], "sheet 2, its title block"),
        (SWAP, "sheet 3, table 1, row 8: shows '63' where the record holds '158'"),
        (
            [("<figcaption>", '<div style="margin-top: -9mm; height: 9mm; background: red"></div><figcaption>')],
            "sheet 3",
        ),
    ],
)
@pytest.mark.sweep
def test_pages_that_show_something_else(tmp_path, monkeypatch, replacements, message):
    assert message in findings(with_other_pages(tmp_path, monkeypatch, *replacements))


def test_pages_that_only_break_elsewhere_are_intact(tmp_path, monkeypatch):
    path = with_other_pages(
        tmp_path, monkeypatch, ("<article>", '<article style="line-height: 2; width: 160mm">'), pango=1
    )
    assert len(pypdf.PdfReader(path).pages) > 10
    found = raschet.verify(path)
    assert (found.status, found.pages_compared, "not compared in figure 1" in " ".join(found.notes)) == (
        "intact",
        "text",
        True,
    )


def test_an_editors_name_in_the_file_does_not_pass_for_another_pango(tmp_path, built):
    def shift(writer):
        stream = DecodedStreamObject()
        stream.set_data(b"1 0 0 1 0.4 0 cm " + writer.pages[8].get_contents().get_data())
        writer.pages[8][NameObject("/Contents")] = writer._add_object(stream)
        writer.add_metadata({"/Creator": "An editor"})

    assert "sheet 9 differs from its record in print" in findings(resaved(tmp_path, built(KARELINA)["pdf"], shift))


def paint_over(writer):
    stream = DecodedStreamObject()
    stream.set_data(b"q " + writer.pages[7].get_contents().get_data() + b" Q 1 g 90 450 400 175 re f")
    writer.pages[7][NameObject("/Contents")] = writer._add_object(stream)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (paint_over, "sheet 8: '6 Выводы"),
        (
            lambda writer: writer.add_annotation(7, FreeText(text="4000", rect=(99, 99, 200, 120))),
            "sheet 8 has a comment",
        ),
        (lambda writer: writer.remove_page(5), "lacks"),
    ],
)
def test_pages_that_were_touched_afterwards(run, tmp_path, built, change, message):
    result = run("verify", resaved(tmp_path, built(KARELINA)["pdf"], change))
    assert (result.exit_code, "ALTERED" in result.stdout, message in result.stdout) == (1, True, True)


@pytest.fixture
def later_version(monkeypatch):
    """One whose cones have another default friction."""

    class Later(model.FlowPath):
        cone_friction: Coefficient = model.default("0,02", "Коэффициент сопротивления трения конуса", "")

    monkeypatch.setattr(closing, "build_digest", lambda: "later")
    monkeypatch.setattr(flow_path, "METHOD", dataclasses.replace(flow_path.METHOD, model=Later))


def test_a_later_version_that_calculates_differently(run, tmp_path, built, request):
    content = built(KARELINA)["pdf"]
    request.getfixturevalue("later_version")
    result = run("verify", resaved(tmp_path, content))
    assert (result.exit_code, "calculates differently" in result.stdout, "ALTERED" in result.stdout) == (1, True, False)
    assert "result kv: recorded 3494.7" in result.stdout
    assert "cone_friction: recorded 0.01, recalculated 0.02" in result.stdout


def test_a_forged_number_is_not_taken_for_another_version(tmp_path, built):
    """Pages, record and version all agree on it, and only its formula does not."""
    files = attachments(built(KARELINA)["pdf"])
    record = json.loads(files[RECORD_NAME])
    record["program"]["version"] = "0.0.1"
    record["values"]["kv"] |= {"value": 3600, "printed": "3600"}
    record["results"]["kv"]["value"] = 3600
    files[RECORD_NAME] = json.dumps(record).encode()
    carried = [Attachment(name, "text/plain", content) for name, content in files.items()]
    (tmp_path / "a.pdf").write_bytes(printer.print_pdf(raschet.Record.from_json(files[RECORD_NAME]), carried, {}))
    assert "kv is 3600 in the record, but its formula gives 3494.7" in findings(tmp_path / "a.pdf")


@pytest.mark.parametrize("command", ["verify", "extract"])
def test_files_that_are_no_report(run, tmp_path, built, command):
    bare = resaved(tmp_path, built(KARELINA)["pdf"], **{"dossier.yaml": None, "record.json": None})
    (tmp_path / "cut.pdf").write_bytes(built(KARELINA)["pdf"][:3000])
    for path, message in (
        (bare, "not a raschet report"),
        ("cut.pdf", "as a PDF"),
        (KARELINA, "not a PDF"),
        ("x", "no such"),
    ):
        result = run(command, path)
        assert (result.exit_code, message in result.stderr) == (2, True)


def test_extract_gives_a_dossier_that_prints_the_same_pdf(run, tmp_path, built):
    (tmp_path / "узел.pdf").write_bytes(built(THROTTLE_UNIT)["pdf"])
    for _ in range(2):
        assert run("extract", "узел.pdf").stdout.split() == ["узел/узел.yaml", "узел/throttle-unit.svg"]
    assert (tmp_path / "узел" / "узел.yaml").read_bytes() == THROTTLE_UNIT.read_bytes()
    assert raschet.build("узел/узел.yaml").files[0].read_bytes() == built(THROTTLE_UNIT)["pdf"]
    (tmp_path / "узел" / "узел.yaml").write_text("mine")
    assert "already exists" in run("extract", "узел.pdf").stderr
    assert (tmp_path / "узел" / "узел.yaml").read_text() == "mine"


@pytest.mark.parametrize(
    "name", ["../a.png", "..\\a.png", "{}/a.png", "C:a.png", "link/a.png", ".profile", "a.png:x.png"]
)
def test_extract_writes_only_inside_its_folder(run, tmp_path, built, name):
    path = resaved(tmp_path, built(KARELINA)["pdf"], **{name.format(tmp_path): b"x"})
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "link").symlink_to(tmp_path)
    assert run("extract", path, "-o", "out").exit_code == 2
    assert sorted(file.name for file in (*tmp_path.iterdir(), *(tmp_path / "out").iterdir())) == [
        "link",
        "out",
        "report.pdf",
    ]

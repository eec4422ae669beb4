"""Tables as Excel saves them and people lay them out."""

import datetime
import io
import json
import random

import pypdf
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import raschet
from raschet.dossier.tables.table import read_table
from raschet.methods import method_named
from tests.support.dossiers import loaded, results, section_text, write
from tests.support.tables import csv_file, repacked, workbook

COMMON = {"duty": {"type": "line", "flow": "1 т/ч"}}
TARGET = method_named("rtm-valve").target(COMMON)
HEADER = ["document.designation", "duty.flow, т/ч"]
EXPECTED = [{"document.designation": "К-1", "duty.flow": "60,5 т/ч"}, {"document.designation": "К-2"}]


def rows_of(path, sheet=None):
    return read_table(path.name, path.read_bytes(), TARGET, sheet).rows


def values(path, sheet=None):
    rows = rows_of(path, sheet)
    assert [problem for row in rows for problem in row.problems] == []
    return [row.values for row in rows]


def faults(path):
    try:
        return "\n".join(str(problem) for row in rows_of(path) for problem in row.problems)
    except raschet.DossierError as error:
        return str(error)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866"])
@pytest.mark.parametrize(
    "text",
    [
        "document.designation;duty.flow, т/ч\r\nК-1;60,5\r\nК-2;\r\n",
        'document.designation,"duty.flow, т/ч"\nК-1,"60,5"\nК-2,',
        "document.designation\tduty.flow (т/ч)\nК-1\t60,5\nК-2",
        "sep=;\nПеречень, лист 1;;\n;;\nИзделие;Расход\n"
        " Document.Designation ; duty.flow [т/ч];\n\nК-1 ; 60,5 ;\n;;\nК-2",
        '№;document.designation;"duty.flow,\nт/ч";# цех\n1;К-1;="60,5";1\n2;К-2;;\n3;;;2',
        "№;document.designation;duty.flow\n;-;т/ч\n1;2;3\n1;К-1;60,5\n2;К-2",
        "document.designation;duty.flow\nК-1;60,5 т/ч\ndocument.designation;duty.flow\nК-2;",
    ],
)
def test_csv(tmp_path, text, encoding):
    assert values(csv_file(tmp_path, text, encoding=encoding)) == EXPECTED


def test_a_single_column_keeps_its_decimal_commas(tmp_path):
    assert values(csv_file(tmp_path, "duty.flow, т/ч\n60,5\n1,500")) == [
        {"duty.flow": "60,5 т/ч"},
        {"duty.flow": "1,500 т/ч"},
    ]


def test_a_cell_may_have_its_own_unit_or_mark(tmp_path):
    path = csv_file(tmp_path, "duty.end_pressure, МПа\n600 кПа\n0,5 (изб)\n(нет)")
    assert [row["duty.end_pressure"] for row in values(path)] == ["600 кПа", "0,5 МПа (изб)", None]


def test_a_workbook_is_read_as_it_is_shown(tmp_path):
    def dress(sheet):
        sheet.merge_cells("A1:D1")
        sheet.merge_cells("A4:D4")
        sheet.merge_cells("B5:B6")
        sheet["A5"].number_format, sheet["C6"].number_format = "000", '#,##0.0" кПа"'
        sheet["C5"].number_format, sheet["E5"].number_format = "#,##0.00_);[Red](#,##0.00)", "0%"
        sheet["B7"] = CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "3"))
        sheet["H900"].number_format = "0"

    header = ["document.designation", "duty.flow, т/ч", "duty.end_pressure, МПа", "document.signers.checked.date"]
    rows = [[7, 0.1 + 0.2, 1234.567, datetime.date(2026, 12, 1), 0.07], ["8", None, 600], [9, None, " 0,6"]]
    path = workbook(tmp_path, [["Перечень"], [], [*header, "flow_margin"], ["Котел 1"], *rows], then=dress)
    assert [list(row.values()) for row in values(path)] == [
        ["007", "0.3 т/ч", "1234.567 МПа", "2026-12-01", "7 %"],
        ["8", "0.3 т/ч", "600 кПа"],
        ["9", "10³ т/ч", "0,6 МПа"],
    ]
    assert [row.place.line for row in rows_of(path)] == [5, 6, 7]


def edited_inside(path, old, new):
    return repacked(path, lambda name, content: (name, content.replace(old, new)))


def test_a_formula_gives_its_stored_value(tmp_path):
    path = workbook(tmp_path, [HEADER, ["А", "=30*2"], ["Б", '=""']])
    edited_inside(path, b"<f>30*2</f>", b"<f>30*2</f><v>60</v>")
    edited_inside(path, b'<c r="B3">', b'<c r="B3" t="str">')
    assert [row.get("duty.flow") for row in values(path)] == ["60 т/ч", None]


def test_sheets(tmp_path):
    def more(sheet):
        sheet.parent.create_sheet("Заметки", 0).append(["Проверить расходы"])
        second = sheet.parent.create_sheet("Блок 2")
        second.append(HEADER[:1])
        second.append(["Б"])

    path = workbook(tmp_path, [HEADER, ["А"]], then=more)
    assert "several sheets (Sheet, Блок 2); choose one with --sheet" in faults(path)
    assert values(path, "Блок 2") == [{"document.designation": "Б"}]
    with pytest.raises(raschet.DossierError, match="did you mean 'Блок 2'"):
        rows_of(path, "Блок2")


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=30*2", "never calculated"),
        ("#DIV/0!", "holds the error #DIV/0!"),
        (datetime.date(2026, 5, 1), "stored this as the date 2026-05-01"),
        (datetime.time(1, 30), "as a time"),
        ("—", "a dash is ambiguous"),
    ],
)
def test_a_cell_that_would_be_misread(tmp_path, cell, message):
    found = faults(workbook(tmp_path, [HEADER, ["А", cell]]))
    assert found.startswith("list.xlsx:2: column B: duty.flow: ")
    assert message in found


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("document.product;duty.flwo\nА;1", "1: column B: unknown field 'duty.flwo'; did you mean 'flow'"),
        ("duty.flwo\n1", "did you mean 'flow'"),
        ("document.product;Масса, кг\nА;1", "column B: 'Масса, кг' is no field of this calculation"),
        ("duty.flow;Duty.Flow\n1;2", "same field as column A"),
        ("duty.flow, МПа\n1", "expected a mass flow or a volume flow"),
        ("flow_margin, %\n1", "takes no unit"),
        ("duty.points.flow\n1", "'duty.points.0.flow'"),
        ("method\ndamper", "same for every row"),
        ("Цех;Масса\nА;1", "has no header"),
        ("", "has no header"),
        ("duty.flow\n", "has no rows"),
        ("duty.flow;\n1 т/ч;5", "2: column B: has a value but no header"),
        ("document.product,duty.flow,flow_margin\nА,60,5 т/ч,", "2: has more cells than the header"),
        ('document.product,duty.flow\nА,"1,500 кг/ч"', "grouped thousands"),
        ("duty.end_pressure, МПа (изб)\n500 кПа", "add (изб) or (абс)"),
        ('document.product\n"Клапан\nЗадвижка', "2: not valid CSV"),
        ("flow_margin\n" + "1\n" * 5001, "over 5000 rows"),
        ("flow_margin\n" + "1\n" * 2_000_000, "over 10000 rows"),
        ("flow_margin" + ";1" * 600, "over 500 columns"),
    ],
    ids=lambda text: text[:30],
)
def test_a_table_that_would_be_misread(tmp_path, text, message):
    assert message in faults(csv_file(tmp_path, text))


def test_files_that_are_no_workbook(tmp_path):
    path = workbook(tmp_path, [HEADER, ["А"]])
    whole = path.read_bytes()
    assert "unpacks to over" in faults(edited_inside(path, b"<sheetData>", b"<sheetData>" + b" " * 2**25))
    path.write_bytes(whole[:900])
    assert "not a whole workbook" in faults(path)


def test_a_damaged_table_ends_in_rows_or_an_error(tmp_path):
    chance, outcomes = random.Random(1), set()
    clean = '№;document.product;"duty.points.0.flow, т/ч";duty.end_pressure, МПа (изб)\n1;Клапан;60,5;0,6\n'
    for _ in range(400):
        text = list(clean)
        for _ in range(3):
            text[chance.randrange(len(text))] = chance.choice(["", *'";,\n\t\0.(9[#-'])
        outcomes.add(bool(faults(csv_file(tmp_path, "".join(text)))))
    assert outcomes == {True, False}


CATALOGUE = [["name", "dn, мм", "kvs, м³/ч"], ["Клапан 80-63", 80, 63], ["Клапан 100-80", "Ду100", "80,0"]]


@pytest.mark.parametrize("name", ["данные/каталог 1.xlsx", "каталог.csv"])
@pytest.mark.sweep
def test_a_catalogue_from_a_file_is_used_and_attached(tmp_path, name):
    (tmp_path / "данные").mkdir()
    if name.endswith("csv"):
        file = csv_file(tmp_path, "\n".join(";".join(map(str, row)) for row in CATALOGUE), name, "utf-16")
    else:
        file = workbook(tmp_path, CATALOGUE, name)
    built = raschet.build(write(tmp_path, loaded("rtm-steam", {"catalogue": name})), tmp_path / "out")
    inline = results(tmp_path, loaded("rtm-steam", {"catalogue.2": None}))
    assert {key: result.value for key, result in built.record.results.items()} == inline
    assert f"«{name}»" in section_text(built.record, "inputs")
    assert pypdf.PdfReader(io.BytesIO(built.files[0].read_bytes())).attachments[name] == [file.read_bytes()]
    assert list(built.record.files) == [name]


def test_a_catalogues_faults_are_at_its_own_cells(run, tmp_path):
    csv_file(tmp_path, "name;dn;kvs, м3/ч\nА;50 мм;много\n\nБ;;10\nВ;-;10", "k.csv")
    write(tmp_path, loaded("gas-valve", {"catalogue": "k.csv"}))
    assert [line.split(": ")[:3] for line in run("calc", "valve.yaml").stderr.splitlines()] == [
        ["k.csv:2", "column C", "catalogue.0.kvs"],
        ["k.csv:4", "catalogue.1.dn", "is required; add it"],
        ["k.csv:5", "column B", "dn"],
    ]


@pytest.mark.parametrize(
    ("name", "message"),
    [("../k.csv", "must lie in"), ("link.csv", "must lie in"), ("lost.csv", "no such file"), ("k", "neither a list")],
)
def test_a_catalogue_comes_only_from_the_dossiers_folder(tmp_path, name, message):
    (folder := tmp_path / "dossiers").mkdir()
    (folder / "link.csv").symlink_to(csv_file(tmp_path, "name;dn;kvs\nА;50 мм;40 м3/ч", "k.csv"))
    with pytest.raises(raschet.DossierError) as failure:
        raschet.load(write(folder, loaded("gas-valve", {"catalogue": name})))
    assert [message in problem.message for problem in failure.value.problems] == [True]


def test_the_schema_allows_a_file_name():
    assert "catalogue.xlsx" in json.dumps(raschet.schema("gas-valve")["properties"]["catalogue"])

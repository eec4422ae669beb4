"""Workbooks from any program."""

import datetime
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from raschet.dossier.tables.cells import BadTable
from raschet.dossier.tables.files.formats import read_book
from tests.support.tables import binary_workbook, repacked, workbook

FIXTURES = Path(__file__).with_name("workbooks")
PLAIN = [["Позиция", "Расход, т/ч"], ["К-1", 60.5]]
TEXTS = [["Позиция", "Расход, т/ч"], ["К-1", "60.5"]]


def book_of(path):
    return read_book(path.name, path.read_bytes(), lambda lines: (0,))


def texts_of(path):
    (lines,) = book_of(path).sheets.values()
    return [["!" * bool(cell.fault) + cell.text for _, cell in sorted(line.cells.items())] for line in lines]


def dressed(folder):
    """The fixtures are this workbook, saved by LibreOffice."""

    def dress(sheet):
        sheet.merge_cells("A1:B1")
        sheet.merge_cells("C1:C2")
        sheet["A3"].number_format, sheet["B3"].number_format, sheet["C3"].number_format = "000", "0%", '0.0" кПа"'
        sheet["A4"].font = Font(strike=True)
        sheet["B4"] = CellRichText(TextBlock(InlineFont(strike=True), "100"), " 120")
        sheet["C4"] = CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "3"))
        sheet.parent.create_sheet("Скрытый").sheet_state = "hidden"

    rows = [
        ["Расход", None, "P1"],
        ["мин.", "макс."],
        [7, 0.07, 600],
        [5],
        [],
        ["=1/0", datetime.date(2026, 12, 1), "а\nб"],
    ]
    return workbook(folder, [*rows, [347.512, 1 / 3]], "dressed.xlsx", dress)


SHOWN = [
    ["Расход", "Расход", "P1"],
    ["мин.", "макс.", "P1"],
    ["007", "7 %", "600 кПа"],
    ["!5", "!100 120", "10³"],
    ["!#DIV/0!", "2026-12-01", "а\nб"],
    ["347,512", "0.333333333333333"],
]


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_each_format_shows_the_same(suffix):
    assert texts_of(FIXTURES / f"dressed.{suffix}") == SHOWN


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_the_fixtures_are_what_libreoffice_writes(tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "ods", "--outdir", tmp_path, dressed(tmp_path)]
    subprocess.run(command, check=True, capture_output=True)
    assert texts_of(tmp_path / "dressed.ods") == SHOWN


def strict(name, content):
    for usual, other in ((b"spreadsheetml/2006", b"spreadsheetml"), (b"officeDocument/2006", b"officeDocument")):
        content = content.replace(b"http://schemas.openxmlformats.org/" + usual, b"http://purl.oclc.org/ooxml/" + other)
    return name, content


@pytest.mark.parametrize(
    "change",
    [
        strict,
        lambda name, content: (name.replace("sharedStrings", "SharedStrings").replace("sheet1", "Sheet1"), content),
        lambda name, content: (name.replace("/", "\\"), content),
        lambda name, content: (name, content.replace(b'<patternFill patternType="none"/>', b"")),
        lambda name, content: (name, b"" if "styles" in name else content),
        lambda name, content: (name, content.replace(b"<pageMargins ", b'<pageMargins odd="1" ')),
    ],
)
def test_a_flaw_outside_the_cells_stops_nothing(tmp_path, change):
    path = shutil.copy(FIXTURES / "plain.xlsx", tmp_path / "list.xlsx")
    assert texts_of(repacked(path, change)) == TEXTS


def test_an_escaped_line_end(tmp_path):
    assert texts_of(workbook(tmp_path, [["Клапан_x000D_\nна подаче"]])) == [["Клапан\nна подаче"]]


def test_a_binary_workbook_is_read_with_a_caveat(tmp_path):
    path = binary_workbook(tmp_path, PLAIN)
    assert (texts_of(path), "merged cells" in book_of(path).caveat) == (TEXTS, True)


@pytest.mark.parametrize(
    ("rows", "is_struck", "message"), [(PLAIN, True, "struck-out"), ([*PLAIN, ["К-2", None]], False, "Excel error")]
)
def test_what_a_binary_workbook_would_hide(tmp_path, rows, is_struck, message):
    with pytest.raises(BadTable, match=message):
        book_of(binary_workbook(tmp_path, rows, is_struck=is_struck))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xls", b"<html><table>", "a web page"),
        ("a.xls", b'\xef\xbb\xbf<?xml version="1.0"?>', "a web page or XML"),
        ("a.xlsx", b"a;b", "name it .csv"),
        ("~$a.xlsx", b"\x05user", "lock"),
        ("a.pdf", b"%PDF-1.7", "is a PDF"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xls", b"\xd0\xcf\x11\xe0", "not a whole workbook"),
        ("a.docx", {"word/document.xml": ""}, "a text document"),
        ("a.zip", {"a.xlsx": ""}, "unpack it"),
        ("a.ods", {"content.xml": "", "META-INF/manifest.xml": "<manifest:encryption-data"}, "password"),
        ("a.ods", {"content.xml": "<a"}, "not a whole workbook"),
    ],
)
def test_what_cannot_be_read_gets_its_true_cause(tmp_path, name, content, message):
    if isinstance(content, dict):
        with zipfile.ZipFile(tmp_path / name, "w") as archive:
            for part, text in content.items():
                archive.writestr(part, text)
    else:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(BadTable, match=message):
        book_of(tmp_path / name)

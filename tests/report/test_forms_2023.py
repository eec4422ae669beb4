"""ГОСТ Р 2.104-2023 and 2.105-2019. The millimetres and the rules are the standards', not the code's."""

import io
import re

import docx
import pypdf
import pytest

import raschet
from raschet.record.blocks import Clause, SourceSpan
from raschet.record.record import Section
from raschet.sheet.text_rules import by_rules_of_2019
from tests.support.dossiers import (
    EXAMPLES,
    KARELINA,
    ROOT,
    THROTTLE_UNIT,
    edited,
    in_forms_of_2023,
    section_text,
    write,
)
from tests.support.office import NAMES, needs, sign, small_dossier
from tests.support.pages import MM, ink_outside, open_pages, page_texts, text_in
from tests.support.sweeps import sampled
from tests.support.word import converted, find, part
from tests.verification.test_pages import findings

TWO_PATHS = ROOT / "inputs" / "rtm-5-two-paths.yaml"


@pytest.fixture
def pdf(built):
    return built(in_forms_of_2023(THROTTLE_UNIT))["pdf"]


def assert_version_cells(pages):
    assert text_in(pages[1], 85, 252, 195, 267.5) == text_in(pages[2], 85, 277, 185, 293) == "АБВГ.000000.014РР"
    assert (text_in(pages[1], 195, 252, 205, 257.5), text_in(pages[1], 195, 257, 205, 267.5)) == ("Вер.", "12")
    assert (text_in(pages[2], 185, 277, 195, 282.5), text_in(pages[2], 185, 282, 195, 292.5)) == ("Вер.", "12")
    assert (text_in(pages[2], 195, 277, 205, 282.5), text_in(pages[2], 195, 282, 205, 292.5)) == ("Лист", "3")


def test_the_title_blocks_have_a_version(pdf):
    assert_version_cells(pages := open_pages(pdf))
    first, later = (
        {tuple(round(edge[side] / MM) for side in ("x0", "top", "x1", "bottom")) for edge in page.edges}
        for page in pages[1:3]
    )
    assert {(195, 252, 195, 267), (195, 257, 205, 257)} <= first
    assert {(185, 277, 185, 292), (185, 282, 195, 282), (195, 282, 205, 282)} <= later


def test_without_the_field_nothing_changes(built, tmp_path):
    text = " ".join(page_texts(built(KARELINA)["pdf"]))
    assert ("Вер." in text, "Библиография" in text, ", формула (" in text) == (False, False, True)
    with pytest.raises(raschet.DossierError, match=r"document\.version: the forms of 2006 have no cell"):
        raschet.load(edited(tmp_path, ("year: 2026", "version: 2")))
    with pytest.raises(raschet.DossierError, match=r"document\.forms: expected .*2006.*2023"):
        raschet.load(edited(tmp_path, ("year: 2026", "forms: 2019")))


@pytest.mark.parametrize("method", raschet.list_methods())
def test_a_new_dossier_has_them(run, tmp_path, method):
    run("new", method, "a.yaml")
    assert raschet.calculate(tmp_path / "a.yaml").document.forms == 2023


def test_type_spacing_and_rules(pdf):
    pages = open_pages(pdf)
    page = next(page for page in pages[2:] if page.search("3 Условия и допущения"))
    lines = page.extract_text_lines()
    at = next(at for at, line in enumerate(lines) if "3 Условия и допущения" in line["text"])
    heading, first, second = (line["chars"][-1] for line in lines[at : at + 3])
    assert (round(heading["size"]), round(first["size"])) == (14, 13)
    assert first["matrix"][5] - second["matrix"][5] == pytest.approx(1.5 * 13, abs=0.05)
    assert heading["matrix"][5] - first["matrix"][5] >= 4 * 13
    table = next(page for page in pages if page.search("Таблица 1"))
    levels = sorted({round(edge["top"] / MM, 1) for edge in table.horizontal_edges if 24 < edge["x0"] / MM < 26})
    assert 0.5 < levels[2] - levels[1] < 1 < 7.5 < levels[1] - levels[0]
    note = next(page for page in pages if "Примечание" in "".join(char["text"] for char in page.chars)).chars
    start = "".join(char["text"] for char in note).index("Примечание")
    assert note[start + 1]["x0"] - note[start]["x1"] == pytest.approx(2, abs=0.1)
    assert page_texts(pdf)[-2].count("Библиография") == page_texts(pdf)[1].count("Библиография") == 1


@pytest.mark.parametrize("example", sampled(EXAMPLES, "throttle-unit"), ids=lambda path: path.stem)
def test_the_sheets_read_as_their_record_and_keep_clear_of_the_frame(built, example):
    pdf = built(in_forms_of_2023(example))["pdf"]
    assert findings(pdf) == ""
    last = len(page_texts(pdf))

    def allowed(sheet):
        block = {1: 292, 2: 252}.get(sheet, 277)
        text = (20, 5, 205, 292) if sheet == last else (23, 14.9, 202, block - 9.5)
        return [(0, 0, 20.6, 297), (0, 0, 210, 5.6), (204.4, 0, 210, 297), (0, block - 0.6, 210, 297), text]

    assert ink_outside(pdf, allowed) == {}


@pytest.mark.parametrize("example", sampled(EXAMPLES, "karelina", TWO_PATHS.stem), ids=lambda path: path.stem)
def test_the_wording(example):
    record, as_of_2006 = raschet.calculate(in_forms_of_2023(example)), raschet.calculate(example)
    text = " ".join(section_text(record, section.id) for section in record.sections)
    assert re.findall(r"\[\d+,[^]]*(?:формул|пункт|таблиц|диаграмм|чертеж)[^]]*", text) == []
    assert re.findall(r"(?:ГОСТ|РТМ|МЭК) \d[\d.-]*+(?![–:]\d)|[∅Ø]|(?<![\d^])−\d|\d–[\d,]+ ?[°%]", text) == []
    assert (record.results, record.values) == (as_of_2006.results, as_of_2006.values)


def test_a_sign_between_two_symbols_is_a_word(karelina_record):
    assert "Так как DN = D, то ζ1 = 0,00675" in section_text(karelina_record, "calculation")
    reworded = raschet.calculate(in_forms_of_2023(KARELINA))
    assert "Так как DN равно D, то ζ1 = 0,00675" in section_text(reworded, "calculation")


def test_a_negative_number_in_a_sentence_has_its_sign_in_words():
    old, new = (section_text(raschet.calculate(one), "calculation") for one in (TWO_PATHS, in_forms_of_2023(TWO_PATHS)))
    (number, *_) = re.findall("ΔG = −([0-9 ]+)", old)
    assert f"ΔG = минус {number}" in new


@pytest.mark.parametrize(
    ("place", "cited"),
    [
        ("формулы~(1),~(2)", ""), ("пункт~5.1.1.6", ",~раздел~5"), ("пункты~5.2.1, 6.2.1", ",~разделы~5, 6"),
        ("приложение~13, пункт~3.3", ",~приложение~13"), ("приложения~11, 12", ",~приложения~11, 12"),
        ("таблица 4, строка 2", ",~таблица 4, строка 2"),
    ],
)  # fmt: skip
def test_a_citation_names_a_whole_part_unless_the_dossier_worded_it(place, cited):
    text = "[", SourceSpan(key="a", entry="А"), f",~{place}], где [так]".replace("~", "\xa0")
    section = by_rules_of_2019(Section(id="task", number="1", title="", blocks=(Clause(text=text),)), {})
    assert section.blocks[0].text[2].replace("\xa0", "~") == f"{cited}], где [так]"


@pytest.mark.parametrize(("position", "sheet"), [({"position": "Главный конструктор"}, 0), ({}, 1)])
def test_the_approver_signs_once(office, tmp_path, position, sheet):
    data = small_dossier(roles=("approved",))
    data["document"] |= {"forms": 2023, "signers": {"approved": {"name": NAMES["approved"], **position}}}
    report = raschet.build(write(tmp_path, data), tmp_path / "out").files[0]
    texts = page_texts(report.read_bytes())
    assert [at for at, text in enumerate(texts) if NAMES["approved"] in text] == [sheet]
    assert ("УТВЕРЖДАЮ" in texts[0], findings(report.read_bytes())) == (sheet == 0, "")
    assert sign(report, "approved", office.keys["approved"]).exit_code == 0
    stamps = [[one["/Subtype"] for one in page.annotations or ()] for page in pypdf.PdfReader(report).pages]
    assert [at for at, kinds in enumerate(stamps) if "/Widget" in kinds] == [sheet]
    assert raschet.verify(report, trust=[office.authority.file]).status == "intact"


def test_html_and_word_follow(built):
    html = built(in_forms_of_2023(THROTTLE_UNIT), "html")["html"].decode()
    assert (html.count(">Вер.<"), 'class="forms-2023"' in html, ">Библиография<" in html) == (2, True, True)
    content = built(in_forms_of_2023(THROTTLE_UNIT), "docx")["docx"]
    document = docx.Document(io.BytesIO(content))
    assert document.styles["Body Text"].paragraph_format.line_spacing == 1.5
    assert find(part(content, "word/styles.xml"), "//w:rPrDefault//w:sz/@w:val") == ["26"]
    assert "double" in find(part(content), "//w:tr[w:trPr/w:tblHeader]//w:bottom/@w:val")
    assert "Библиография" in [one.text for one in document.paragraphs]


@needs("soffice", "--version")
@pytest.mark.sweep
def test_words_title_blocks_have_it_too(built, tmp_path):
    (tmp_path / "a.docx").write_bytes(built(in_forms_of_2023(THROTTLE_UNIT), "docx")["docx"])
    assert_version_cells(open_pages(converted([tmp_path / "a.docx"], "pdf", tmp_path)[0]))

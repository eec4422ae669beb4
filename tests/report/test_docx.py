import io
import re
import zipfile
from collections import Counter
from random import Random

import docx
import pytest
from PIL import Image

import raschet
from raschet.record.blocks import spans_of
from raschet.report.typeset.formulas import equation_row, substitution_row
from raschet.report.typeset.inline import text_html
from raschet.report.word.equations import displayed
from tests.support.dossiers import EXAMPLES, THROTTLE_UNIT, edited, karelina, record_of, write
from tests.support.extreme import DOCUMENT, MARKUP, extreme_dossier
from tests.support.office import needs
from tests.support.pages import ink_outside, open_pages, page_texts, squeezed, text_in
from tests.support.sweeps import sampled
from tests.support.variety import MAKERS
from tests.support.word import bare, converted, find, letters, linear, part, redo

# Between them they have every kind of block, plot and notation. `make test-all` takes every example.
SAMPLE = ("throttle-unit", "rtm-3-injection", "reprofile-needle")
WRITTEN = sampled(EXAMPLES, *SAMPLE)
every_example = pytest.mark.parametrize("path", WRITTEN, ids=lambda path: path.stem)
needs_libreoffice = needs("soffice", "--version")


@pytest.fixture
def report(built, path):
    files = built(path, "docx")
    return raschet.Record.from_json(files["json"]), files["docx"]


def blocks_of(record, *kinds):
    return [block for section in record.sections for block in section.blocks if block.kind in kinds]


def in_html(record, spans):
    return re.sub(r"√\((.*?)\)|√", r"\1", bare(text_html(record, spans).striptags()))


def check_substitution(lines, value):
    answer, printed, unit = redo(lines)
    assert abs(answer - printed) <= 1.001 * unit, lines
    assert printed == pytest.approx(float(value.printed), rel=1e-12), lines


@every_example
def test_each_substitution_gives_the_records_number_on_a_calculator(report):
    record, content = report
    lines = [linear(line) for line in find(part(content), "w:body/w:p/m:oMathPara")]
    for block in blocks_of(record, "substitution"):
        own = [lines.pop(0)]
        while not own[-1].endswith("."):
            own.append(lines.pop(0))
        check_substitution(own, record.values[block.value])
    assert lines == []


@pytest.mark.parametrize("method", MAKERS)
def test_equations_of_random_dossiers_survive_any_break(tmp_path, method):
    seen = 0
    for seed in range(4):
        try:
            record = record_of(tmp_path, MAKERS[method](Random(seed)))
        except raschet.DossierError:
            continue
        for block in blocks_of(record, "substitution"):
            lines = displayed(substitution_row(record, block.value), Random(seen).choice([30, 70, 175]), 12)
            check_substitution([*map(linear, lines)], record.values[block.value])
            seen += 1
        for block in blocks_of(record, "equation"):
            (line, *_) = displayed(equation_row(record, block.formula, "."), 1000, 12)
            scripts = Counter(node.tag.partition("}")[2] for node in line.iter())
            assert scripts["sub"] == scripts["sSub"] + scripts["sSubSup"]
            assert scripts["deg"] == scripts["rad"]
    assert seen > 10


@every_example
def test_text_and_tables_are_the_records(report):
    record, content = report
    body = part(content)
    prose = find(body, "w:body/w:p[w:pPr/w:pStyle/@w:val = 'Clause']")
    written = [letters(one).replace("\N{DOT OPERATOR}", "·") for one in prose]
    assert written == [in_html(record, block.text) for block in blocks_of(record, "clause")]
    tables = find(body, "w:body/w:tbl[w:tblPr/w:tblStyle]")
    for table, block in zip(tables, blocks_of(record, "table"), strict=True):
        assert len(find(table, "w:tr/w:trPr/w:tblHeader")) == len(find(table, "w:tr[1]/w:trPr/w:tblHeader")) == 1
        expected = [[column.title for column in block.columns], *block.rows]
        assert [[letters(cell) for cell in find(row, "w:tc")] for row in find(table, "w:tr")] == [
            [in_html(record, cell or ()) for cell in row] for row in expected
        ]
    whole = letters(body)
    for block in blocks_of(record, "paragraph", "note", "items"):
        assert all(bare(span) in whole for span in spans_of(block) if isinstance(span, str))


@every_example
def test_headings_figures_and_references_are_words_own(report):
    record, content = report
    document = docx.Document(io.BytesIO(content))
    for style, expected in (("Heading 1", record.sections), ("Heading 2", blocks_of(record, "heading"))):
        assert [one.text for one in document.paragraphs if one.style.name == style] == [one.title for one in expected]
    assert len(document.inline_shapes) == len(blocks_of(record, "figure"))
    body = part(content)
    targets = re.findall(r"REF (\w+)", " ".join(find(body, "//w:instrText/text()")))
    assert targets
    assert set(targets) <= set(find(body, "//w:bookmarkStart/@w:name"))


@pytest.fixture(scope="module")
def sheets(built, tmp_path_factory):
    """LibreOffice's PDF of each, from one start of it."""
    folder = tmp_path_factory.mktemp("libreoffice")
    dossiers = [*WRITTEN, extreme_dossier(folder, count=8)]
    for dossier in dossiers:
        (folder / f"{dossier.stem}.docx").write_bytes(built(dossier, "docx")["docx"])
    pdfs = converted([folder / f"{dossier.stem}.docx" for dossier in dossiers], "pdf", folder)
    return dict(zip([*WRITTEN, "extreme"], pdfs, strict=True))


@needs_libreoffice
@every_example
@pytest.mark.sweep
def test_libreoffice_shows_every_number_and_counts_as_the_record_does(report, sheets, path):
    record, texts = report[0], page_texts(sheets[path])
    whole = bare("".join(texts))
    assert not set("¿❑") & set(whole)  # its marks for a formula that it cannot read
    for line in find(part(report[1]), "//m:oMath"):
        assert all(number in whole for number in re.findall(r"\d+,\d+", " ".join(map(letters, find(line, ".//m:r")))))
    for block in blocks_of(record, "clause"):
        opening = block.text[0] if isinstance(block.text[0], str) else ""
        assert bare(block.number + opening[:12]) in whole
    for block in blocks_of(record, "table"):
        assert bare(f"Таблица{record.numbers[f'table:{block.id}']}–{block.title}") in whole
    for section in record.sections:
        title = bare(f"{section.number}{section.title}")
        sheet = int(re.search(rf"{section.number} {section.title} ?\.{{3,}} ?(\d+)", texts[1])[1])
        assert re.search(rf"{title}(?!\.)", bare(texts[sheet - 1]))


@needs_libreoffice
@pytest.mark.parametrize("name", [*WRITTEN, "extreme"], ids=lambda name: getattr(name, "stem", name))
@pytest.mark.sweep
def test_each_sheet_has_its_frame_its_number_and_the_mark(sheets, name):
    pages = open_pages(sheets[name])
    assert text_in(pages[1], 170, 272, 205, 277.5) == f"2{len(pages)}"
    assert text_in(pages[1], 8, 5, 13.5, 65)
    for number, page in list(enumerate(pages, 1))[:: len(pages) // 3]:
        assert text_in(page, 20, 5, 205, 12).startswith("Рабочаякопия")
        assert sorted(text_in(page, 8, 267, 13.5, 292)) == sorted("Инв.№подл.")
        assert number < 3 or text_in(page, 195, 284, 205, 292) == str(number)

    def allowed(number):
        """The text's column, the lines of the frame, and the cells around it."""
        frame = (19, 4, 206, 6), (19, 4, 21, 293), (204, 4, 206, 293), (7, 146, 21, 293), (7, 4, 21, 126)
        is_register = number > len(pages) - (2 if name == "extreme" else 1)
        bottom = 252 if number == 2 else 277
        return (
            *frame,
            (20 if is_register else 24, 6, 205 if is_register else 201, bottom - 9),
            (19, bottom - 1, 206, 297),
        )

    assert ink_outside(sheets[name], lambda number: allowed(number) if number > 1 else [(7, 4, 206, 293)]) == {}


@needs_libreoffice
@pytest.mark.sweep
def test_the_longest_texts_stay_in_their_cells_and_stay_text(sheets):
    form = open_pages(sheets["extreme"])[1]
    assert text_in(form, 85, 252, 205, 267) == squeezed(DOCUMENT["designation"])
    assert text_in(form, 85, 267, 155, 292) == squeezed(DOCUMENT["product"] + MARKUP)
    assert text_in(form, 155, 277, 205, 292) == DOCUMENT["organization"]
    assert "ИИ-31" in page_texts(sheets["extreme"])[-1]


def test_the_same_dossier_gives_the_same_bytes(built, tmp_path):
    (file, _) = raschet.build(THROTTLE_UNIT, tmp_path, formats=["docx"]).files
    assert file.read_bytes() == built(THROTTLE_UNIT, "docx")["docx"]
    assert b"python-docx" not in zipfile.ZipFile(file).read("docProps/core.xml")


def test_an_edited_copy_is_never_overwritten(run, tmp_path):
    valve, copy = edited(tmp_path), tmp_path / "outputs" / "valve.docx"
    assert run("build", valve, "--format", "docx").exit_code == 0
    edited(tmp_path, ("63 мм", "64 мм"))
    assert run("build", valve, "--format", "docx").stdout.startswith("built")
    document = docx.Document(copy)
    document.add_paragraph("Мое примечание")
    document.save(copy)
    for content in (copy.read_bytes(), b"\xd0\xcf\x11\xe0 with a password"):
        copy.write_bytes(content)
        refused = run("build", valve, "--format", "docx", "--force")
        assert (refused.exit_code, copy.read_bytes()) == (2, content)
        assert "was edited since it was built" in refused.stderr


def test_a_photograph_stands_upright(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6  # turned by a quarter
    Image.new("RGB", (192, 96), "grey").save(tmp_path / "a.jpg", exif=exif)
    data = karelina()
    data["document"]["drawings"] = [{"file": "a.jpg", "caption": "Вид"}]
    shape = docx.Document(raschet.build(write(tmp_path, data), tmp_path, formats=["docx"]).files[0]).inline_shapes[0]
    assert (shape.width.mm, shape.height.mm) == pytest.approx((25.4, 50.8), abs=0.01)


def test_a_letter_that_a_figure_cannot_draw_is_refused(tmp_path):
    with pytest.raises(raschet.DossierError, match=r"elements\.0\.name: the report's fonts cannot print '阀'"):
        raschet.build(edited(tmp_path, ("Входной патрубок", "阀")), tmp_path, formats=["docx"])

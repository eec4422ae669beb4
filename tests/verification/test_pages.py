"""The check that is left when a fresh print is of no use: every character, its place and its ink."""

import io
import re

import pypdf
import pytest
from PIL import Image, ImageDraw
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject, NumberObject

import raschet
from raschet.report.html import Attachment, paged_html
from raschet.report.pdf.printer import print_html
from raschet.verification.pages.check import check_pages
from tests.support.dossiers import EXAMPLES, ROOT, karelina, write
from tests.support.extreme import extreme_dossier
from tests.support.pages import open_pages
from tests.support.stored import HONEST, SMALL, attachments
from tests.support.sweeps import sampled


def findings(content, record=None, files=None):
    files = attachments(content) if files is None else files
    record = record or raschet.Record.from_json(files["record.json"])
    found = check_pages(content, None, record, files, (), is_same_program=False)
    return "\n".join(found.findings)


@pytest.mark.parametrize("stored", sampled(HONEST, "small", "reprofile-gate"), ids=lambda path: path.stem)
def test_stored_reports_read_as_their_records(stored):
    assert findings(stored.read_bytes()) == ""


@pytest.mark.parametrize("example", sampled(EXAMPLES, "karelina"), ids=lambda path: path.stem)
def test_what_this_version_prints_has_its_edition(built, example):
    """If this fails after a change of fixed wording or forms, add a file to verification/pages/editions."""
    assert findings(built(example)["pdf"]) == ""


@pytest.mark.sweep
def test_awkward_text_and_many_changes(tmp_path):
    assert findings(raschet.build(extreme_dossier(tmp_path, 30), tmp_path).files[0].read_bytes()) == ""


def test_accents_and_letters_of_the_second_font(tmp_path):
    data = karelina()
    data["document"]["product"] = data["elements"][0]["name"] = "Кла\u0301пан Ә ǆ ☃ ✓ ⌀ ½ ™ № ₽ ‰ fi " * 3
    assert findings(raschet.build(write(tmp_path, data), tmp_path).files[0].read_bytes()) == ""


def excerpt(name, *wanted):
    """An example cut down to the blocks whose JSON holds one of these texts, which prints quickly."""
    record = raschet.calculate(ROOT / "inputs" / f"{name}.yaml")
    blocks = [block for section in record.sections for block in section.blocks]
    kept = tuple(next(one for one in blocks if text in one.model_dump_json()) for text in wanted)
    return record.model_copy(
        update={"sections": (record.sections[0].model_copy(update={"blocks": kept}),), "sources": {}}
    )


@pytest.fixture(scope="module")
def short():
    return excerpt(
        "karelina", "при полном открытии затвора составляет", "Условие применимости", '"substitution","value":"kv"',
        '"substitution","value":"confuser', '"table","id":"results"', '"kind":"bars"', '"kind":"channel"',
    )  # fmt: skip


def edited_print(record, old, new):
    html, count = re.subn(old, new, paged_html(record, {}), count=1, flags=re.DOTALL)
    assert count
    return print_html(html, None)


WORD = "выполнено"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<article>", '<article style="line-height: 2; width: 170mm">', ""),
        (">5,04·10<", '>5,<tspan>0</tspan>4·10<', ""),
        (WORD, f'<span style="color: white">{WORD}</span>', "cannot be seen"),
        (WORD, f'<span style="opacity: 0.1">{WORD}</span>', "sheet 2"),
        (WORD, f'<span style="font-size: 1pt">{WORD}</span>', "in another size"),
        (WORD, f'<span style="margin-left: -20mm">{WORD}</span>', "does not stand after"),
        (WORD, f'<span style="margin-right: -90mm"></span>{WORD}', "sheet 2"),
        (WORD, f"<s>{WORD}</s>", "a patch, a line or a picture"),
        (WORD, f'<span style="background: black">{WORD}</span>', "a patch, a line or a picture"),
        ("(?<![.0-9])3500", '<span style="margin: 0 -70pt 0 40pt">3500</span>', "does not stand after"),
        ("(?<![.0-9])3500", "35 00", "digits grouped otherwise"),
        ("(?<![.0-9])3500", "35<sup>00</sup>", "in another size"),
        ("<sub>", '<sub style="vertical-align: 0.5em">', "has no index in its place"),
        (r'<path class="bar"[^>]*>', "", "has no fraction's bar"),
        (r'<path class="radical"[^>]*>', "", "is not under its root"),
        (r'<path class="open"[^>]*>', "", "where the record holds"),
        (r'(<path class="bar")', r'<path d="M30 -3h6" stroke="#000"/>\1', "a patch, a line or a picture"),
        (r"(<p [^>]*>|<p>)(Условие.*?</p>)(.*?)(<p class=\"table-title)", r"\3\1\2\4", "sheet 2: lacks"),
        (r"(<tbody>.*?</tbody>)\s*(<tbody>.*?</tbody>)", r"\2\1", "table 2, row 1"),
        (r"<tbody>(?:(?!<tbody>).)*Конфузор.*?</tbody>", "", "table 2"),
        (">53,6</text>", ">35,6</text>", "other numbers at its bars"),
        (">60</text>", ">90</text>", "uneven scale"),
        (">Ø158<", ">Ø185<", "lacks 'Ø158'"),
        (">53,6</td>", '>53<span style="margin-left: -0.24em">,</span>6</td>', "',' does not stand after"),
        ("Масштаб 1:4", "Масштаб 1:2", "not drawn to the scale"),
        (r'(<text[^>]*>3,3</text>)', r'<path d="M150 9h200v9h-200z" fill="gray"/>\1', "has a line that the record"),
        ('font-size="[0-9.]+"(?=[^>]*>Санкт)', 'font-size="0.7"', "printed too small"),
        ("УТВЕРЖДАЮ", "ОТКЛОНЯЮ", "sheet 1, its title block"),
    ],
)  # fmt: skip
def test_pages_printed_from_edited_html(short, old, new, message):
    found = findings(edited_print(short, old, new), short, {})
    assert (message in found, bool(found)) == (True, bool(message)), found


def test_a_curve_that_was_moved():
    record = excerpt("damper", '"kind":"chart"')
    (figure,) = record.sections[0].blocks
    first, *rest = figure.plot.series
    bent = first.model_copy(update={"y": (*first.y[:3], first.y[3] * 0.85, *first.y[4:])})
    moved = figure.model_copy(update={"plot": figure.plot.model_copy(update={"series": (bent, *rest)})})
    other = record.model_copy(update={"sections": (record.sections[0].model_copy(update={"blocks": (moved,)}),)})
    assert "does not show 'заслонка' where" in findings(print_html(paged_html(other, {}), None), record, {})


@pytest.mark.parametrize(
    ("name", "kind", "old", "new", "message"),
    [
        ("damper", "chart", r">заслонка<(.*)>прямая<", r">прямая<\1>заслонка<", "does not show 'заслонка'"),
        ("reprofile-gate", "profile", r">исходный<(.*)>новый<", r">новый<\1>исходный<", "does not show an outline"),
        ("damper", "chart", "(<text[^>]*>заслонка)", r'<path d="M90 90L200 20" stroke="#000"/>\1', "has a line that"),
    ],
)
def test_a_swapped_legend_and_an_added_curve(name, kind, old, new, message):
    record = excerpt(name, f'"kind":"{kind}"')
    assert message in findings(edited_print(record, old, new), record, {})


@pytest.mark.parametrize(("paper", "pen"), [("white", "black"), ((244, 242, 236), "black"), ("white", (0, 140, 220))])
@pytest.mark.parametrize("is_erased", [False, True])
@pytest.mark.sweep
def test_another_picture_than_the_attached_one(paper, pen, is_erased):
    def picture(has_line):
        image = Image.new("RGB", (600, 300), paper)
        ImageDraw.Draw(image).line((300, 0, 300, 300 * has_line), fill=pen, width=2)
        image.save(file := io.BytesIO(), "PNG")
        return file.getvalue()

    record, urls = excerpt("throttle-unit", '"kind":"picture"'), {"throttle-unit.svg": "raschet:view"}
    shown = {"throttle-unit.svg": Attachment("view.png", "image/png", picture(not is_erased))}
    content = print_html(paged_html(record, urls), None, urls=urls, drawings=shown)
    assert findings(content, record, {"throttle-unit.svg": picture(not is_erased)}) == ""
    assert "sheet 2" in findings(content, record, {"throttle-unit.svg": picture(is_erased)})


def rewritten(change):
    writer = pypdf.PdfWriter(clone_from=SMALL)
    change(writer)
    writer.write(output := io.BytesIO())
    return output.getvalue()


def set_stream(writer, owner, key, data):
    (stream := DecodedStreamObject()).set_data(data)
    owner[NameObject(key)] = writer._add_object(stream)


def show_nine_as_six(writer):
    """The text still says 9, to a search and to the reading of the instructions."""
    page = writer.pages[6]
    fonts = (font.get_object() for font in page["/Resources"]["/Font"].values())
    font = next(font for font in fonts if font["/BaseFont"].endswith("STIXGeneral"))["/DescendantFonts"][0].get_object()
    set_stream(writer, font, "/CIDToGIDMap", b"".join({0x1C: 0x19}.get(cid, cid).to_bytes(2) for cid in range(4000)))


def patch_the_sketch(writer):
    data = b"q " + writer.pages[2].get_contents().get_data() + b" Q 1 g 300 700 8 8 re f"
    set_stream(writer, writer.pages[2], "/Contents", data)


def link(**entries):
    fields = {"Subtype": NameObject("/Link"), "Rect": ArrayObject(map(NumberObject, (99, 99, 200, 120))), **entries}
    return lambda writer: writer.add_annotation(
        3, DictionaryObject({NameObject(f"/{k}"): v for k, v in fields.items()})
    )


def in_catalog(key):
    return lambda writer: writer.root_object.update({NameObject(key): DictionaryObject()})


NO_BORDER = ArrayObject(map(NumberObject, (0, 0, 0)))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (show_nine_as_six, "is drawn as something else"),
        (patch_the_sketch, "sheet 3"),
        (link(Border=NO_BORDER), ""),
        (link(), "sheet 4 has a comment"),
        (link(Border=NO_BORDER, BS=DictionaryObject({NameObject("/W"): NumberObject(9)})), "sheet 4 has a comment"),
        (in_catalog("/OCProperties"), "it has layers"),
        (in_catalog("/AA"), "it has a script"),
        (lambda writer: writer.pages[6].rotate(180), "sheet 7 is cropped, turned"),
    ],
)
@pytest.mark.sweep
def test_a_stored_report_that_was_touched_afterwards(change, message):
    found = findings(rewritten(change))
    assert (message in found, bool(found)) == (True, bool(message)), found


@pytest.mark.parametrize(("example", "kind"), [("rtm-3-injection", "chart"), ("karelina", "bars")])
def test_a_chart_that_was_reduced_to_fit_is_still_read(example, kind):
    record = excerpt(example, f'"plot":{{"kind":"{kind}"')
    height = 0.72 * float(re.search(r'<figure>\s*<svg[^>]* height="([0-9.]+)pt', paged_html(record, {}))[1])
    reduced = edited_print(record, "<figure>", f'<figure style="--tallest: {height}pt">')
    assert findings(reduced, record, {}) == ""
    assert min(char["size"] for char in open_pages(reduced)[1].chars if char["upright"] and char["top"] < 680) < 8

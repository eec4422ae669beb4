"""Drawings as engineers have them, against what Chromium shows."""

import base64
import io
import re
import shutil
from pathlib import Path

import numpy
import pypdf
import pypdf.annotations
import pypdfium2
import pytest
from PIL import Image, ImageDraw, ImageFilter

import raschet
from raschet.building.rendering import render
from raschet.building.running import calculate, load
from raschet.report.drawings import printable
from raschet.report.html import Attachment, PrintError
from raschet.report.pdf.printer import print_drawing
from raschet.report.typeset.fonts import FALLBACK, REGULAR, subset
from raschet.verification.pages.check import check_pages
from tests.support.browser import chromium
from tests.support.dossiers import THROTTLE_UNIT, write
from tests.support.office import small_dossier

FOLDER = Path(__file__).with_name("drawings")
FRAMED = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="100" viewBox="0 0 300 100">{}</svg>'
FONT = base64.b64encode(subset(FALLBACK, "Седло 100")).decode()
_REGULAR = base64.b64encode(REGULAR.path.read_bytes()).decode()
REPORT_FONT = f"@font-face {{ font-family: R; src: url(data:font/ttf;base64,{_REGULAR}) }}"
SAMPLES = {path.stem: path.read_text("utf-8") for path in FOLDER.glob("*.svg")} | {
    "embedded-font": FRAMED.format(
        f"<style>@font-face{{font-family:'G';src:url(data:font/woff;base64,{FONT})}}</style>"
        '<text x="9" y="60" font-family="G" font-size="48">Седло 100</text>'
    ),
    "styled-strokes": FRAMED.format(
        "<style>g .thin{vector-effect:non-scaling-stroke;stroke-width:2pt}</style>"
        '<g transform="matrix(0 20 -20 0 200 0)" stroke="light-dark(#000, rgb(9, 9, 9))" stroke-dasharray="40 20">'
        '<path class="thin" fill="none" d="M1 1H4V8H1Z"/></g>'
    ),
    "variables": FRAMED.format(
        "<style>svg{--ink:#000;--line:var(--ink)}.a{stroke:var(--line);stroke-width:var(--wide, 4)}</style>"
        '<path class="a" d="M9 9H200"/><path style="stroke:var(--ink);stroke-width:3" d="M9 60H290"/>'
    ),
    "plain": FRAMED.replace("<svg ", '<svg font-family="STIXGeneral, serif" ').format(
        '<g fill="none" stroke="#000" stroke-width="3"><path d="M9 9h80v50q9 30 60 0C160 9 200 9 220 50"/>'
        '<rect x="230" y="20" width="50" height="60" rx="9" stroke-dasharray="12 6"/>'
        '<circle cx="50" cy="70" r="20"/></g>'
        '<polygon points="110,10 150,10 130,40"/><text x="160" y="85" font-size="24">Ду100</text>'
    ),
}


def shown(name):
    """As the report prints it, at twice its size."""
    drawing = printable(Attachment("a.svg", "image/svg+xml", SAMPLES[name].encode()), 1)
    assert (drawing.media_type == "image/svg+xml") == (name == "plain")
    if drawing.width:
        assert drawing.width == pytest.approx(300 * 25.4 / 96)
        return Image.open(io.BytesIO(drawing.content)).resize((600, 200), Image.Resampling.BOX)
    return pypdfium2.PdfDocument(print_drawing(drawing)[0])[0].render(scale=96 / 36).to_pil().crop((0, 0, 600, 200))


def stray_ink(first, second):
    """The share of either picture's ink that lies away from the other's. Their fonts differ a little."""
    ink, near = (
        [
            numpy.array(one.convert("L").filter(ImageFilter.MinFilter(size)) if size else one.convert("L")) < 160
            for one in (first, second)
        ]
        for size in (0, 11)
    )
    return max((ink[0] & ~near[1]).sum() / ink[0].sum(), (ink[1] & ~near[0]).sum() / ink[1].sum())


@pytest.mark.sweep
def test_an_svg_prints_as_chromium_shows_it():
    strays = {}
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 300, "height": 100}, device_scale_factor=2)
        for name, text in SAMPLES.items():
            plain = re.sub("<foreignObject.*</foreignObject>", "", text)  # a label in HTML is printed as the plain one
            page.set_content(
                f'<style>{REPORT_FONT}</style><body style="margin: 0; font-family: R">{plain}', wait_until="load"
            )
            page.evaluate("document.fonts.ready")
            strays[name] = stray_ink(shown(name), Image.open(io.BytesIO(page.screenshot())))
    assert (len(strays), {name: stray for name, stray in strays.items() if stray > 0.01}) == (11, {})
    assert stray_ink(shown("baseline"), shown("flowroot")) > 0.1


def test_the_example_stays_a_vector_with_searchable_text():
    file = Attachment("a.svg", "image/svg+xml", THROTTLE_UNIT.with_suffix(".svg").read_bytes())
    assert printable(file, 1) is file


@pytest.mark.parametrize(
    "body",
    [
        "<text><tspan>阀门</tspan></text>",
        '<path transform="scale(9 1)" vector-effect="non-scaling-stroke"/>',
        '<image href="/a.png"/>',
        '<g style="--a:red"/><g style="--a:blue"><path fill="var(--a)"/></g>',
    ],
)
def test_what_would_be_drawn_wrongly_is_refused(body):
    with pytest.raises(PrintError):
        printable(Attachment("a.svg", "image/svg+xml", FRAMED.format(body).encode()), 1)


def with_drawings(folder, *drawings):
    data = small_dossier()
    data["document"]["drawings"] = [{"caption": "Чертеж", **drawing} for drawing in drawings]
    return write(folder, data)


def test_flowed_text_draws_a_warning(run, tmp_path):
    shutil.copy(FOLDER / "flowroot.svg", tmp_path)
    assert "flowed text is not printed" in run("calc", with_drawings(tmp_path, {"file": "flowroot.svg"})).stderr


def test_what_may_not_be_legible_draws_a_warning(run, tmp_path):
    (tmp_path / "a.svg").write_text(FRAMED.format('<text font-family="Symbol">D</text>'))
    writer = pypdf.PdfWriter()
    for side in (500, 2400, 500):
        writer.add_blank_page(side, 500)
    writer.add_annotation(0, pypdf.annotations.FreeText(text="100", rect=(9, 9, 99, 49)))
    writer.write(tmp_path / "a.pdf")
    said = [
        run("calc", with_drawings(tmp_path, {"file": file, "page": page})).stderr
        for file, page in (("a.svg", 1), ("a.pdf", 1), ("a.pdf", 2), ("a.pdf", 3))
    ]
    assert [words in text for words, text in zip(("Symbol", "comment", "A2", "a.pdf"), said, strict=True)] == [
        True, True, True, False,
    ]  # fmt: skip


def test_a_fax_keeps_its_proportions(tmp_path):
    fax = sheets(tmp_path / "a.tif", "1", "black", dpi=(200, 100)).read_bytes()
    assert Image.open(io.BytesIO(printable(Attachment("a.tif", "image/tiff", fax), 1).content)).size == (400, 400)


def sheets(path, mode, *shades, **options):
    """A page for each shade, with its left half in it."""
    pages = [Image.new(mode, (400, 200), {"CMYK": 0, "I;16": 65535}.get(mode, "white")) for _ in shades]
    for page, shade in zip(pages, shades, strict=True):
        ImageDraw.Draw(page).rectangle((0, 0, 199, 199), shade)
    pages[0].save(path, **options, **({"save_all": True, "append_images": pages[1:]} if pages[1:] else {}))
    return path


@pytest.mark.parametrize(
    ("name", "mode", "shades", "colour"),
    [
        ("a.jpg", "CMYK", [(255, 0, 255, 0)], (0, 255, 0)),
        ("a.tif", "CMYK", [(0, 255, 255, 0)], (255, 0, 0)),
        ("a.png", "I;16", [16448], (64, 64, 64)),
        ("a.tiff", "I;16", [16448], (64, 64, 64)),
        ("a.tif", "1", ["white", "black"], (0, 0, 0)),
        ("a.pdf", "RGB", ["red", "blue"], (0, 0, 255)),
    ],
)
def test_a_picture_keeps_its_shades(tmp_path, name, mode, shades, colour):
    sheets(tmp_path / name, mode, *shades)
    dossier = load(with_drawings(tmp_path, {"file": name, "page": len(shades)}))
    html = render(dossier, calculate(dossier), ["html"])["html"].decode()
    image = Image.open(io.BytesIO(base64.b64decode(re.search('"data:image/png;base64,([^"]+)', html)[1]))).convert(
        "RGB"
    )
    left, right = (image.getpixel((image.width * quarter // 4, image.height // 2)) for quarter in (1, 3))
    assert (*left, *right) == pytest.approx((*colour, 255, 255, 255), abs=3)
    with pytest.raises(raschet.DossierError, match="has no page 3"):
        load(with_drawings(tmp_path, {"file": name, "page": 3}))


@pytest.mark.sweep
def test_pages_of_a_pdf_are_printed_at_their_size_and_the_original_is_attached(tmp_path):
    original = sheets(tmp_path / "a.pdf", "RGB", "red", "blue", resolution=127).read_bytes()  # 80 by 40 mm
    sheets(tmp_path / "b.tif", "CMYK", (0, 255, 255, 0))
    drawings = {"file": "a.pdf"}, {"file": "a.pdf", "page": 2}, {"file": "b.tif"}
    report = raschet.build(with_drawings(tmp_path, *drawings), tmp_path / "out", formats=["pdf", "docx"]).files[0]
    assert pypdf.PdfReader(report).attachments["a.pdf"] == [original]
    images = [
        one
        for page in pypdfium2.PdfDocument(report)
        for one in page.get_objects()
        if isinstance(one, pypdfium2.PdfImage)
    ]
    assert [(box[2] - box[0]) * 25.4 / 72 for box in (one.get_bounds() for one in images)] == pytest.approx(
        [80, 80, 105.8], abs=0.1
    )
    assert raschet.verify(report).status == "intact"
    files = {name: content[0] for name, content in pypdf.PdfReader(report).attachments.items()}
    as_text = check_pages(
        report.read_bytes(), None, raschet.calculate(tmp_path / "valve.yaml"), files, (), is_same_program=False
    )
    assert (as_text.compared, list(as_text.findings)) == ("text", [])

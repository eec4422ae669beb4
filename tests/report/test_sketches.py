"""What the printer draws by itself, against WeasyPrint's own drawing of it."""

import gc
import re

import numpy
import pypdfium2
import pytest
import weasyprint
from PIL import ImageFilter

import raschet
from raschet.report.html import paged_html
from raschet.report.pdf import internals, overlays
from raschet.report.pdf.printer import print_html, print_pdf
from raschet.report.pdf.sketches import sketch_of
from tests.support.dossiers import EXAMPLES
from tests.support.pages import page_texts, squeezed
from tests.support.sweeps import sampled


def test_weasyprint_is_the_version_whose_private_parts_are_known():
    assert weasyprint.__version__.partition(".")[0] == internals.KNOWN_VERSION, (
        "check report/pdf/internals.py against this WeasyPrint, run make test-all, and then raise KNOWN_VERSION"
    )


@pytest.mark.parametrize("example", sampled(EXAMPLES, "throttle-orifice"), ids=lambda path: path.stem)
def test_formulas_and_figures_are_as_weasyprint_would_draw_them(example, monkeypatch):
    record = raschet.calculate(example)
    html = paged_html(record, dict.fromkeys(record.files, "")).replace('<img src=""', "<br")
    pictures = re.findall("<svg.*?</svg>", html, re.DOTALL)
    assert all(map(sketch_of, pictures))
    sample = "".join(f"<div>{one}</div>" for one in pictures if "210mm" not in one[:40])
    drawn = print_html(sample, None)
    monkeypatch.setattr(overlays, "sketch_of", lambda _: None)
    laid_out = print_html(sample, None)
    assert sorted(squeezed("".join(page_texts(drawn)))) == sorted(squeezed("".join(page_texts(laid_out))))
    for pages in zip(pypdfium2.PdfDocument(drawn), pypdfium2.PdfDocument(laid_out), strict=True):
        images = [page.render(scale=1.5, grayscale=True).to_pil() for page in pages]
        for one, other in (images, images[::-1]):
            assert not ((numpy.array(one) < 100) & (numpy.array(other.filter(ImageFilter.MinFilter(3))) > 220)).any()


@pytest.mark.parametrize("body", ['<circle r="1"/>', '<path opacity="0.5" d="M0 0L1 1"/>', '<path d="M0 0q1 1 2 2"/>'])
def test_what_is_not_understood_is_left_to_weasyprint(body):
    assert sketch_of(f'<svg width="9mm" height="9mm" viewBox="0 0 9 9">{body}</svg>') is None


@pytest.mark.sweep
def test_printing_leaves_no_memory_behind(karelina_record):
    """The allocator's own count, since a long test process has much that is free to hide a leak in."""
    import ctypes

    class Usage(ctypes.Structure):
        _fields_ = tuple((f"field_{index}", ctypes.c_size_t) for index in range(10))

    (usage := ctypes.CDLL(None).mallinfo2).restype = Usage

    def megabytes_after(count):
        for _ in range(count):
            print_pdf(karelina_record, [], {})
        gc.collect()
        return usage().field_7 / 2**20

    before = megabytes_after(4)
    assert (megabytes_after(10) - before) / 10 < 0.15

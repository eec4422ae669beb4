"""Read a PDF back, in millimetres from the top left of the sheet."""

import io
from functools import lru_cache

import pdfplumber
import pypdfium2
from PIL import ImageChops, ImageDraw

MM = 72 / 25.4


@lru_cache(maxsize=2)
def open_pages(pdf):
    return pdfplumber.open(io.BytesIO(pdf)).pages


def text_in(page, left, top, right, bottom):
    """The characters that lie wholly inside the box, in the order printed and without spaces."""
    inside = page.within_bbox((left * MM, top * MM, right * MM, bottom * MM))
    return squeezed("".join(char["text"] for char in inside.chars))


def squeezed(text):
    return "".join(text.split())


def page_texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def ink_outside(pdf, allowed):
    """For each sheet with any, the box in mm of what is printed outside `allowed(number)`'s rectangles."""
    per_mm = 4
    found = {}
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        image = page.render(scale=per_mm / MM, grayscale=True).to_pil().convert("L")
        for box in allowed(number):
            ImageDraw.Draw(image).rectangle([edge * per_mm for edge in box], fill=255)
        if box := ImageChops.invert(image).getbbox():
            found[number] = [edge / per_mm for edge in box]
    return found

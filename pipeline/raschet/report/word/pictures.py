"""Figures and drawings as pictures that any Word shows."""

import io
from collections.abc import Mapping

from docx.image.exceptions import InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError
from docx.image.image import Image as WordImage
from PIL import ExifTags, Image, ImageOps

from raschet.record.plots import Picture, Plot
from raschet.report.drawings.rasters import TALLEST_MM
from raschet.report.figures import draw_png
from raschet.report.html import Attachment
from raschet.report.typeset.formulas import TEXT_WIDTH_MM

_DOTS_PER_INCH = 300


def picture_of(plot: Plot, drawings: Mapping[str, Attachment]) -> tuple[bytes, float, float]:
    """A PNG or a JPEG, with the width and the height in millimetres that the PDF gives it."""
    if not isinstance(plot, Picture):
        return _sized(draw_png(plot, _DOTS_PER_INCH), _DOTS_PER_INCH, tallest=240)
    drawing = drawings[plot.key]
    if drawing.media_type == "image/svg+xml":
        return _sized(_rasterized(drawing), _DOTS_PER_INCH)
    if drawing.width:
        return _sized(drawing.content, 25.4 * WordImage.from_blob(drawing.content).px_width / drawing.width)
    return _sized(_upright(drawing.content), 96)  # as in CSS


def _sized(content: bytes, dots_per_inch: float, tallest: float = TALLEST_MM) -> tuple[bytes, float, float]:
    image = WordImage.from_blob(content)
    width, height = (25.4 * pixels / dots_per_inch for pixels in (image.px_width, image.px_height))
    scale = min(1, TEXT_WIDTH_MM / width, tallest / height)
    return content, width * scale, height * scale


def _upright(content: bytes) -> bytes:
    """As it is, unless a camera has marked it as turned or python-docx cannot read its header."""
    image = Image.open(io.BytesIO(content))
    try:
        WordImage.from_blob(content)
    except (InvalidImageStreamError, UnexpectedEndOfFileError, UnrecognizedImageError, ArithmeticError, ValueError):
        pass
    else:
        if image.getexif().get(ExifTags.Base.Orientation, 1) == 1:
            return content
    return _png(ImageOps.exif_transpose(image))


def _rasterized(drawing: Attachment) -> bytes:
    """By the engine that prints it in the PDF, so that the two agree."""
    import pypdfium2

    from raschet.report.pdf.printer import print_drawing

    pdf, (width, height) = print_drawing(drawing)
    with pypdfium2.PdfDocument(pdf) as document:
        page = document[0]
        beyond = 0, max(page.get_height() - height, 0), max(page.get_width() - width, 0), 0
        return _png(page.render(scale=_DOTS_PER_INCH / 72, crop=beyond).to_pil())


def _png(image: Image.Image) -> bytes:
    image.save(file := io.BytesIO(), "PNG")
    return file.getvalue()

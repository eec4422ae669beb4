"""Pictures and pages of a PDF, as PNG."""

import io
from contextlib import suppress
from dataclasses import replace

from PIL import ExifTags, Image, ImageChops, ImageCms, ImageOps
from PIL.TiffImagePlugin import BITSPERSAMPLE

from raschet.report.html import Attachment
from raschet.report.typeset.formulas import TEXT_WIDTH_MM
from raschet.system.workers import PDFIUM

TALLEST_MM = 190
PIXELS_PER_MM = 600 / 25.4  # an A1 sheet that is reduced to the text's width stays legible when enlarged


def fitted(width: float, height: float) -> float:
    """The width at which a drawing of this size is printed, all in mm."""
    return width * min(1, TEXT_WIDTH_MM / width, TALLEST_MM / height)


def page_of_pdf(file: Attachment, page: int) -> Attachment:
    import pypdfium2

    with PDFIUM, pypdfium2.PdfDocument(file.content) as document:
        sheet = document[page - 1]
        points = sheet.get_size()
        width = fitted(*(side * 25.4 / 72 for side in points))
        bitmap = sheet.render(scale=width * PIXELS_PER_MM / points[0])
        image = bitmap.to_pil().convert("RGB")
        bitmap.close()
    return as_png(file, image, width)


def plain_raster(file: Attachment, page: int) -> Attachment:
    image: Image.Image = Image.open(io.BytesIO(file.content), formats=("PNG", "JPEG", "TIFF"))
    if image.format != "TIFF" and image.mode != "CMYK" and not image.mode.startswith("I"):
        return file
    image.seek(page - 1)
    tags = getattr(image, "tag_v2", {})
    bits, (across, down) = tags.get(BITSPERSAMPLE, (16,))[0], image.info.get("dpi", (1, 1)) if tags else (1, 1)
    if tags.get(ExifTags.Base.Orientation, 1) > 4:  # on its side
        across, down = down, across
    image = ImageOps.exif_transpose(image)
    if image.mode.startswith("I"):
        image = image.convert("I").point(lambda shade: shade * (255 / (2**bits - 1))).convert("L")
    elif image.mode == "CMYK":
        image = _in_rgb(image)
    if across != down and 0 < min(across, down) >= max(across, down) / 8:  # a fax's dots are not square
        coarser = min(across, down)
        image = image.resize((round(image.width * down / coarser), round(image.height * across / coarser)))
    return as_png(file, image if image.mode in ("1", "L", "RGB") else on_white(image))


def on_white(image: Image.Image) -> Image.Image:
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def as_png(file: Attachment, image: Image.Image, width: float | None = None) -> Attachment:
    if image.mode == "RGB":
        red, green, blue = image.split()
        is_grey = not (ImageChops.difference(red, green).getbbox() or ImageChops.difference(red, blue).getbbox())
        image = red if is_grey else image
    image.save(content := io.BytesIO(), "PNG", icc_profile=None)
    return replace(file, media_type="image/png", content=content.getvalue(), width=width)


def _in_rgb(image: Image.Image) -> Image.Image:
    with suppress(ImageCms.PyCMSError, KeyError):
        profile = io.BytesIO(image.info["icc_profile"])
        return ImageCms.profileToProfile(image, profile, ImageCms.createProfile("sRGB"), outputMode="RGB") or image
    return image.convert("RGB")

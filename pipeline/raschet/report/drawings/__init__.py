"""A dossier's drawing as something that the printer, a browser and Word all show rightly."""

from functools import lru_cache

from raschet.report.drawings.rasters import page_of_pdf, plain_raster
from raschet.report.drawings.vectors import plain_vector
from raschet.report.html import Attachment


@lru_cache(maxsize=4)  # the page previews the same ones again and again
def printable(file: Attachment, page: int) -> Attachment:
    """The file itself, where that is known to be right."""
    if file.media_type == "image/svg+xml":
        return plain_vector(file)
    return page_of_pdf(file, page) if file.media_type == "application/pdf" else plain_raster(file, page)

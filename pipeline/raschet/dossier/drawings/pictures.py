"""The dossier's own drawings: check that each is a whole picture that needs nothing from outside."""

import io
import warnings
from pathlib import Path, PureWindowsPath

from raschet.dossier.drawings.svg import check_svg
from raschet.dossier.files import NamedFile, path_beside, read_limited
from raschet.system.messages import Message

MAX_MEGABYTES = 30
MAX_MEGAPIXELS = 80

_SVG = "image/svg+xml"
MEDIA_TYPES = {".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".svg": _SVG}


def read_drawing(dossier: Path, name: str) -> NamedFile:
    """Raises ValueError with the reason."""
    path = path_beside(dossier, name)
    typed = PureWindowsPath(name)
    media_type = MEDIA_TYPES.get(typed.suffix.lower())
    if media_type is None:
        raise ValueError(Message("must be a .png, .jpg or .svg file"))
    content = read_limited(path, MAX_MEGABYTES)
    if media_type == _SVG:
        for picture in check_svg(content):
            _check_raster(picture)
    else:
        _check_raster(content)
    return NamedFile(typed.as_posix(), media_type, content)


def _check_raster(content: bytes) -> None:
    from PIL import Image, ImageFile

    too_large = ValueError(Message("is over {max_megapixels} megapixels; scale it down", max_megapixels=MAX_MEGAPIXELS))
    # WeasyPrint, once imported, has Pillow accept a picture that is cut short.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(content), formats=("PNG", "JPEG"))
        if image.width * image.height > MAX_MEGAPIXELS * 10**6:
            raise too_large
        if image.mode == "CMYK" or image.mode.startswith("I"):
            raise ValueError(Message("is in CMYK or 16-bit grey, which cannot be printed; save it as RGB"))
        image.load()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError):
        raise ValueError(Message("is not a whole PNG or JPEG picture; export it again")) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient

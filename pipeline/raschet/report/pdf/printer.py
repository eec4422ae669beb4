"""Print the report as PDF/A-3, with its dossier, drawings and record attached."""

import datetime
import logging
import os
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from raschet.record.record import Record
from raschet.report.html import Attachment, Kind, PrintError, paged_html, style_sheet, template_text
from raschet.report.pdf.internals import Pen, pango_version
from raschet.report.pdf.overlays import Overlays
from raschet.report.pdf.pagination import laid_out
from raschet.report.typeset.fonts import FACES, unkerned
from raschet.system.workers import without_collecting

_NO_DATE = datetime.date(1970, 1, 1)
_PRINTING = threading.Lock()  # the environment, the log and the fonts are shared by the process


def print_pdf(
    record: Record, files: Sequence[Attachment], drawings: Mapping[str, Attachment], kind: Kind = "report"
) -> bytes:
    """`files` are attached, and `drawings` are shown."""
    urls = {name: f"raschet:drawing-{index:03}" for index, name in enumerate(drawings)}
    date = record.document.latest_date or _NO_DATE
    with without_collecting():
        html = paged_html(record, urls, kind, {key: drawing.width for key, drawing in drawings.items()})
        return print_html(html, None if kind == "report" else kind, files, date, urls, drawings)


def print_html(
    html: str, own_style: str | None, files: Sequence[Attachment] = (), date: datetime.date = _NO_DATE,
    urls: Mapping[str, str] | None = None, drawings: Mapping[str, Attachment] | None = None,
) -> bytes:  # fmt: skip
    """`own_style` names a style sheet that goes over the report's. `date` is the attachments': the clock would vary."""
    urls = urls or {}
    midnight = datetime.datetime.combine(date, datetime.time())
    attachments = [_attach(file, midnight) for file in sorted(files, key=lambda file: file.name.encode())]
    fetcher = _OwnFiles({urls[name]: drawing for name, drawing in (drawings or {}).items()})
    with _PRINTING, _environment_variable("SOURCE_DATE_EPOCH", "0"), _failing_on_omissions(urls):
        font_config, style = _style()
        overlays = Overlays(html, Pen(font_config))
        options = {"attachments": attachments, "pdf_variant": "pdf/a-3u", "cache": overlays.images}
        styles = [style, *([weasyprint.CSS(string=template_text(f"{own_style}.css"))] if own_style else [])]

        def render(text: str, goes_on: bool) -> Any:
            sheets = [*styles, weasyprint.CSS(string=template_text("going-on.css"))] if goes_on else styles
            return weasyprint.HTML(string=text, url_fetcher=fetcher).render(font_config, stylesheets=sheets, **options)

        document = laid_out(overlays.html, render, form_2_sheet=1 if own_style else 2)
        overlays.add_to(document.pages)
        # It tells whether a reprint must look the same.
        document.metadata.generator = f"{document.metadata.generator or 'raschet'}; Pango {pango_version()}"
        pdf: bytes = document.write_pdf(finisher=_mend_for_pdf_a, **options)
    return pdf


def print_drawing(drawing: Attachment) -> tuple[bytes, tuple[float, float]]:
    """A sheet with the drawing in its top left corner, and the drawing's width and height in points."""
    url = "raschet:drawing"
    html = weasyprint.HTML(string=f'<figure><img id="it" src="{url}"></figure>', url_fetcher=_OwnFiles({url: drawing}))
    with _PRINTING, _failing_on_omissions({drawing.name: url}):
        font_config, style = _style()
        document = html.render(font_config, stylesheets=[style, weasyprint.CSS(string=template_text("drawing.css"))])
        left, top, right, bottom = document.pages[0].anchors["it"]
        return document.write_pdf(), (0.75 * (right - left), 0.75 * (bottom - top))


class _OwnFiles(URLFetcher):  # type: ignore[misc]
    """Serves the given files and `data:` URLs. It reaches neither the disk nor the network."""

    def __init__(self, served: Mapping[str, Attachment]) -> None:
        super().__init__(allowed_protocols=("data",))
        self.served = served

    def fetch(self, url: str, headers: object = None) -> Any:
        if file := self.served.get(url):
            return URLFetcherResponse(url, file.content, {"Content-Type": file.media_type})
        return super().fetch(url, headers)


def _attach(file: Attachment, date: datetime.datetime) -> Any:
    # By URL, since otherwise the media type is guessed from the system's own tables.
    url = "raschet:attachment"
    return weasyprint.Attachment(
        url=url,
        url_fetcher=_OwnFiles({url: file}),
        name=file.name,
        description=file.description,
        relationship="Source" if file.is_source else "Data",
        created=date,
        modified=date,
    )


def _mend_for_pdf_a(document: Any, pdf: Any) -> None:
    """WeasyPrint lists each associated file twice, and asks for smoothed pictures, which PDF/A forbids."""
    if "AF" in pdf.catalog:
        pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])
    for pdf_object in pdf.objects:
        getattr(pdf_object, "extra", {}).pop("Interpolate", None)


@cache
def _style() -> tuple[Any, Any]:
    with _environment_variable("FONTCONFIG_FILE", str(Path(__file__).with_name("fonts.conf"))):
        font_config = FontConfiguration()
    urls = {face: f"raschet:{face.file}" for face in FACES}
    fetcher = _OwnFiles({urls[face]: Attachment(face.file, "font/ttf", unkerned(face)) for face in FACES})
    css = style_sheet(urls, "paged.css")
    return font_config, weasyprint.CSS(string=css, font_config=font_config, url_fetcher=fetcher)


@contextmanager
def _environment_variable(name: str, value: str) -> Iterator[None]:
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            del os.environ[name]
        else:
            os.environ[name] = before


class _Omissions(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if record.levelno >= logging.ERROR or message.startswith((".notdef", "Font-face")):
            self.messages.append(message)


@contextmanager
def _failing_on_omissions(urls: Mapping[str, str]) -> Iterator[None]:
    """WeasyPrint only logs a picture or a glyph that it leaves out."""
    logger, omissions = logging.getLogger("weasyprint"), _Omissions()
    level = logger.level
    logger.setLevel(logging.WARNING)
    logger.addHandler(omissions)
    try:
        yield
    finally:
        logger.removeHandler(omissions)
        logger.setLevel(level)
    if omissions.messages:
        message = omissions.messages[0]
        drawing = next((name for name, url in urls.items() if url in message), "")
        raise PrintError(message.replace(urls[drawing], drawing) if drawing else message, drawing)

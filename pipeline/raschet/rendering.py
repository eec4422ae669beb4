"""Hand a record and its dossier's files to the report, and word the report's refusals as dossier errors."""

from collections.abc import Collection

from raschet.dossier.errors import DossierError, Problem
from raschet.dossier.loading import Dossier
from raschet.report.fonts import UnprintableText
from raschet.report.html import Attachment, standalone_html
from raschet.sheet.record import Record

DOSSIER_NAME = "dossier.yaml"  # not the file's own name: renaming a dossier must not change its report


def render(dossier: Dossier, record: Record, formats: Collection[str]) -> dict[str, bytes]:
    drawings = {file.name: Attachment(file.name, file.media_type, file.content) for file in dossier._drawings}
    reports = {}
    try:
        if "pdf" in formats:
            reports["pdf"] = _pdf(dossier, record, drawings)
        if "html" in formats:
            reports["html"] = standalone_html(record, drawings).encode()
    except UnprintableText as error:
        raise DossierError(_unprintable(dossier, record, error.characters)) from None
    return reports


def _pdf(dossier: Dossier, record: Record, drawings: dict[str, Attachment]) -> bytes:
    try:
        from raschet.report.pdf import PrintError, print_pdf
    except OSError as error:
        raise OSError(
            "PDF output needs the Pango libraries; on Debian or Ubuntu run "
            "`sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`, "
            f"and elsewhere see the README ({error})"
        ) from error
    try:
        tables = [Attachment(file.name, file.media_type, file.content) for file in dossier._tables]
        return print_pdf(record, Attachment(DOSSIER_NAME, "application/yaml", dossier._content), drawings, tables)
    except PrintError as error:
        if not drawings:
            raise
        field = "document.drawings"
        if error.drawing:
            field += f".{[file.name for file in dossier._drawings].index(error.drawing)}.file"
        message = f"cannot be printed whole ({error}); export the drawing as PNG"
        raise DossierError([dossier._tree.problem(field, message)]) from None


def _unprintable(dossier: Dossier, record: Record, characters: str) -> list[Problem]:
    def problem(field: str, found: Collection[str]) -> Problem:
        listed = ", ".join(f"'{character}' (U+{ord(character):04X})" for character in sorted(found))
        return dossier._tree.problem(field, f"the report's fonts cannot print {listed}; replace or remove it")

    # The title sheet prints the product in capitals.
    texts = {path: str(entry.value) + str(entry.value).upper() for path, entry in record.inputs.items()}
    found = {path: set(characters) & set(text) for path, text in texts.items()}
    return [problem(path, lacking) for path, lacking in found.items() if lacking] or [problem("", characters)]

"""A dossier, a record or a PDF, to its record."""

from pathlib import Path

from raschet.building import running
from raschet.building.attachments import MAX_MEGABYTES, is_pdf, lacking, read_attachments
from raschet.dossier.errors import refusal
from raschet.dossier.files import RECORD_NAME, looks_like_record, read_or_refuse
from raschet.record.reading import read_record
from raschet.record.record import Record
from raschet.system.messages import reason


def record_at(path: Path) -> Record:
    """A stored record is taken as it is, and not recalculated. Raises DossierError."""
    content = read_or_refuse(path, MAX_MEGABYTES)
    if is_pdf(content):
        attachments = read_attachments(path, content)
        if RECORD_NAME not in attachments:
            raise lacking(path, RECORD_NAME)
        content = attachments[RECORD_NAME]
    elif not looks_like_record(content):
        return running.calculate(running.load(path))
    try:
        return read_record(content)
    except ValueError as error:
        raise refusal(path, reason(error)) from None

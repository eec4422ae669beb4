"""Add the next change to a dossier, and leave every other byte of it as it is."""

import datetime
import os
from pathlib import Path

from raschet.building import running
from raschet.dossier.document import Revision
from raschet.dossier.errors import DossierError, Problem, refusal
from raschet.dossier.validation import validate
from raschet.dossier.yaml.appending import appended
from raschet.dossier.yaml.tree import YamlTree
from raschet.system.messages import Message
from raschet.system.storage import write_together


def revise(path: Path, notice: str, reason: str, date: str | None) -> Revision:
    """Raises DossierError, and OSError where the file cannot be written."""
    dossier = running.load(path)
    earlier = dossier.model.document.revisions
    typed = {"number": str(earlier[-1].number + 1 if earlier else 1), "notice": notice, "reason": reason}
    change = _validated(typed | {"date": f"{datetime.date.today():%d.%m.%Y}" if date is None else date})
    if earlier and change.notice == earlier[-1].notice:
        raise refusal(
            path,
            Message(
                "change {earlier} already has the notice '{notice}'", earlier=earlier[-1].number, notice=change.notice
            ),
        )
    if earlier and change.date < earlier[-1].date:
        raise refusal(
            path,
            Message(
                "change {earlier} is dated later, {date:%d.%m.%Y}; check --date",
                earlier=earlier[-1].number,
                date=earlier[-1].date,
            ),
        )
    fields: dict[str, str | int] = {
        "number": change.number,
        "notice": change.notice,
        "date": f"{change.date:%d.%m.%Y}",
        "reason": change.reason,
    }
    if not (content := appended(dossier.content, "document", "revisions", fields)):
        raise refusal(
            path, Message("its layout leaves no safe place for the change; add it to document.revisions by hand")
        )
    if not os.access(path, os.W_OK) or path.read_bytes() != dossier.content:
        raise refusal(path, Message("is read-only, or was saved meanwhile; nothing was written"))
    write_together({path.resolve(): content})
    return change


def _validated(typed: dict[str, str]) -> Revision:
    try:
        return validate(Revision, YamlTree("", typed))
    except DossierError as error:
        raise DossierError(Problem(f"--{fault.field}", None, "", fault.message) for fault in error.problems) from None

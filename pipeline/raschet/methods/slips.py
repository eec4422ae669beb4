"""Warnings about a dossier's values that are legal but most likely a slip."""

from collections.abc import Iterable, Iterator

from raschet.dossier.quantities.measured import Unusual
from raschet.record.numbers import significant
from raschet.sheet.ledger import DossierEntry
from raschet.sheet.text import Text, amount
from raschet.sheet.units import MPA, MPA_GAUGE, PA, Quantity, gauge, with_unit
from raschet.system.messages import Message


def slips(entries: Iterable[DossierEntry]) -> Iterator[tuple[str, Message, Text]]:
    """The field, the message, and the report's words."""
    for entry in entries:
        if isinstance(given := entry.content, Unusual):
            shown = _readable(given)
            typed = with_unit(significant(shown.number), shown.unit.key)
            message = Message("{typed} {reason}; check it and its unit", typed=typed, reason=given.reason)
            mark = " (изб.)" if given.unit == MPA_GAUGE else ""
            place = f" ({entry.group})" if entry.group else ""
            title = entry.title[:1].lower() + entry.title[1:]
            yield (
                entry.path,
                message,
                (f"{title} ", amount(shown.number, shown.unit), f"{mark}{place} – {given.russian}"),
            )


def _readable(given: Quantity) -> Quantity:
    if given.unit in (MPA, MPA_GAUGE) and abs(given.number) < 0.01:
        return Quantity(given.number * 1e6, PA if given.unit == MPA else gauge(PA))
    return given

"""Warnings about a dossier's values that are legal but most likely a slip."""

from collections.abc import Iterable, Iterator, Sequence

from raschet.dossier.quantities.measured import Unusual
from raschet.dossier.quantities.unit_spelling import standard_temperatures
from raschet.record.numbers import significant
from raschet.sheet.ledger import DossierEntry
from raschet.sheet.text import Text, amount
from raschet.sheet.units import MPA, MPA_GAUGE, PA, Quantity, gauge, with_unit
from raschet.system.messages import Message


def slips(entries: Iterable[DossierEntry]) -> Iterator[tuple[str, Message, Text]]:
    """The field, the message, and the report's words."""
    entries = list(entries)
    yield from _other_base(entries)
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


def _other_base(entries: Sequence[DossierEntry]) -> Iterator[tuple[str, Message, Text]]:
    """A unit of standard volume names a base temperature, but does not set one."""
    quantities = {entry.path: entry.content for entry in entries if isinstance(entry.content, Quantity)}
    spellings = {given.typed.unit for given in quantities.values() if given.typed}
    for path, base in quantities.items():
        for spelling in sorted(spellings) if path.endswith("base_temperature") else ():
            if (meant := standard_temperatures(spelling)) and not meant[0] <= base.number <= meant[1]:
                message = Message(
                    "'{spelling}' is usually at {low:g} to {high:g} °C; check it",
                    spelling=spelling,
                    low=meant[0],
                    high=meant[1],
                )
                yield (
                    path,
                    message,
                    ("температура приведения ", amount(base.number, base.unit), f" не отвечает единице {spelling}"),
                )
                break


def _readable(given: Quantity) -> Quantity:
    if given.unit in (MPA, MPA_GAUGE) and abs(given.number) < 0.01:
        return Quantity(given.number * 1e6, PA if given.unit == MPA else gauge(PA))
    return given

"""What a method is, and how one is run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from raschet.dossier.document import DossierModel
from raschet.dossier.fields import entries
from raschet.dossier.files import NamedFile
from raschet.dossier.structure import slot_of
from raschet.dossier.tables.target import Target, own_readings
from raschet.methods.comparison import compare_with_claims
from raschet.methods.listing import Listing
from raschet.methods.shared_values import list_shared, with_names
from raschet.methods.slips import slips
from raschet.methods.titles import Title
from raschet.record.plots import Picture
from raschet.record.record import Record
from raschet.sheet.closing import close
from raschet.sheet.text import on_figures
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_ModelT = TypeVar("_ModelT", bound=DossierModel)


@dataclass(frozen=True)
class Method(Generic[_ModelT]):
    title: str  # in Russian
    summary: Message
    model: type[_ModelT]
    stages: Callable[[Sheet, _ModelT], None]
    example: str  # the file of inputs/ that `raschet new` writes; it names no other file
    titles: Mapping[str, Title]  # by the key of each result
    labels: Mapping[str, str] = field(default_factory=dict)  # of choices, by word or by "Model.word"
    headline: Mapping[str, str] = field(default_factory=dict)  # a summary's columns: result key → short caption
    listing: Listing = field(default_factory=Listing)

    def target(self, common: Mapping[str, Any]) -> Target:
        """What a valve list fills, over this common dossier."""
        listing = self.listing
        return Target(slot_of(self.model), self.labels, common, listing.meanings, listing.points, own_readings(common))

    def label(self, word: str, model: str = "") -> str:
        return self.labels.get(f"{model}.{word}") or self.labels.get(word, word)

    def label_at(self, path: str, word: str) -> str:
        """Only a choice has a label: a name that is spelled like one stays as it is."""
        owner, slot = None, slot_of(self.model)
        for part in path.split("."):
            if not (inner := slot.step(part)):
                return word
            owner, slot = slot, inner
        return (
            self.label(word, owner.models[0].__name__ if owner and owner.models else "")
            if word in slot.choices
            else word
        )

    def run(
        self,
        dossier: _ModelT,
        drawings: Sequence[NamedFile],
        tables: Sequence[NamedFile] = (),
        shared: Mapping[str, str] | None = None,
    ) -> Record:
        """`shared` has the name of the value that a field uses, by its path."""
        sheet = Sheet(with_names(entries(dossier), shared or {}))
        for path, message, text in slips(sheet.ledger.entries):
            sheet.doubt(path, path, message, text)
        _show_drawings(sheet, dossier, drawings)
        self.stages(sheet, dossier)
        compare_with_claims(sheet, dossier.reference)
        sheet.section("inputs")
        list_shared(sheet)
        for table in tables:
            unused = f" В нем не использованы {table.left_out}." * bool(table.left_out)
            sheet.clause(f"Каталог взят из файла «{table.name}», который вложен в электронный документ.{unused}")
        files = {file.name: file.sha256 for file in (*drawings, *tables)}
        return close(sheet, dossier.method, dossier.document.title_data(), files)


def _show_drawings(sheet: Sheet, dossier: DossierModel, files: Sequence[NamedFile]) -> None:
    if not files:
        return
    ids = [f"drawing-{number}" for number in range(1, len(files) + 1)]
    sheet.section("inputs")
    subject = "Чертеж к расчету приведен " if len(files) == 1 else "Чертежи к расчету приведены "
    sheet.clause(subject, on_figures(ids), ".")
    for figure_id, drawing, file in zip(ids, dossier.document.drawings, files, strict=True):
        sheet.figure(figure_id, drawing.caption, Picture(file=file.name, sha256=file.sha256, page=drawing.page))

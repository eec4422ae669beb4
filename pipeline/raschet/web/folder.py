"""The served folder: its dossiers, their reports, and nothing outside it."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Literal

from raschet.building.incremental import Builder, build_all
from raschet.building.signed import is_signed
from raschet.building.stamps import digest
from raschet.dossier.errors import DossierError
from raschet.dossier.files import MAX_DOSSIER_MEGABYTES, read_or_refuse
from raschet.dossier.finding import dossier_files
from raschet.dossier.loading import document_text, method_name
from raschet.dossier.sharing.commons import Commons
from raschet.dossier.sharing.source import gathered
from raschet.dossier.yaml.tree import YamlTree, parse
from raschet.methods import MODULES
from raschet.record.record import Record
from raschet.revisions.sides import record_at
from raschet.system.naming import safe_name
from raschet.system.storage import write_together
from raschet.web.drafts import is_plain
from raschet.web.refusals import Conflict

State = Literal["unbuilt", "stale", "built", "signed", "signed-stale", "unreadable"]


@dataclass(frozen=True)
class Listed:
    name: str
    state: State
    designation: str = ""
    product: str = ""
    method: str = ""


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.outputs = self.path / "outputs"

    def dossiers(self, name: str | None = None) -> list[Path]:
        """A name is only ever looked up among the folder's own files, never joined to a path."""
        found = dossier_files(self.path, lambda file: name in (None, file.name) and self.holds(file))
        return [file for file in found if file.is_file() and is_plain(file.name)]

    def holds(self, path: Path) -> bool:
        """Wherever its links lead."""
        return Path(os.path.realpath(path)).is_relative_to(self.path)

    def listing(self) -> list[Listed]:
        builder, commons, found = self._builder(), Commons(), []
        for file in self.dossiers():
            try:
                about = _about(gathered(file, b"", _parsed(read_or_refuse(file, MAX_DOSSIER_MEGABYTES)), commons).tree)
            except DossierError:
                found.append(Listed(file.name, "unreadable"))
            else:
                found.append(Listed(file.name, self._state(file, builder), *about))
        return sorted(found, key=lambda one: (not one.designation, one.designation.casefold(), one.name))

    def state(self, dossier: Path) -> State:
        return self._state(dossier, self._builder())

    def last_built(self, dossier: Path) -> Record | None:
        """From the PDF's own folder, where its record lies beside it or, failing that, within it."""
        for suffix in ("json", "pdf"):
            with suppress(DossierError):
                if self.holds(file := self.outputs / f"{dossier.stem}.{suffix}") and file.is_file():
                    return record_at(file)
        return None

    def built_pdf(self, dossier: Path) -> bytes | None:
        """Builds it if it is stale. None where it cannot go into the output folder."""
        if not (builder := self._builder()):
            return None
        outcome, pdf = builder.survey(dossier), self.outputs / f"{dossier.stem}.pdf"
        if outcome.state == "stale" and not is_signed(pdf):
            (outcome,) = build_all({dossier: builder}, ["pdf"], workers=1)
        return None if outcome.state in ("stale", "failed") else pdf.read_bytes()

    def check_unchanged(self, dossier: Path, version: str) -> None:
        if not dossier.is_file() or digest(dossier.read_bytes()) != version:
            raise Conflict("Файл изменен или удален другой программой после того, как вы его открыли.")

    def save(self, dossier: Path, content: bytes, version: str) -> None:
        self.check_unchanged(dossier, version)
        if digest(content) != version:
            if not os.access(dossier, os.W_OK):
                raise Conflict("Файл защищен от записи.")
            write_together({dossier.resolve(): content})

    def add(self, stem: str, suffix: str, content: bytes, *, is_dossier: bool) -> Path:
        """Under a name that is free. A dossier's must be free among the reports too, which are named after it."""
        stem = safe_name(stem) or "file"
        same = self.path / f"{stem}{suffix}"
        if not is_dossier and self.holds(same) and same.is_file() and same.read_bytes() == content:
            return same
        others = [*self.path.iterdir(), *(self._output_files() if is_dossier else ())]
        taken = {(file.stem + suffix if is_dossier else file.name).casefold() for file in others}
        name = next(name for name in _names(stem, suffix) if name.casefold() not in taken)
        write_together({self.path / name: content})
        return self.path / name

    def _output_files(self) -> list[Path]:
        return list(self.outputs.iterdir()) if self.holds(self.outputs) and self.outputs.is_dir() else []

    def _builder(self) -> Builder | None:
        """None where a link would lead it out of the folder."""
        links = (file for file in (self.outputs, *self._output_files()) if file.is_symlink())
        return Builder(self.outputs, ["pdf"]) if all(map(self.holds, links)) else None

    def _state(self, dossier: Path, builder: Builder | None) -> State:
        pdf = self.outputs / f"{dossier.stem}.pdf"
        if not (builder and pdf.is_file()):
            return "unbuilt"
        is_current = builder.survey(dossier).state in ("unchanged", "signed")
        if is_signed(pdf):
            return "signed" if is_current else "signed-stale"
        return "built" if is_current else "stale"


def _names(stem: str, suffix: str) -> Iterator[str]:
    yield stem + suffix
    yield from (f"{stem} ({number}){suffix}" for number in count(2))


@lru_cache(maxsize=2000)
def _parsed(content: bytes) -> YamlTree:
    return parse("", content)


def _about(tree: YamlTree) -> tuple[str, str, str]:
    method = method_name(tree, MODULES)
    texts = (document_text(tree.data, name) for name in ("designation", "product"))
    designation, product = (text if is_plain(text) else "" for text in texts)
    return designation, product, method

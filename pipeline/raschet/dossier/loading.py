"""A file on disk to a validated dossier."""

from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from raschet.dossier.choices import Labels, chosen
from raschet.dossier.document import MAX_DRAWINGS, DossierModel
from raschet.dossier.drawings.pictures import read_drawing
from raschet.dossier.errors import DossierError, Problem, suggestion, warning
from raschet.dossier.fields import FROM_TABLE
from raschet.dossier.files import NamedFile, path_beside, read_or_refuse
from raschet.dossier.structure import slot_of
from raschet.dossier.tables.lists import read_list
from raschet.dossier.tables.target import Target, own_readings
from raschet.dossier.validation import validate
from raschet.dossier.yaml.tree import YamlTree, parse
from raschet.record.record import Record
from raschet.system.messages import Message

MAX_MEGABYTES = 1
MAX_MEGABYTES_OF_DRAWINGS = 100


class Readable(Protocol):
    """What reading needs to know of a method."""

    @property
    def model(self) -> type[DossierModel]: ...
    @property
    def labels(self) -> Labels: ...


@dataclass(frozen=True, eq=False)
class LoadedDossier:
    """A validated dossier with its text and its files."""

    path: Path
    content: bytes = field(repr=False)
    tree: YamlTree = field(repr=False)
    model: DossierModel = field(repr=False)
    drawings: tuple[NamedFile, ...] = field(repr=False)
    tables: tuple[NamedFile, ...] = field(repr=False)

    @property
    def files(self) -> tuple[NamedFile, ...]:
        return self.drawings + self.tables

    def warnings(self, record: Record) -> list[Problem]:
        return [self.tree.problem(doubt.field, warning(doubt.message)) for doubt in record.warnings]


def load_dossier(
    path: Path, methods: Collection[str], method_of: Callable[[str], Readable], content: bytes | None = None
) -> LoadedDossier:
    """With `content`, the path only says where the dossier's files are."""
    content = read_or_refuse(path, MAX_MEGABYTES) if content is None else content
    return load_tree(path, content, parse(str(path), content), methods, method_of)


def load_tree(
    path: Path, content: bytes, tree: YamlTree, methods: Collection[str], method_of: Callable[[str], Readable]
) -> LoadedDossier:
    method = method_of(method_name(tree, methods))
    drawings = _read_drawings(path, tree)
    tables, unread = _read_tables(path, tree, method)
    try:
        model = validate(method.model, tree, method.labels)
    except DossierError as error:
        said = {(problem.file, problem.line, problem.column) for problem in tree.problems if problem.column}
        faults = (p for p in error.problems if p.field not in unread and (p.file, p.line, p.column) not in said)
        raise DossierError([*tree.problems, *faults]) from None
    if tree.problems:
        raise DossierError(tree.problems)
    return LoadedDossier(path, content, tree, model, tuple(drawings), tuple(tables))


def named_files(path: Path) -> list[Path]:
    """The drawings and the catalogue that a dossier names, whether or not they and it can be used."""
    tree = parse(str(path), read_or_refuse(path, MAX_MEGABYTES))
    if not isinstance(tree.data, dict):
        return []
    files = []
    for name in (*(name for _, name in _named_drawings(tree)), tree.data.get("catalogue")):
        with suppress(ValueError):
            files += [path_beside(path, name)] if isinstance(name, str) else []
    return files


def _read_drawings(path: Path, tree: YamlTree) -> list[NamedFile]:
    drawings: list[NamedFile] = []
    for field_path, name in _named_drawings(tree):
        try:
            drawings.append(read_drawing(path, name))
        except ValueError as error:
            tree.problems.append(tree.problem(field_path, Message("'{name}' {fault}", name=name, fault=error)))
        if sum(len(drawing.content) for drawing in drawings) > MAX_MEGABYTES_OF_DRAWINGS * 2**20:
            tree.problems.append(
                tree.problem(
                    field_path,
                    Message(
                        "the drawings are over {max_megabytes_of_drawings} MB in all",
                        max_megabytes_of_drawings=MAX_MEGABYTES_OF_DRAWINGS,
                    ),
                )
            )
            break
    return drawings


def _read_tables(path: Path, tree: YamlTree, method: Readable) -> tuple[list[NamedFile], set[str]]:
    """The files that were read, and the fields whose file could not be."""
    tables, unread = [], set()
    for name, content in list(tree.data.items()):
        slot = slot_of(method.model).field(name)
        if slot and slot.item and FROM_TABLE in slot.forms and isinstance(content, str):
            try:
                tables.append(
                    read_list(path, tree, name, Target(slot.item, method.labels, columns=own_readings(tree.data)))
                )
            except DossierError as error:
                tree.problems += error.problems
                unread.add(name)
    return tables, unread


def method_name(tree: YamlTree, methods: Collection[str]) -> str:
    if not isinstance(tree.data, dict):
        message = Message("not a dossier: expected the fields 'format', 'method' and 'document'; see `raschet new`")
        raise DossierError([tree.problem("", message)])
    if "program" in tree.data and "results" in tree.data:
        raise DossierError([tree.problem("", Message("this is a record, not a dossier"))])
    name = tree.data.get("method")
    if isinstance(name, str) and chosen(name, methods) in methods:
        return chosen(name, methods)
    hint = suggestion(str(name), methods)
    fault = (
        Message("unknown method '{name}'; {hint}", name=name, hint=hint)
        if name
        else Message("is required; {hint}", hint=hint)
    )
    raise DossierError([tree.problem("method", fault)])


def document_text(data: dict[str, Any], name: str) -> str:
    """A field of `document` before validation; blank if it is no text."""
    document = data.get("document")
    text = document.get(name) if isinstance(document, dict) else None
    return text if isinstance(text, str) else ""


def _named_drawings(tree: YamlTree) -> Iterator[tuple[str, str]]:
    """Taken from the raw data, so that a missing file is reported along with the other faults."""
    document = tree.data.get("document")
    drawings = document.get("drawings") if isinstance(document, dict) else None
    for index, drawing in enumerate(drawings[:MAX_DRAWINGS] if isinstance(drawings, list) else ()):
        if isinstance(drawing, dict) and isinstance(drawing.get("file"), str) and drawing["file"]:
            yield f"document.drawings.{index}.file", drawing["file"]

"""What `import raschet` offers."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, get_args

from raschet.building import running
from raschet.building.outputs import output_files, write_outputs
from raschet.dossier.errors import suggestion
from raschet.dossier.loading import LoadedDossier
from raschet.methods import MODULES, method_named
from raschet.methods.method import Method
from raschet.record.record import Record
from raschet.revisions.difference import Diff, compare
from raschet.revisions.sides import record_at
from raschet.signing import signed_report
from raschet.signing.signatures import read_certificates
from raschet.signing.signed_report import Verification
from raschet.system.messages import Message

Format = Literal["pdf", "html", "docx"]
FORMATS: tuple[Format, ...] = get_args(Format)
_CURRENT_FORMS = "  forms: 2023                     # ГОСТ Р 2.104-2023; без этой строки – формы 2006 года\n"

FilePath = str | os.PathLike[str]


@dataclass(frozen=True, eq=False)
class Dossier:
    """A validated dossier with its files, as `load` returns it."""

    path: Path
    method: str
    _loaded: LoadedDossier = field(repr=False)


@dataclass(frozen=True)
class Built:
    """What `build` did: the record, and the files that it wrote."""

    record: Record
    files: tuple[Path, ...]


def list_methods() -> dict[str, str]:
    """The name of each method, with a line on what it calculates."""
    return {name: method_named(name).summary for name in MODULES}


def schema(method: str) -> dict[str, Any]:
    """The JSON Schema of a method's dossier. Raises ValueError for an unknown method."""
    generated = _method(method).model.model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **generated}


def example(method: str) -> str:
    """A commented dossier that builds as it is. Raises ValueError for an unknown method."""
    text = files("raschet.examples").joinpath(_method(method).example).read_text(encoding="utf-8")
    return text.replace("\ndocument:\n", f"\ndocument:\n{_CURRENT_FORMS}", 1)


def load(path: FilePath) -> Dossier:
    """Read and validate a dossier with its drawings. Raises DossierError."""
    loaded = running.load(Path(path))
    return Dossier(loaded.path, loaded.model.method, loaded)


def calculate(dossier: Dossier | FilePath) -> Record:
    """Run the dossier's method. A failed engineering check is a result; bad input raises DossierError."""
    return running.calculate(_loaded(dossier))


def build(
    dossier: Dossier | FilePath, output_dir: FilePath = "outputs", *, formats: Iterable[Format] = ("pdf",)
) -> Built:
    """Write the report in each format, and the record, as `output_dir/<stem>.<format>` and `<stem>.json`.

    Raises DossierError for bad input and OSError where a file cannot be written or Pango is missing.
    """
    wanted = [formats] if isinstance(formats, str) else list(formats)
    for name in wanted:
        if name not in FORMATS:
            raise ValueError(Message("unknown format '{name}'; {hint}", name=name, hint=suggestion(name, FORMATS)))
    loaded = _loaded(dossier)
    record = running.calculate(loaded)
    outputs = output_files(loaded, record, Path(output_dir), wanted)
    write_outputs(outputs, loaded.path)
    return Built(record, tuple(outputs))


def diff(old: Record | Dossier | FilePath, new: Record | Dossier | FilePath) -> Diff:
    """What changed between two calculations. A path may be a dossier, a record or a PDF. Raises DossierError."""
    return compare(_record_of(old), _record_of(new))


def verify(pdf: FilePath, *, trust: Iterable[FilePath] = ()) -> Verification:
    """Recalculate a report from its own dossier, and check its record, pages and signatures.

    `trust` names the files of trusted certificates; without any, trust is not checked.
    Raises DossierError for a file that is no report, and OSError where Pango is missing.
    """
    trusted = [Path(trust)] if isinstance(trust, str | os.PathLike) else [Path(file) for file in trust]
    return signed_report.verify(signed_report.Report.read(Path(pdf)), read_certificates(trusted) or None)[0]


def _record_of(side: Record | Dossier | FilePath) -> Record:
    if isinstance(side, Record):
        return side
    return calculate(side) if isinstance(side, Dossier) else record_at(Path(side))


def _loaded(dossier: Dossier | FilePath) -> LoadedDossier:
    return (dossier if isinstance(dossier, Dossier) else load(dossier))._loaded


def _method(name: str) -> Method[Any]:
    if name not in MODULES:
        raise ValueError(Message("unknown method '{name}'; {hint}", name=name, hint=suggestion(name, MODULES)))
    return method_named(name)

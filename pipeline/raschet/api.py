"""What `import raschet` offers."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any, Literal, get_args

from raschet.dossier.errors import DossierError, Problem, suggestion
from raschet.dossier.fields import entries
from raschet.dossier.files import is_json_dossier
from raschet.dossier.loading import Dossier, load_dossier
from raschet.methods import MODULES, method_named
from raschet.methods.method import Method
from raschet.methods.slips import slips
from raschet.sheet.ledger import CalculationError
from raschet.sheet.record import Record
from raschet.storage import write_together

Format = Literal["pdf", "html"]
FORMATS: tuple[Format, ...] = get_args(Format)
FilePath = str | os.PathLike[str]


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
    return files("raschet.examples").joinpath(_method(method).example).read_text(encoding="utf-8")


def load(path: FilePath) -> Dossier:
    """Read and validate a dossier with its drawings. Raises DossierError."""
    return load_dossier(Path(path), MODULES, lambda name: method_named(name).model)


def calculate(dossier: Dossier | FilePath) -> Record:
    """Run the dossier's method. A failed engineering check is a result; bad input raises DossierError."""
    dossier = _loaded(dossier)
    try:
        return method_named(dossier.method).run(dossier._model, dossier._drawings, dossier._tables)
    except CalculationError as error:
        faults = [(fault.field, str(fault)) for fault in (error, *error.others)]
        faults += [(path, f"warning: {message}") for path, message, _ in slips(entries(dossier._model))]
        raise DossierError(dossier._tree.problem(*fault) for fault in faults) from None


def build(
    dossier: Dossier | FilePath, output_dir: FilePath = "outputs", *, formats: Iterable[Format] = ("pdf",)
) -> Built:
    """Write the report in each format, and the record, as `output_dir/<stem>.<format>` and `<stem>.json`.

    Raises DossierError for bad input and OSError where a file cannot be written or Pango is missing.
    """
    from raschet.rendering import render

    wanted = [formats] if isinstance(formats, str) else list(formats)
    for name in wanted:
        if name not in FORMATS:
            raise ValueError(f"unknown format '{name}'; {suggestion(name, FORMATS)}")
    dossier = _loaded(dossier)
    record = calculate(dossier)
    contents = render(dossier, record, wanted) | {"json": record.to_json().encode()}
    outputs = {Path(output_dir, f"{dossier.path.stem}.{suffix}"): content for suffix, content in contents.items()}
    if dossier.path.exists() and any(path.exists() and path.samefile(dossier.path) for path in outputs):
        message = "its own output would overwrite it; choose another output folder"
        raise DossierError([Problem(str(dossier.path), None, "", message)])
    spare_json_dossier(Path(output_dir, f"{dossier.path.stem}.json"))
    write_together(outputs)
    return Built(record, tuple(outputs))


def spare_json_dossier(record_path: Path) -> None:
    if is_json_dossier(record_path):
        message = "is a dossier, and a record would overwrite it; choose another output folder"
        raise DossierError([Problem(str(record_path), None, "", message)])


def _loaded(dossier: Dossier | FilePath) -> Dossier:
    return dossier if isinstance(dossier, Dossier) else load(dossier)


def _method(name: str) -> Method[Any]:
    if name not in MODULES:
        raise ValueError(f"unknown method '{name}'; {suggestion(name, MODULES)}")
    return method_named(name)

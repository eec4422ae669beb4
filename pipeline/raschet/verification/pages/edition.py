"""The fixed wording and forms of each release, as its file in `editions/` gives them."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any, Literal, NamedTuple

from raschet.record.frozen import Frozen

SheetKind = Literal["title", "first", "later", "register", "approved_title", "first_after_approval"]


class Cell(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    text: str  # a format string
    upward: bool = False


class Form(Frozen):
    lines: tuple[tuple[float, float, float, float], ...]
    cells: tuple[Cell, ...]


class SheetLayout(Frozen):
    forms: tuple[str, ...]
    text_ends: float


class Register(Frozen):
    top: float
    row_height: float
    rows: int
    edges: tuple[float, ...]
    row: tuple[str, ...]


class Edition(Frozen):
    words: Mapping[str, str]
    sheets: Mapping[SheetKind, SheetLayout]
    signature_cells: Mapping[str, tuple[float, float, float, float]]
    register_rows: Register
    forms: Mapping[str, Form]
    figures_float: bool = False
    year: int = 2006  # of its forms


@cache
def editions() -> tuple[Edition, ...]:
    folder = files("raschet.verification.pages").joinpath("editions")
    files_by_name = {file.name: file for file in folder.iterdir() if file.name.endswith(".toml")}

    def content(name: str) -> dict[str, Any]:
        """Its tables add to those of the file that it `extends`."""
        own = tomllib.loads(files_by_name[name].read_text(encoding="utf-8"))
        base = content(own.pop("extends")) if "extends" in own else {}
        return base | {key: base.get(key, {}) | part if isinstance(part, dict) else part for key, part in own.items()}

    return tuple(Edition.model_validate(content(name)) for name in sorted(files_by_name))

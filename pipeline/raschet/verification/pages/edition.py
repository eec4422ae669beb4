"""The fixed wording and forms of each release, as its file in `editions/` gives them."""

import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Literal, NamedTuple

from raschet.record.frozen import Frozen

SheetKind = Literal["title", "first", "later", "register"]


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


@cache
def editions() -> tuple[Edition, ...]:
    folder = files("raschet.verification.pages").joinpath("editions")
    stored = sorted(folder.iterdir(), key=lambda file: file.name)
    texts = (file.read_text(encoding="utf-8") for file in stored if file.name.endswith(".toml"))
    return tuple(Edition.model_validate(tomllib.loads(text)) for text in texts)

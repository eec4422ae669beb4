"""Whether a PDF's pages show its record. `check` does it, and needs the heavy libraries."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from raschet.system.messages import Message

PagesCompared = Literal["pictures", "text", "nothing"]


@dataclass(frozen=True)
class PageCheck:
    findings: Sequence[Message]
    compared: PagesCompared
    notes: Sequence[Message] = ()

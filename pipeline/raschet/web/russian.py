"""Messages, hints and choices as the page words them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from raschet.methods.method import Method
from raschet.sheet.text import capitalized
from raschet.system.messages import OnPage, as_message


@dataclass(frozen=True)
class Phrasebook:
    method: Method[Any] | None = None  # unknown for a file that cannot be read

    @property
    def title(self) -> str:
        return self.method.title if self.method else ""

    @property
    def summary(self) -> str:
        return capitalized(self.words_for(self.method.summary)) if self.method else ""

    @property
    def labels(self) -> Mapping[str, str]:
        return self.method.labels if self.method else {}

    def hint(self, description: str | None) -> str:
        return self.words_for(description) if description else ""

    def choice(self, word: str, model: str = "") -> str:
        return self.method.label(word, model) if self.method else word

    def sentence(self, message: str, titles: Mapping[str, str] | None = None) -> str:
        """`titles` are those of the fields that it may name."""
        text = capitalized(self.words_for(message, titles))
        return text if text.endswith("?") else f"{text}."

    def words_for(self, message: str, titles: Mapping[str, str] | None = None) -> str:
        return as_message(message).russian(OnPage(titles or {}, self.choice))

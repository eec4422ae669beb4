"""The program's English in Russian, from the `russian.toml` files that stand beside the code."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from raschet.methods import MODULES
from raschet.record.numbers import NBSP, russian
from raschet.sheet.text import capitalized
from raschet.sheet.units import label_of

_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?"
_PLACES = {
    "n": _NUMBER,
    "q": rf"{_NUMBER}(?: [A-Za-z%1][\w/*()]*)?",  # with a unit's key
    "f": r"[a-z_]+",
    "c": r"[a-z-]+",
    "s": r".*?",
    "t": r".+?",
}
_PLACE = re.compile(r"\{([nqfcst])\}")
_LONGEST = 1500  # characters; matching a longer message could take a while


class Phrasebook:
    def __init__(self, *pages: Mapping[str, Any]) -> None:
        """Later pages go over earlier ones."""
        self.title, self.summary = pages[-1].get("title", ""), pages[-1].get("summary", "")
        self.hints, self._choices, self.messages = (
            {key: entry for page in pages for key, entry in page.get(part, {}).items()}
            for part in ("hints", "choices", "messages")
        )
        most_literal = sorted(self.messages, key=lambda template: -len(_PLACE.sub("", template)))
        self._patterns = [(_pattern(one), _PLACE.findall(one), self.messages[one]) for one in most_literal]

    def choice(self, word: str, model: str = "") -> str:
        """A model, by its name, may have its own words."""
        label = self._choices.get(model, {}).get(word) or self._choices.get(word)
        return label if isinstance(label, str) else word

    def sentence(self, message: str, titles: Mapping[str, str] | None = None) -> str:
        """`titles` are those of the fields that it may name."""
        return capitalized(self.words_for(message, titles)) + "."

    def words_for(self, message: str, titles: Mapping[str, str] | None = None) -> str:
        """What has no entry is still shown."""
        return self.phrase(message, titles or {}) or f"сообщение программы: {message[:300]}"

    def phrase(self, message: str, titles: Mapping[str, str]) -> str | None:
        if len(message) > _LONGEST:
            return None
        head, joint, tail = message.rpartition("; ")  # first, or a quoted text could swallow the joint
        if joint and (second := self.phrase(tail, titles)) and (first := self.phrase(head, titles)):
            return f"{first}; {second}"
        for pattern, kinds, wording in self._patterns:
            if match := pattern.fullmatch(message):
                parts = [self._part(kind, text, titles) for kind, text in zip(kinds, match.groups(), strict=True)]
                if None not in parts:
                    return str(wording.format(*parts))
        return None

    def _part(self, kind: str, text: str, titles: Mapping[str, str]) -> str | None:
        match kind:
            case "n" | "q":
                number, _, unit = text.partition(" ")
                space = NBSP if unit not in ("", "deg") else ""
                return russian(re.sub(r"e\+?(-?)0*(?=[0-9])", r"e\1", number)) + space + label_of(unit)
            case "f":
                return f"«{titles[text]}»" if text in titles else None
            case "c":
                return f"«{self.choice(text)}»"
            case "t":
                return self.phrase(text, titles)
        return text


@cache
def phrasebook(method: str | None = None) -> Phrasebook:
    packages = ("raschet.dossier", "raschet.methods", *([MODULES[method]] if method else []))
    pages = (files(package).joinpath("russian.toml") for package in packages)
    return Phrasebook(*(tomllib.loads(page.read_text(encoding="utf-8")) for page in pages))


def _pattern(template: str) -> re.Pattern[str]:
    parts = _PLACE.split(template)
    return re.compile("".join(f"({_PLACES[p]})" if odd % 2 else re.escape(p) for odd, p in enumerate(parts)), re.DOTALL)

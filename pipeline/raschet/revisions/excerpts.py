"""Of two long texts, only the places where they differ."""

from dataclasses import replace
from difflib import SequenceMatcher

from raschet.revisions.difference import Changed

_LONG = 300  # characters
_CONTEXT = 5  # words


def abridged(change: Changed) -> Changed:
    """For a reader; the JSON keeps both texts whole."""
    old, new = (" ".join(one.split()) if isinstance(one, str) else "" for one in (change.old, change.new))
    if max(len(old), len(new)) <= _LONG or old == new:
        return change
    if not (old and new):
        return replace(change, old=_cut(old) or change.old, new=_cut(new) or change.new)
    before, after = old.split(), new.split()
    groups = list(SequenceMatcher(None, before, after).get_grouped_opcodes(_CONTEXT))
    was = _joined(before, [(group[0][1], group[-1][2]) for group in groups])
    return replace(change, old=was, new=_joined(after, [(group[0][3], group[-1][4]) for group in groups]))


def _joined(words: list[str], places: list[tuple[int, int]]) -> str:
    text = " … ".join(" ".join(words[start:end]) for start, end in places)
    return _cut("… " * (places[0][0] > 0) + text + " …" * (places[-1][1] < len(words)))


def _cut(text: str) -> str:
    return text if len(text) <= 2 * _LONG else f"{text[: 2 * _LONG].rpartition(' ')[0]} […]"

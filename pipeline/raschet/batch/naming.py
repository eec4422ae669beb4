"""File names for documents: safe on every system, and distinct even where case is ignored."""

import sys
import unicodedata
from collections import Counter
from collections.abc import Mapping

from pathvalidate import sanitize_filename

_LONGEST = 150  # bytes, which leaves room for a suffix


def safe_name(text: str) -> str:
    encoding = sys.getfilesystemencoding()
    visible = "".join(c for c in unicodedata.normalize("NFC", " ".join(text.split())) if c.isprintable())
    name = sanitize_filename(
        visible.encode(encoding, "replace").decode(encoding), "_", platform="universal", max_len=_LONGEST
    )
    return name.lstrip(".-~ ").rstrip(". ")


def names_of_rows(designations: Mapping[int, str]) -> dict[int, str]:
    """By row number. Only namesakes carry that number, so other names survive an inserted row."""
    names = {number: safe_name(text) for number, text in designations.items()}
    counts = Counter(name.casefold() for name in names.values())
    for number, name in names.items():
        if not name or counts[name.casefold()] > 1 or safe_name(name) != name:
            name = f"{name}_{number}" if name and safe_name(name) == name else f"row_{number}"
            while name.casefold() in counts:
                name += "_"
            counts[name.casefold()] += 1
            names[number] = name
    return names

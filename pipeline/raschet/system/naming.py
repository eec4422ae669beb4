"""File names for documents: safe on every system, and distinct even where case is ignored."""

import sys
import unicodedata
from collections import Counter
from collections.abc import Mapping

_LONGEST = 150  # bytes, which leaves room for a suffix


def safe_name(text: str) -> str:
    """One that this system's locale can write, too."""
    encoding = sys.getfilesystemencoding()
    return _sanitized(text.encode(encoding, "replace").decode(encoding), _LONGEST)


def portable_name(text: str, longest: int) -> str:
    """The same on every system, and without the '%' that a BagIt manifest would escape."""
    return _sanitized(text.replace("%", "_"), longest)


def _sanitized(text: str, longest: int) -> str:
    from pathvalidate import sanitize_filename

    visible = "".join(c for c in unicodedata.normalize("NFC", " ".join(text.split())) if c.isprintable())
    short = visible.lstrip(".-~ ").encode()[:longest].decode(errors="ignore")
    return sanitize_filename(short, "_", platform="universal", fs_encoding="utf-8").rstrip(". ")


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

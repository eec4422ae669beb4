"""Erosion resistance of materials, relative to steel 12Х18Н10Т: the table of App. 9."""

import re

MATERIALS = {
    "25": 0.0055,
    "25Л": 0.0055,
    "20": 0.0056,
    "30Х13": 0.258,
    "14Х17Н2": 0.74,
    "ХН80СР2": 0.83,
    "ЦН-6": 0.90,
    "12Х18Н10Т": 1.0,
    "ЦН-12": 1.12,
    "ЦН-2": 1.44,
    "ТВ-1": 2.44,
}
_LATIN_LOOK_ALIKES = str.maketrans("BCHPTX–", "ВСНРТХ-")


def known_material(name: str) -> str | None:
    """The table's grade, for a name with or without «сталь», «сплав» or «наплавка» before it."""
    grade = re.sub(r"^(СТАЛЬ|СПЛАВ|НАПЛАВКА)|\s", "", name.upper().translate(_LATIN_LOOK_ALIKES))
    return grade if grade in MATERIALS else None

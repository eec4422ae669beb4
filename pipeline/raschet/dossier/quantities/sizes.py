"""Diameters and pressure classes, as drawings and catalogues write them."""

import re
import unicodedata
from fractions import Fraction

from raschet.dossier.quantities.measured import Measured
from raschet.system.messages import Message

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_NOMINAL = re.compile(r"(?:[ДдDd] ?[уУyY]|[Dd][Nn])\.? ?[-=]? ?(?=[0-9])")
_WHOLE = re.compile("(?:[0-9]+|[0-9] [0-9]{3})(?:[.,]00?)?")
_PIPE = re.compile(rf"({_NUMBER}) ?[xXхХ×*] ?({_NUMBER}) ?(?:мм|mm)?")
_INCHES = re.compile(rf"(?:({_NUMBER})[ -]?)??(?:(?<![0-9])([1-7])/([248])|([½¼¾⅜]))? ?(?:[\"″”]|'')")
_SMALL_BORES = {
    0.125: 6,
    0.25: 8,
    0.375: 10,
    0.5: 15,
    0.75: 20,
    1: 25,
    1.25: 32,
    1.5: 40,
    2: 50,
    2.5: 65,
    3: 80,
    3.5: 90,
}
_THICKEST_WALL = 0.3  # of the outside diameter
_CLASS = re.compile(rf"(?:([PpРр][Nn])|[PpРр] ?[уУyY])\.? ?[-=]? ?((?:{_NUMBER})(.*))")


class MeasuredDiameter(Measured):
    """May also be a nominal size, 'Ду100', a pipe with its wall, '159х4,5', or in inches, and may carry a 'Ø'."""

    def _prepared(self, text: str) -> str:
        if nominal := _NOMINAL.match(text):
            size = text[nominal.end() :]
            return f"{size} мм" if _WHOLE.fullmatch(size) else self._prepared(size)
        text = text.lstrip("Øø⌀∅ ")
        if pipe := _PIPE.fullmatch(text):
            outside, wall = map(_number, pipe.groups())
            if not 0 < wall <= _THICKEST_WALL * outside:
                raise ValueError(Message("'{text}' is not a pipe's outside diameter and its wall", text=text))
            return f"{outside - 2 * wall:.10g} мм".replace(".", ",")
        if (inches := _INCHES.fullmatch(text)) and any(inches.groups()):
            whole, above, below, sign = inches.groups()
            part = Fraction(int(above), int(below)) if above else unicodedata.numeric(sign) if sign else 0
            return self._of_inches(_number(whole or "0") + float(part), text)
        return text

    def _of_inches(self, inches: float, text: str) -> str:
        return f"{inches:.10g} in".replace(".", ",")


class MeasuredBore(MeasuredDiameter):
    """A nominal size. It needs no unit, and 4" is DN 100."""

    takes_bare_numbers = True

    def _prepared(self, text: str) -> str:
        return f"{text} мм" if _WHOLE.fullmatch(text) else super()._prepared(text)

    def _of_inches(self, inches: float, text: str) -> str:
        if inches not in _SMALL_BORES and (inches < 4 or not inches.is_integer()):
            raise ValueError(Message("'{text}' is not a nominal size in inches", text=text))
        return f"{_SMALL_BORES.get(inches, 25 * inches):g} мм"


class MeasuredClass(Measured):
    """'PN 100' and 'Ру100' are in bar."""

    takes_bare_numbers = True

    def _prepared(self, text: str) -> str:
        if not (named := _CLASS.fullmatch(text)):
            return text
        is_pn, amount, unit = named.groups()
        if not (unit or is_pn or amount.isdigit()):
            raise ValueError(Message("'{text}' may be in MPa or in bar; add the unit", text=text))
        return amount if unit else f"{amount} бар"


def _number(text: str) -> float:
    return float(text.replace(",", "."))

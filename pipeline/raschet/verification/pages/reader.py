"""Go down a report's sheets, and find each piece of the record below the one before it."""

from collections.abc import Sequence
from itertools import accumulate, takewhile

from raschet.system.messages import Message, reason
from raschet.verification.pages.marks import Glyph, Sheet, text_of
from raschet.verification.pages.placing import Breaks, Found, Misplaced, check_placing
from raschet.verification.pages.spelling import Letter, Row, letters_in

_CLEARANCE = 4  # points below a baseline, in which no other line may stand
_CONTEXT, _LONGEST = 25, 160  # characters of a quotation
_LEAST_SIZE = 8


class Reader:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = sheets
        self.findings: list[Message] = []
        self.sheet, self.depth = sheets[0], 0.0  # all above has been read
        self._lost: list[str] = []

    def read(self, row: Row, breaks: Breaks = "anywhere") -> Found | None:
        if found := self.find(row):
            self.accept(row, found, breaks)
        else:
            self.lose(row)
        return found

    def find(self, row: Row, *, painted_first: bool = False) -> Found | None:
        """The highest place that spells it; or the first painted, for a caption that its drawing may repeat."""
        letters = list(letters_in(row))
        for sheet in self.sheets[self.sheet.number - 1 :][: 3 + len(self._lost)] if letters else ():
            if found := self._find_on(sheet, letters, painted_first):
                return found
        return None

    def accept(self, row: Row, found: Found, breaks: Breaks = "anywhere") -> None:
        glyphs = [glyph for some in found.values() for glyph in some]
        self.place(row, found, breaks, _LEAST_SIZE)
        last = self.sheets[glyphs[-1].sheet - 1]
        self.move_to(last, max(glyph.origin.imag for glyph in glyphs if glyph.sheet == last.number) + _CLEARANCE)

    def place(self, row: Row, found: Found, breaks: Breaks, least_size: float, angle: float = 0) -> None:
        glyphs = [glyph for some in found.values() for glyph in some]
        for number in {glyph.sheet for glyph in glyphs}:
            self.sheets[number - 1].take_glyphs(glyph for glyph in glyphs if glyph.sheet == number)
        try:
            if turned := [glyph for glyph in glyphs if abs(glyph.angle - angle) > 0.02]:
                raise Misplaced(turned, Message("is turned"))
            check_placing(row, found, self.sheets, breaks, least_size)
        except Misplaced as fault:
            self.findings.append(reason(fault))

    def lose(self, row: Row) -> None:
        self._lost.append(spelt(row))

    def move_to(self, sheet: Sheet, depth: float) -> None:
        """Whatever is passed on the way is foreign, or stands in the place of what was not found."""
        passed: list[Glyph] = []
        for one in self.sheets[self.sheet.number - 1 : sheet.number]:
            here = [glyph for glyph in one.glyphs if one is not sheet or glyph.origin.imag < depth]
            one.take_glyphs(here, visible=False)
            passed += here
        if passed or self._lost:
            where = Message("sheet {sheet}", sheet=passed[0].sheet if passed else sheet.number)
            self.findings.append(disagreement(where, text_of(passed), " ".join(self._lost)))
        self.sheet, self.depth, self._lost = sheet, depth, []

    def _find_on(self, sheet: Sheet, letters: Sequence[Letter], painted_first: bool = False) -> Found | None:
        glyphs, first = sheet.glyphs, letters[0]
        starts = [at for at, glyph in enumerate(glyphs) if glyph.text in (first.text, first.at_break)]
        for start in starts if painted_first else sorted(starts, key=lambda at: round(glyphs[at].origin.imag)):
            found = spell_out(letters, glyphs[start:])
            if len(found) == len(letters):
                return found
            taken = {glyph for some in found.values() for glyph in some}
            height = glyphs[start].origin.imag
            if sheet is not self.sheets[-1] and all(one in taken for one in glyphs if one.origin.imag >= height):
                repeats = letters[len(found) - 1].role == "sign"
                if rest := self._find_on(self.sheets[sheet.number], letters[len(found) - repeats :]):
                    return {one: [*found.get(one, ()), *rest.get(one, ())] for one in letters}
        return None


def spell_out(letters: Sequence[Letter], glyphs: Sequence[Glyph]) -> dict[Letter, Sequence[Glyph]]:
    """The glyphs of each letter, for as long as the two agree."""
    found: dict[Letter, Sequence[Glyph]] = {}
    at = 0
    for letter in letters:
        if at >= len(glyphs):
            break
        if letter.role == "leader":
            own = _leader(glyphs[at:])
        elif letter.role == "sign" and glyphs[at].text == letter.at_break:
            sign, *following = glyphs[at : at + 2]
            own = [sign, *(one for one in following if one.text == sign.text and one.origin.real < sign.origin.real)]
        else:
            own = [glyphs[at]] if glyphs[at].text == letter.text else []
        if not own:
            break
        found[letter], at = own, at + len(own)
    return found


def _leader(glyphs: Sequence[Glyph]) -> list[Glyph]:
    dots = list(takewhile(lambda glyph: glyph.text == ".", glyphs))
    after = glyphs[len(dots) :]
    digits = list(
        takewhile(lambda one: one.text.isdecimal() and abs(one.origin.imag - after[0].origin.imag) < 1, after)
    )
    return sorted(dots, key=lambda dot: dot.origin.real) + digits if digits else []


def spelt(row: Row) -> str:
    return "".join(
        f" {letter.text} " if letter.role == "sign" and letter.text != "·" else " " * letter.follows_space + letter.text
        for letter in letters_in(row)
    )


def disagreement(where: str, shown: str, held: str) -> Message:
    """Quotes both from a little before they part to a little after they meet again."""
    if not (shown and held):
        quoted = _cut(shown or held)
        return (
            Message("{where}: shows '{quoted}', which the record does not hold", where=where, quoted=quoted)
            if shown
            else Message("{where}: lacks '{quoted}'", where=where, quoted=quoted)
        )
    bare = [text.replace(" ", "") for text in (shown, held)]
    before = _shared_start(*bare)
    after = _shared_start(*(text[before:][::-1] for text in bare))
    shown, held = (_cut(_trimmed(text, before - _CONTEXT, after - _CONTEXT)) for text in (shown, held))
    return Message("{where}: shows '{shown}' where the record holds '{held}'", where=where, shown=shown, held=held)


def _shared_start(first: str, second: str) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))))


def _trimmed(text: str, start: int, end: int) -> str:
    """Less the whole words within so many characters of each end, spaces not counted."""
    words = text.split()
    ends = list(accumulate(map(len, words)))
    kept = [at for at, word in enumerate(words) if ends[at] > start and ends[at] - len(word) < ends[-1] - end]
    return " ".join([*"…" * (kept[0] > 0), *words[kept[0] : kept[-1] + 1], *"…" * (kept[-1] < len(words) - 1)])


def _cut(text: str) -> str:
    printable = "".join(character if character.isprintable() else "?" for character in text)
    return printable if len(text) <= _LONGEST else f"{printable[:_LONGEST]}…"

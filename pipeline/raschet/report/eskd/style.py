"""How the text is set under each edition of the forms, in any format. forms-2023.css has the same for HTML."""

from dataclasses import dataclass

from raschet.record.record import Section, TitleData


@dataclass(frozen=True)
class Style:
    size: float  # in points
    appendix_size: float
    word_spacing: float  # of lines, as Word counts it
    heading_spaces: tuple[tuple[float, float], ...]  # above and below each level, in millimetres
    contents_indent: float
    note_spacing: float  # between the letters of «Примечание», in points
    has_double_rule: bool  # under a table's head
    sources_title: str


_OF_2006 = Style(12, 12, 1.15, ((7, 4), (5, 3)), 5, 0, False, "Список использованных источников")
_OF_2023 = Style(13, 12, 1.5, ((11.5, 11.5), (11.5, 11.5)), 4.6, 2, True, "Библиография")


def style_of(document: TitleData) -> Style:
    return _OF_2023 if document.forms == 2023 else _OF_2006


def heading_lines(section: Section) -> list[str]:
    if section.is_appendix:
        return [f"Приложение {section.number}", f"({section.status})", section.title]
    return [f"{section.number} {section.title}"]

"""The parts that open and close most reports: the object, the general inputs, the results and their figures."""

import re

from raschet.methods.common.input_tables import in_words
from raschet.record.plots import Plot
from raschet.sheet.ledger import Value
from raschet.sheet.tables import Column
from raschet.sheet.text import (
    Text,
    bare,
    brief,
    capitalized,
    in_table,
    meaning_with_unit,
    named,
    on_figures,
    sentence,
    table_number,
)
from raschet.sheet.writer import Sheet

_COMMON = re.compile(
    r"[А-Я][а-яё-]+(?:ый|ий|ой|ая|яя|ое|ее) [а-яё]|(?:Клапан|Заслонка|Регулятор|Задвижка|Вентиль|Кран|Затвор|Шибер"
    r"|Изделие|Узел|Диафрагма|Дроссель|Шайба|Устройство|Элемент|Газ|Воздух|Вода|Пар)\b"
)


class Outline:
    """Made before the stages run, and closed after them, when every input has been read."""

    def __init__(self, sheet: Sheet, product: str, called: str, description: str | None, *more: Text) -> None:
        self._sheet = sheet
        self._after_drawings = len(sheet.blocks["inputs"])
        sheet.section("task")
        sheet.clause(object_of(product, called), ".", *more)
        if description:
            sheet.clause(sentence(description))

    def close(self, scheme: Plot | None) -> None:
        sheet = self._sheet
        values = sheet.ledger.values.values()
        general = [
            value
            for value in values
            if value.origin.field and not _is_in_list(value.origin.field) and value not in sheet.own_limits.values()
        ]
        with sheet.within("inputs", self._after_drawings):
            if scheme:
                also = (", общие исходные данные – ", in_table("inputs")) if general[1:] else ()
                sheet.clause("Расчетная схема приведена ", on_figures(["scheme"]), also, ".")
                sheet.figure("scheme", "Расчетная схема", scheme)
            elif general[1:]:
                sheet.clause("Общие исходные данные приведены ", in_table("inputs"), ".")
            if general[1:]:
                _tabulate_inputs(sheet, general)
            elif general:
                sheet.clause("Задано: ", in_words(sheet, general), ".")
        with sheet.within("results", 0):
            results = [one for one in dict.fromkeys(sheet.published.values()) if one not in general]
            if results[1:]:
                sheet.clause("Основные результаты сведены в таблицу", table_number("results"), ".")
                rows = [_row(value, (brief(value), sheet.ledger.in_tonnes(value))) for value in results]
                columns = [Column("Величина", 108, "left"), Column("Обозначение", 29), Column("Значение", 38)]
                sheet.table("results", "Результаты расчета", columns, rows)
            elif results:
                sheet.clause(named(results[0], capital=True), ".")


def object_of(product: str, called: str) -> str:
    name = mid_sentence(product)
    return f"Объект расчета – {name}" + f" (далее – {called})" * (name != called)


def mid_sentence(name: str) -> str:
    """A common noun or an adjective loses its capital. Any other word may be a proper name, and is quoted instead."""
    if not name[0].isupper():
        return name
    if _COMMON.match(name):
        return name[0].lower() + name[1:]
    return name if "«" in name or '"' in name else f"«{name}»"


def show_figure(sheet: Sheet, figure_id: str, lead: str, caption: str, plot: Plot) -> None:
    """Among the results. `lead` is the sentence up to 'на рисунке'."""
    with sheet.within("results"):
        sheet.clause(lead, on_figures([figure_id]), ".")
        sheet.figure(figure_id, caption, plot)


def conclude(sheet: Sheet, *text: Text) -> None:
    with sheet.within("conclusion"):
        sheet.clause(*text)


def _tabulate_inputs(sheet: Sheet, values: list[Value]) -> None:
    """With the digits that the calculation takes, and beside them what was typed in another unit."""
    typed = [sheet.ledger.as_typed(value) for value in values]
    columns = [Column("Величина", 90 if any(typed) else 118, "left"), Column("Обозначение", 29), Column("Значение", 26)]
    rows = [_row(value, bare(value)) + [one] * any(typed) for value, one in zip(values, typed, strict=True)]
    sheet.table("inputs", "Общие исходные данные", columns + [Column("Задано", 30)] * any(typed), rows)


def _row(value: Value, number: Text) -> list[Text]:
    return [capitalized(meaning_with_unit(value.symbol)), value.symbol, number]


def _is_in_list(field: str) -> bool:
    """The rows of a list have a table of their own, but a group of fields within a row has none."""
    parts = field.split(".")
    return any(part.isdigit() for part in parts[-2:])

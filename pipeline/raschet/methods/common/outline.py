"""The parts that open and close most reports: the object, the general inputs, the results and their figures."""

from raschet.record.plots import Plot
from raschet.sheet.ledger import Value
from raschet.sheet.tables import Column
from raschet.sheet.text import Text, brief, capitalized, in_table, meaning_with_unit, on_figures, sentence, table_number
from raschet.sheet.writer import Sheet


class Outline:
    """Made before the stages run, and closed after them, when every input has been read."""

    def __init__(self, sheet: Sheet, product: str, called: str, description: str | None, *more: Text) -> None:
        self._sheet = sheet
        self._after_drawings = len(sheet.blocks["inputs"])
        sheet.section("task")
        sheet.clause("Объект расчета: ", product, f" (далее – {called}).", *more)
        if description:
            sheet.clause(sentence(description))

    def close(self, scheme: Plot | None) -> None:
        sheet = self._sheet
        values = sheet.ledger.values.values()
        general = [value for value in values if value.origin.field and not _is_in_list(value.origin.field)]
        with sheet.within("inputs", self._after_drawings):
            if scheme:
                lead: Text = "Расчетная схема приведена ", on_figures(["scheme"]), ", общие исходные данные – "
                sheet.clause(lead, in_table("inputs"), ".")
                sheet.figure("scheme", "Расчетная схема", scheme)
            elif general:
                sheet.clause("Общие исходные данные приведены ", in_table("inputs"), ".")
            if general:
                _tabulate(sheet, "inputs", "Общие исходные данные", general)
        with sheet.within("results", 0):
            sheet.clause("Основные результаты сведены в таблицу", table_number("results"), ".")
            _tabulate(sheet, "results", "Результаты расчета", list(dict.fromkeys(sheet.published.values())))


def show_figure(sheet: Sheet, figure_id: str, lead: str, caption: str, plot: Plot) -> None:
    """Among the results. `lead` is the sentence up to 'на рисунке'."""
    with sheet.within("results"):
        sheet.clause(lead, on_figures([figure_id]), ".")
        sheet.figure(figure_id, caption, plot)


def conclude(sheet: Sheet, *text: Text) -> None:
    with sheet.within("conclusion"):
        sheet.clause(*text)


def _tabulate(sheet: Sheet, table_id: str, title: str, values: list[Value]) -> None:
    columns = [Column("Величина", 118, "left"), Column("Обозначение", 29), Column("Значение", 28)]
    rows: list[list[Text]] = [
        [capitalized(meaning_with_unit(value.symbol)), value.symbol, brief(value)] for value in values
    ]
    sheet.table(table_id, title, columns, rows)


def _is_in_list(field: str) -> bool:
    """The rows of a list have a table of their own, but a group of fields within a row has none."""
    parts = field.split(".")
    return any(part.isdigit() for part in parts[-2:])

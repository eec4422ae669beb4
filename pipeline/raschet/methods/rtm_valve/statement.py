"""The task, the scheme and the general inputs, as the report opens with them."""

from raschet.hydraulics.sources import RTM
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.model import Medium, RtmValve
from raschet.methods.rtm_valve.sizing.capacity import Size
from raschet.methods.rtm_valve.sizing.fittings import Pipes
from raschet.sheet.ledger import Value
from raschet.sheet.plots import Device
from raschet.sheet.tables import Column
from raschet.sheet.text import Text, brief, capitalized, in_table, meaning_with_unit, on_figures, sentence
from raschet.sheet.writer import Sheet

_MEDIA: dict[Medium, str] = {
    "water": "вода",
    "steam": "перегретый водяной пар",
    "saturated-steam": "сухой насыщенный водяной пар",
    "water-steam": "вода, переходящая по мере нагрева в водяной пар",
}


def state_task(sheet: Sheet, valve: RtmValve) -> None:
    sheet.section("task")
    sheet.clause(
        "Объект расчета: ", valve.document.product, f" (далее – клапан). Рабочая среда – {_MEDIA[valve.medium]}."
    )
    if valve.description:
        sheet.clause(sentence(valve.description))
    is_new = valve.task == "design"
    aims: list[Text] = [
        "определить требуемую пропускную способность клапана и режимы течения в нем",
        "определить условный проход и параметры проточной части" if is_new else "выбрать типоразмер из каталога",
    ]
    if valve.characteristic or valve.holds:
        aims.append("рассчитать требуемые характеристики клапана")
    if valve.materials:
        aims.append("оценить эрозионную стойкость материалов проточной части")
    kind = "конструктивный" if is_new else "поверочный"
    sheet.clause(f"Расчет {kind} и выполнен по РТМ\u00a0108.711.02–79 ", RTM.cite(), ". Его задачи:")
    sheet.items(aims)
    sheet.assume(
        "flow",
        "Дросселирование одноступенчатое, течение установившееся и турбулентное, среда перед клапаном однофазная.",
    )


def state_inputs(sheet: Sheet, duty: Duty, size: Size, pipes: Pipes, position: int) -> None:
    """Written last, when every input has been read, but put at `position` in its section."""
    values = sheet.ledger.values.values()
    general = [value for value in values if value.origin.field and not _is_in_list(value.origin.field)]
    with sheet.within("inputs", position):
        sheet.clause(
            "Расчетная схема приведена ", on_figures(["scheme"]), ", общие исходные данные – ", in_table("inputs"), "."
        )
        sheet.figure("scheme", "Расчетная схема", duty.scheme(_valve_with_reducers(size, pipes)))
        tabulate_values(sheet, "inputs", "Общие исходные данные", general)


def tabulate_values(sheet: Sheet, table_id: str, title: str, values: list[Value]) -> None:
    columns = [Column("Величина", 118, "left"), Column("Обозначение", 29), Column("Значение", 28)]
    rows: list[list[Text]] = [
        [capitalized(meaning_with_unit(value.symbol)), value.symbol, brief(value)] for value in values
    ]
    sheet.table(table_id, title, columns, rows)


def _is_in_list(field: str) -> bool:
    """A catalogue entry's own characteristic has no table of its own."""
    return any(part.isdigit() for part in field.split(".")) and not field.endswith("characteristic.start")


def _valve_with_reducers(size: Size, pipes: Pipes) -> list[Device]:
    devices = [Device(shape="valve", label="рассчитываемый клапан")]
    if size.bore and size.bore.number != pipes.inlet.number:
        narrows = size.bore.number < pipes.inlet.number
        devices.insert(0, Device(shape="reducer" if narrows else "expander", label="входной патрубок"))
    if size.bore and size.bore.number != pipes.outlet.number:
        widens = size.bore.number < pipes.outlet.number
        devices.append(Device(shape="expander" if widens else "reducer", label="выходной патрубок"))
    return devices

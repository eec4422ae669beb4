"""The task, as the report opens with it."""

from raschet.hydraulics.sources import RTM
from raschet.methods.common.outline import Outline
from raschet.methods.rtm_valve.model import RtmValve
from raschet.sheet.findings import Subject
from raschet.sheet.text import Text
from raschet.sheet.writer import Sheet

TASK_NAMES = {"design": "конструктивный", "verify": "поверочный"}
MEDIUM_NAMES: dict[str, str] = {
    "water": "вода",
    "steam": "перегретый водяной пар",
    "saturated-steam": "сухой насыщенный водяной пар",
    "water-steam": "вода, переходящая по мере нагрева в водяной пар",
}


def state_task(sheet: Sheet, valve: RtmValve) -> Outline:
    medium = f" Рабочая среда – {MEDIUM_NAMES[valve.medium]}."
    outline = Outline(sheet, valve.document.product, "клапан", valve.description, medium)
    sheet.judge(Subject("Клапан"))
    is_new = valve.task == "design"
    aims: list[Text] = [
        "определить требуемую пропускную способность клапана и режимы течения в нем",
        "определить условный проход и параметры проточной части" if is_new else "выбрать типоразмер из каталога",
    ]
    if valve.characteristic or valve.holds:
        aims.append("рассчитать требуемые характеристики клапана")
    if valve.materials:
        aims.append("оценить эрозионную стойкость материалов проточной части")
    kind = TASK_NAMES["design" if is_new else "verify"]
    sheet.clause(f"Расчет {kind} и выполнен по РТМ\u00a0108.711.02–79 ", RTM.cite(), ". Его задачи:")
    sheet.items(aims)
    sheet.assume(
        "flow",
        "Дросселирование одноступенчатое, течение установившееся и турбулентное, среда перед клапаном однофазная.",
    )
    return outline

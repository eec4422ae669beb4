"""The task, as the report opens with it."""

from raschet.hydraulics.sources import RTM
from raschet.methods.common.outline import Outline
from raschet.methods.rtm_valve.model import RtmValve
from raschet.sheet.findings import Subject
from raschet.sheet.text import Text, listed
from raschet.sheet.writer import Sheet

TASK_NAMES = {"design": "конструктивный", "verify": "поверочный"}
MEDIUM_NAMES: dict[str, str] = {
    "water": "вода",
    "saturated-water": "вода при температуре насыщения",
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
        "определить условный проход" if is_new else "выбрать типоразмер из каталога",
    ]
    if valve.characteristic or valve.holds in ("flow", "inlet-pressure"):
        aims.append("рассчитать требуемые характеристики клапана")
    aims.append("проверить пригодность клапана" + " и эрозионную стойкость материалов" * bool(valve.materials))
    kind = TASK_NAMES["design" if is_new else "verify"]
    sheet.clause(
        f"Расчет {kind} и выполнен по РТМ\u00a0108.711.02–79 ", RTM.cite(), ". Его задачи: ", listed(aims, "; "), "."
    )
    sheet.assume(
        "flow",
        "Дросселирование одноступенчатое, течение установившееся и турбулентное, среда перед клапаном однофазная.",
    )
    return outline

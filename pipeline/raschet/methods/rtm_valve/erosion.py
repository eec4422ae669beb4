"""Whether the materials of the flow path withstand the drop in the longest-running state: App. 9."""

from collections.abc import Sequence

from raschet.hydraulics.sources import RTM
from raschet.hydraulics.throttling import DROP
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.materials import MATERIALS, known_material
from raschet.methods.rtm_valve.model.valves import Material
from raschet.sheet.expression import Symbol, constant
from raschet.sheet.formula import Formula
from raschet.sheet.ledger import Value
from raschet.sheet.series import Words, series_table
from raschet.sheet.text import equals, in_table, listed
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_RESISTANCE = Symbol("erosion_resistance", "K_э", "коэффициент эрозионной стойкости относительно стали 12Х18Н10Т")
_limit = DROP.but(key="erosion_drop", name="ΔP_эр", meaning="перепад давления, выше которого возможен эрозионный износ")
_LIMIT = Formula("erosion-drop", _limit, constant("4.0") * _RESISTANCE, RTM.appendix(9))
_USUAL_DROP = DROP.but(key="usual_drop", meaning="перепад давления на клапане в наиболее длительном режиме")


def judge_erosion(sheet: Sheet, materials: Sequence[Material], duty: Duty) -> None:
    sheet.heading("Эрозионная стойкость")
    drop = sheet.alias(_USUAL_DROP, duty.usual_state(sheet).drop)
    resistances = [_enter_resistance(sheet, material, number) for number, material in enumerate(materials, 1)]
    weakest = min(range(len(materials)), key=lambda index: resistances[index].number)
    sheet.clause(
        f"{'Наименее стойкая' if materials[1:] else 'Оцениваемая'} деталь – {_named(materials[weakest])}: ",
        equals(resistances[weakest]),
        ".",
    )
    limits = []
    for index, resistance in enumerate(resistances):
        with sheet.scope(f"material#{index + 1}"), sheet.unprinted(index != weakest):
            limits.append(sheet.step(_LIMIT, erosion_resistance=resistance))
    verdicts = [sheet.compare(drop, "≤", limit) for limit in limits]
    if materials[1:]:
        sheet.clause("Оценка для всех деталей при ", equals(drop), " приведена ", in_table("erosion"), ".")
        series_table(
            sheet, "erosion", "Эрозионная стойкость деталей проточной части",
            Words("Деталь", [material.part for material in materials], 2, flush_left=True),
            Words("Материал", [material.name for material in materials], 1.8, flush_left=True),
            resistances,
            Words("Источник", ["задан" if m.erosion_resistance else RTM.appendix(9) for m in materials], 1.9),
            limits,
            Words("Износ", ["не ожидается" if verdict else "возможен" for verdict in verdicts], 1.5),
        )  # fmt: skip
    sheet.result("usual_drop", drop)
    sheet.result("erosion_drop", limits[weakest])
    sheet.result("material_erodes", [not verdict for verdict in verdicts])
    eroded = [_named(material) for material, verdict in zip(materials, verdicts, strict=True) if not verdict]
    remedy = "; более стойкий материал или защита нужны для ", "деталей " if eroded[1:] else "детали ", listed(eroded)
    sheet.require(
        "erosion", Message("no material erodes in the longest-running state"), verdicts[weakest],
        f"эрозионный износ в наиболее длительном режиме {'возможен' if eroded else 'не ожидается'}: ",
        verdicts[weakest].text, remedy if eroded else (),
    )  # fmt: skip


def _enter_resistance(sheet: Sheet, material: Material, number: int) -> Value:
    with sheet.scope(f"material#{number}"):
        if material.erosion_resistance:
            return sheet.given(_RESISTANCE, material.erosion_resistance)
        return sheet.tabulated(_RESISTANCE, MATERIALS[str(known_material(material.name))], RTM.appendix(9))


def _named(material: Material) -> str:
    return f"«{material.part}» ({material.name})"

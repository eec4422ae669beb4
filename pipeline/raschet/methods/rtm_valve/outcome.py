"""The clauses of the conclusion that sum up the sizing."""

from collections.abc import Sequence
from itertools import groupby

from raschet.hydraulics.sources import RTM
from raschet.methods.common.labels import REGIME_NAMES
from raschet.methods.rtm_valve.characteristics.curve import Curve, HoldingCurve
from raschet.methods.rtm_valve.characteristics.laws import SHAPE_NAMES
from raschet.methods.rtm_valve.duties.duty import Duty
from raschet.methods.rtm_valve.duties.flows import STEAM_MARGIN
from raschet.methods.rtm_valve.duties.pressures import GAUGE_INLET
from raschet.methods.rtm_valve.sizing.bore import Bore
from raschet.methods.rtm_valve.sizing.capacity import Size
from raschet.methods.rtm_valve.sizing.regimes import Passage
from raschet.methods.rtm_valve.valve_types import VALVE_TYPES, TypeName
from raschet.sheet.ledger import Value
from raschet.sheet.text import Text, bare, equals, equals_briefly, in_table, listed
from raschet.sheet.writer import Sheet
from raschet.system.digits import NBSP
from raschet.system.messages import Message

_WEARING = ("cavitating", "choked", "flashing")


def conclude_size(sheet: Sheet, type_name: TypeName | None, duty: Duty, size: Size, bore: Bore | None) -> None:
    kind = f" Тип клапана – {VALVE_TYPES[type_name].name}." if type_name else ""
    margins = listed([*map(equals, duty.margins)], last=" и ")
    if len(duty.margins) > 1:
        margins = listed([(equals(margin), f" для {_phase_of(margin)}") for margin in duty.margins], last=" и ")
    with sheet.within("conclusion"):
        if bore:
            sheet.clause(f"Принят клапан DN{NBSP}", bare(bore.diameter), ".", kind)
        elif size.entry and size.bore:
            rating = (f"DN{NBSP}", bare(size.bore), ", ", equals_briefly(size.rated))
            sheet.clause(f"Выбран типоразмер «{size.entry.name}»: ", rating, ".", kind)
        else:
            sheet.clause("Ни один типоразмер из каталога не обеспечивает требуемую пропускную способность.")
        sheet.clause(
            "Требуемая максимальная пропускная способность ", equals_briefly(size.kv_max),
            "" if size.bore else " без учета переходных патрубков", " при коэффициенте запаса по расходу ", margins,
            ".",
            (" Запас выбранного клапана сверх нее – ", sheet.published["kv_reserve"], ".") if size.entry else (),
        )  # fmt: skip


def check_class(sheet: Sheet, duty: Duty, nominal_pressure: Value) -> None:
    """A nominal pressure is never below the working one; what more the temperature asks is not known here."""
    highest = max((point.state.inlet for point in duty.points), key=lambda inlet: inlet.number)
    with sheet.unprinted():
        gauge = sheet.work(GAUGE_INLET, inlet=highest)
    is_enough = sheet.compare(nominal_pressure, "≥", gauge)
    sheet.assume(
        "class",
        "Условное давление задано; его соответствие температуре среды и материалу корпуса расчетом не проверяется.",
    )
    sheet.require(
        "nominal_pressure",
        Message("the nominal pressure is no lower than the working one"),
        is_enough,
        f"условное давление {'не ниже' if is_enough else 'ниже'} избыточного давления перед клапаном: ",
        is_enough.text,
    )


def conclude_regimes(sheet: Sheet, passages: Sequence[Passage]) -> None:
    by_name: dict[str, list[int]] = {}
    for number, passage in enumerate(passages, 1):
        by_name.setdefault(REGIME_NAMES[passage.regime], []).append(number)
    if len(by_name) == 1:
        where = " во всех рабочих точках" if len(passages) > 1 else ""
        text: Text = f"Режим течения{where} – {next(iter(by_name))}."
    else:
        text = ("Режим течения: ", listed([f"{name} – {_in_points(n)}" for name, n in by_name.items()], "; "), ".")
    wears = any(passage.regime in _WEARING for passage in passages)
    warning = (" При кавитации и испарении возможны шум и эрозия проточной части ", RTM.appendix(3), ".")
    with sheet.within("conclusion"):
        sheet.clause(text, warning if wears else ())


def conclude_curve(sheet: Sheet, curve: Curve, passages: Sequence[Passage], *, has_areas: bool) -> None:
    kind = "пропускная" if isinstance(curve, HoldingCurve) else "расходная"
    text: list[Text] = [f"Требуемая {kind} характеристика {SHAPE_NAMES[curve.shape]}. "]
    text += ["Пропускная способность по ходу приведена ", in_table("curve")]
    text += [", площадь сечения – ", in_table("area-curve"), "."] if has_areas else ["."]
    known = {passage.regime for passage in passages}
    met = [node.passage.regime for node in curve.working_nodes if node.passage and node.passage.regime not in known]
    if names := [REGIME_NAMES[regime] for regime in dict.fromkeys(met)]:
        text += [" Вне рабочих точек возникает также режим течения ", listed(names, last=" или "), "."]
    with sheet.within("conclusion"):
        sheet.clause(text)


def _phase_of(margin: Value) -> str:
    return "пара" if margin.symbol is STEAM_MARGIN else "воды"


def _in_points(numbers: Sequence[int]) -> str:
    """'в точках 1–8, 11'."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    parts = [f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    return f"в {'точке' if len(numbers) == 1 else 'точках'}{NBSP}{', '.join(parts)}"

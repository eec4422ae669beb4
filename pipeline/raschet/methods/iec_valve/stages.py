"""The stages of `iec-valve`, in order."""

from dataclasses import replace

from raschet.dossier.quantities.measured import CV_PER_KV
from raschet.hydraulics import iec, reducers
from raschet.hydraulics.capacity import KV
from raschet.hydraulics.sources import IEC
from raschet.methods.common.fitness.capacity import KVS
from raschet.methods.common.fitness.streams import Stream
from raschet.methods.common.fittings import (
    Ends,
    Pipes,
    check_within_pipes,
    enter_ends,
    enter_fittings,
    has_fittings,
    valve_with_reducers,
)
from raschet.methods.common.iec_sizing import Liquid, Service, Turbulent, pass_turbulent, size_turbulent
from raschet.methods.common.labels import PHASE_NAMES
from raschet.methods.common.outline import Outline, conclude, show_figure
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.speeds import doubt_pipe_speed
from raschet.methods.iec_valve.fitness import body_of, judge_fitness, judge_rating
from raschet.methods.iec_valve.fluid import Flowing, Viscous, enter_fluid
from raschet.methods.iec_valve.model import IecValve
from raschet.methods.iec_valve.viscous import TURBULENT, find_reynolds, size_viscous
from raschet.record.numbers import significant
from raschet.record.plots import Bar, Bars, Chart, Device, Scheme, Series
from raschet.sheet.expression import Symbol
from raschet.sheet.findings import Subject
from raschet.sheet.formula import Formula, Range
from raschet.sheet.ledger import CalculationError, Value
from raschet.sheet.text import equals_briefly
from raschet.sheet.units import Unit
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_RATED = KVS.but(key="rated_kv")
_DROP = Formula("iec-drop", iec.DROP, iec.INLET - iec.OUTLET)
_CV = Formula(
    "cv",
    Symbol("cv", "C_v", "пропускная способность в единицах США", Unit("gpm", "галл/мин", Message("a flow"))),
    CV_PER_KV * KV,
)

_CHART_STEPS = 60


def calculate(sheet: Sheet, valve: IecValve) -> None:
    medium = PHASE_NAMES[valve.fluid.phase] + (f" ({valve.fluid.name})" if valve.fluid.name else "")
    outline = Outline(sheet, valve.document.product, "клапан", valve.description, f" Рабочая среда – {medium}.")
    sheet.clause(
        "Задача расчета – определить требуемую пропускную способность по МЭК\u00a060534-2-1:2011 ", IEC.cite(),
        " и проверить пригодность клапана." if valve.valve.rated_kv else " и проверить условный проход клапана.",
    )  # fmt: skip
    sheet.assume("fluid", "Среда перед клапаном однофазная и ньютоновская, течение установившееся.")
    sheet.assume("trim", "Заданные коэффициенты клапана относятся к его открытию в рассчитываемом режиме.")
    sheet.section("calculation")
    service, flowing, stream, ends, pipes = _enter_service(sheet, valve)
    viscous = flowing.viscous
    rated = sheet.given(_RATED, valve.valve.rated_kv) if valve.valve.rated_kv else None

    sheet.heading("Пропускная способность")
    sheet.open_clause()
    turbulent = size_turbulent(sheet, service, TURBULENT if viscous else KV)
    if not turbulent:
        raise _too_small(service, Message("for its reducers") if service.fittings else Message("for this flow"))
    viscous_kv = _allow_for_viscosity(sheet, service, viscous, turbulent, rated) if viscous else None
    is_turbulent = viscous_kv is None
    kv = viscous_kv or (sheet.alias(KV, turbulent.kv) if viscous else turbulent.kv)
    sheet.open_clause()
    cv = sheet.step(_CV, kv=kv)
    _check_ranges(sheet, service, kv)

    chokes = turbulent.chokes and kv.number == turbulent.kv.number
    for key, value in {"kv": kv, "cv": cv, "piping_factor": turbulent.factor, "expansion": turbulent.expansion}.items():
        if value:
            sheet.result(key, value)
    sheet.result("choked", chokes)
    sheet.result("turbulent", is_turbulent)
    conclude(sheet, "Требуемая пропускная способность ", equals_briefly(kv), ", или ", equals_briefly(cv), ".")
    kind = (
        "принято турбулентным" if not viscous else "турбулентное" if is_turbulent else "нетурбулентное, учтена вязкость"
    )
    conclude(sheet, f"Течение {kind}", "." if chokes or stream.flashes else "; критический расход не достигнут.")
    sheet.judge(Subject("Клапан"), is_estimate=not rated)
    if rated:
        judge_rating(sheet, service, flowing.flow, kv, rated, is_turbulent=is_turbulent)
    judge_fitness(sheet, valve, flowing, stream, body_of(service, ends, kv, rated), pipes, chokes=chokes)
    if is_turbulent:
        _show_flow_curve(sheet, service, kv)
    else:
        _show_viscous_share(sheet, turbulent.kv, kv)
    first, second = (Device(shape="tap", label=index) for index in "12")
    outline.close(Scheme(before=(first, *valve_with_reducers(ends, pipes), second)))


def _enter_service(sheet: Sheet, valve: IecValve) -> tuple[Service, Flowing, Stream, Ends, Pipes]:
    sheet.heading("Параметры среды")
    sheet.open_clause()
    inlet = enter_pressure(sheet, iec.INLET, valve.inlet_pressure)
    outlet = enter_pressure(sheet, iec.OUTLET, valve.outlet_pressure)
    drop = sheet.step(_DROP, inlet=inlet, outlet=outlet)
    flowing = enter_fluid(sheet, valve, inlet, outlet)
    fluid, volume_flow = flowing.sized, flowing.volume_flow
    vapour = fluid.vapour if isinstance(fluid, Liquid) else None
    stream = Stream(flowing.medium, lambda _: volume_flow, inlet, outlet, drop, vapour)
    ends = enter_ends(sheet, bore := sheet.given(reducers.BORE, valve.valve.dn), valve.valve.outlet_dn)
    before = sheet.given(reducers.INLET_PIPE, valve.inlet_pipe_diameter) if valve.inlet_pipe_diameter else bore
    after = max(before, ends.outlet, key=lambda diameter: diameter.number)
    after = sheet.given(reducers.OUTLET_PIPE, valve.outlet_pipe_diameter) if valve.outlet_pipe_diameter else after
    if not valve.inlet_pipe_diameter:
        sheet.assume("inlet-pipe", "Трубопровод перед клапаном не задан; его условный проход принят как у клапана.")
    if not valve.outlet_pipe_diameter:
        sheet.assume("outlet-pipe", "Трубопровод за клапаном не задан; его условный проход принят равным ", after, ".")
    doubt_pipe_speed(sheet, volume_flow.number, before, is_liquid=isinstance(fluid, Liquid))
    pipes = Pipes(before, after)
    if ends.widens:
        check_within_pipes(sheet, ends, pipes)
    if has_fittings(ends, pipes):
        sheet.heading("Переходные патрубки")
        sheet.open_clause()
    service = Service(fluid, inlet, drop, bore, enter_fittings(sheet, ends, pipes, IEC.cite()))
    return service, flowing, stream, ends, pipes


def _allow_for_viscosity(
    sheet: Sheet, service: Service, viscous: Viscous, turbulent: Turbulent, rated: Value | None
) -> Value | None:
    """None where the flow is turbulent."""
    sheet.open_clause()
    reynolds = find_reynolds(sheet, viscous, service.bore, turbulent.kv)
    sheet.result("reynolds", reynolds)
    is_turbulent = sheet.compare(reynolds, "≥", iec.TURBULENT_REYNOLDS)
    if is_turbulent:
        sheet.paragraph("Течение турбулентное: ", is_turbulent.text, ", и поправка на вязкость не нужна.")
        return None
    if not isinstance(service.fluid, Liquid):
        raise CalculationError(
            Message(
                "gives a valve Reynolds number of {reynolds:.4g}, below {turbulent_reynolds}: "
                "non-turbulent gas flow is not supported; check the viscosity and the flow",
                reynolds=reynolds.number,
                turbulent_reynolds=iec.TURBULENT_REYNOLDS,
            ),
            "fluid",
        )
    sheet.paragraph("Течение нетурбулентное: ", is_turbulent.text, ".")
    if found := size_viscous(sheet, service, viscous, turbulent.kv, rated):
        return found
    raise _too_small(service, Message("for so viscous a flow"))


def _too_small(service: Service, what_for: str) -> CalculationError:
    return CalculationError(
        Message(
            "DN {bore:g} is too small {what_for}: no valve of this size passes the flow at this drop; take a larger dn",
            bore=service.bore.number,
            what_for=what_for,
        ),
        "valve.dn",
    )


def _check_ranges(sheet: Sheet, service: Service, kv: Value) -> None:
    sheet.heading("Применимость уравнений")
    sheet.open_clause()
    loading = sheet.step(iec.LOADING, kv=kv, bore=service.bore)
    limits = [(loading, Range(loading.symbol, 0, iec.VALID_LOADING, inclusive=False))]
    if not isinstance(service.fluid, Liquid):
        limits += [
            (service.fluid.xt, Range(iec.XT, 0, 0.84)),
            (service.fluid.gamma, Range(iec.GAMMA, 1.08, 1.65, False)),
        ]
    for value, valid in limits:
        sheet.check_range("iec-60534-2-1", ("методика ", IEC.cite(), " применена"), valid, value)


def _show_flow_curve(sheet: Sheet, service: Service, kv: Value) -> None:
    """What the valve that was found passes at other drops."""
    drops = sorted(
        {service.drop.number, *(service.inlet.number * step / _CHART_STEPS for step in range(1, _CHART_STEPS))}
    )
    shares = []
    for drop in drops:
        trial = Sheet.trial()
        other = replace(service, drop=trial.adopted(iec.DROP, drop))
        shares.append(kv.number / pass_turbulent(trial, other, kv, KV).kv.number)
    curve = Series(label="клапан", x=(0, *drops), y=(0, *shares))
    point = Series(label="рабочая точка", x=(service.drop.number,), y=(1,), line="none", marker="dot")
    chart = Chart(x_title="Перепад давления, кПа", y_title="Расход в долях заданного", series=(curve, point))
    lead = "Расход через клапан найденной пропускной способности при том же давлении перед ним показан "
    show_figure(sheet, "flow", lead, "Расход в зависимости от перепада давления", chart)


def _show_viscous_share(sheet: Sheet, turbulent: Value, kv: Value) -> None:
    rows = (("без учета вязкости", turbulent.number), ("с учетом вязкости", kv.number))
    bars = tuple(Bar(label=label, value=number, printed=significant(number)) for label, number in rows)
    plot = Bars(axis_title="Пропускная способность, м³/ч", axis_reach=kv.number, bars=bars)
    show_figure(sheet, "viscosity", "Влияние вязкости показано ", "Влияние вязкости на пропускную способность", plot)

"""Gas or steam through the element: its flow, which the choked flow of its throat limits."""

from collections.abc import Callable, Mapping
from math import sqrt

from raschet.hydraulics import gases, steam_tables, throttles
from raschet.hydraulics.iec import MOLAR_MASS
from raschet.hydraulics.sources import IF97
from raschet.hydraulics.throttles import CHANNEL_AREA, CHANNEL_ZETA, REVIEW
from raschet.methods.common.gas import enter_kelvin
from raschet.methods.common.outline import conclude
from raschet.methods.common.pressures import enter_pressure
from raschet.methods.common.steam import STEAM_TEMPERATURE, blamed_on, enter_exponent, from_tables
from raschet.methods.throttle.capacity import Capacity
from raschet.methods.throttle.ellipse import CRITICAL_RATIO, EXPONENT, FLOW, RATIO, follow_ellipse
from raschet.methods.throttle.liquid import ELEMENT, warn_of_rough_match
from raschet.methods.throttle.model import ThrottledGas, ThrottledSteam
from raschet.sheet.expression import Symbol, apply, constant, root
from raschet.sheet.formula import Formula, Range
from raschet.sheet.ledger import Value
from raschet.sheet.solving import find_root
from raschet.sheet.text import amount, equals, equals_briefly
from raschet.sheet.units import KG_M3, MPA, PERCENT, Unit
from raschet.sheet.writer import Sheet
from raschet.system.messages import Message

_INLET = Symbol("inlet", "P_1", "абсолютное давление на входе", MPA)
_OUTLET = Symbol("outlet", "P_2", "абсолютное давление на выходе", MPA)
_choking = RATIO.but(key="choking_ratio", name="β_ζ", meaning="отношение давлений, при котором запирается канал")
_constant = Symbol(
    "gas_constant", "R", "удельная газовая постоянная", Unit("J/(kg*K)", "Дж/(кг·К)", Message("a gas constant"))
)
_first, _second = (
    Symbol(f"density_{n}", f"ρ_{n}", f"плотность среды на {end}", KG_M3) for n, end in ((1, "входе"), (2, "выходе"))
)
_mean = _first.but(key="mean_density", name="ρ_ср", meaning="средняя плотность пара")
_area = CHANNEL_AREA.result
_resistance = CHANNEL_ZETA - 2 * apply("ln", RATIO)
_LEAST_RATIO = 0.55
_VALID = (Range(RATIO, _LEAST_RATIO, 0.99),)

_RATIO = Formula("pressure-ratio", RATIO, _OUTLET / _INLET)
CHOKING_ZETA = Formula("choking-zeta", CHANNEL_ZETA, 1 / _choking**2 + 2 * apply("ln", _choking) - 1, REVIEW)
_GAS_CONSTANT = Formula("gas-constant", _constant, 8314 / MOLAR_MASS)
_GAS_FLOW = Formula(
    "gas-flow", FLOW,
    _area * _INLET * constant("1e6")
    * root((1 - RATIO**2) / (gases.COMPRESSIBILITY * _constant * gases.TEMPERATURE * _resistance)),
    REVIEW, _VALID,
)  # fmt: skip
_MEAN_DENSITY = Formula("mean-density", _mean, (_first + _second) / 2)
_STEAM_FLOW = Formula(
    "steam-flow", FLOW, _area * root(2 * _mean * _INLET * constant("1e6") * (1 - RATIO) / _resistance), REVIEW, _VALID
)
_GAS_DENSITY = Formula(
    "inlet-density", _first, _INLET * constant("1e6") / (gases.COMPRESSIBILITY * _constant * gases.TEMPERATURE)
)
_most = FLOW.but(key="choked_flow", name="G_max", meaning="критический расход идеального сопла с тем же сечением")
_AT_PASSAGE = Formula("choked-flow", _most, throttles.RATIO * _area * gases.CHOKED_FLUX.result)
_AT_CHANNEL = Formula("choked-flow", _most, _area * gases.CHOKED_FLUX.result)
_BY_ZETA = FLOW.but(key="zeta_flow", name="G_ζ", meaning="массовый расход по коэффициенту сопротивления")
_REQUIRED = FLOW.but(key="required_flow", name="G_треб", meaning="требуемый расход")
_MISMATCH = Formula(
    "flow-mismatch",
    Symbol("flow_mismatch", "δ", "отклонение расхода от требуемого", PERCENT),
    (FLOW / _REQUIRED - 1) * 100,
    digits=2,
)
_MOST_JET_ZETA = 3.5  # at the passage. A sharp orifice has 2,9; with more, friction sets the flow and no one jet does
_CHOKED_ERROR = 20  # per cent: 1/√(1 − 0,55²), all that the formula could still gain
_MATCH = 10  # per cent

FlowAt = Callable[[Sheet, Value], Value]


def pass_expanding(
    sheet: Sheet, fluid: ThrottledGas | ThrottledSteam, capacity: Capacity, area: Value, passage: Value | None
) -> None:
    """`passage` is the throat's share of the channel, where it is known."""
    sheet.heading("Расход газа" if isinstance(fluid, ThrottledGas) else "Расход пара")
    sheet.assume(
        "isothermal", "Течение считается изотермическим, а коэффициент сопротивления – таким же, как для жидкости."
    )
    sheet.open_clause()
    inlet = enter_pressure(sheet, _INLET, fluid.inlet_pressure)
    ratio = sheet.step(_RATIO, inlet=inlet, outlet=enter_pressure(sheet, _OUTLET, fluid.outlet_pressure))
    common = {"nominal_area": area, "inlet": inlet, "channel_zeta": capacity.zeta}
    density, flow_at = _gas(sheet, fluid, common) if isinstance(fluid, ThrottledGas) else _steam(sheet, fluid, common)
    if fluid.heat_capacity_ratio:
        exponent = sheet.given(EXPONENT, fluid.heat_capacity_ratio)
    else:
        exponent = enter_exponent(sheet, EXPONENT, is_saturated=not fluid.temperature)
    sheet.open_clause()
    critical = sheet.step(CRITICAL_RATIO, exponent=exponent)
    flux = sheet.step(gases.CHOKED_FLUX, exponent=exponent, inlet=inlet, density=density)
    throat = {"area_ratio": passage} if passage else {}
    most = sheet.step(_AT_PASSAGE if passage else _AT_CHANNEL, nominal_area=area, flux=flux, **throat)

    limit = _choking_of_channel(sheet, capacity.zeta)
    is_jet = bool(passage and capacity.zeta.number * passage.number**2 <= _MOST_JET_ZETA)
    if is_jet and critical.number > limit.number:
        sheet.paragraph(
            "Раньше, при ", equals(limit := critical), ", скорости звука достигает струя в проходном сечении."
        )
    chokes = sheet.compare(ratio, "≤", limit)
    taken = limit if chokes else ratio
    if is_held := is_jet and taken.number < _LEAST_RATIO:
        taken = sheet.adopted(RATIO.but(key="least_ratio"), _LEAST_RATIO)
    if taken is not ratio:
        why = "Формула расхода применима только до " if is_held else "Дальше расход не растет, и в расчете берется "
        sheet.paragraph(why, equals(taken), ", и расход берется при этом значении." if is_held else ".")
    sheet.open_clause()
    by_zeta = flow_at(sheet, taken)
    is_capped = sheet.compare(by_zeta, ">", most)
    flow = sheet.alias(FLOW, most if is_capped else by_zeta)
    sheet.paragraph(
        "Расход не может быть больше критического; так как ", is_capped.text, ", принимается ", equals(flow), "."
    )
    if is_capped:
        limit = _where_capped(sheet, flow_at, most, taken)

    for key, value in (("pressure_ratio", ratio), ("choking_ratio", limit), ("mass_flow", flow), ("choked_flow", most)):
        sheet.result(key, value)
    sheet.result("critical_ratio", critical, is_main=False)
    sheet.result("choked", bool(chokes or is_capped))
    tolerance = capacity.tolerance
    if is_held and tolerance.number < _CHOKED_ERROR:
        tolerance = sheet.adopted(tolerance.symbol.but(key="flow_tolerance"), _CHOKED_ERROR)
    _conclude(sheet, flow, most, tolerance, is_critical=bool(chokes or is_capped))
    if fluid.flow:
        _match(sheet, flow, sheet.given(_REQUIRED, fluid.flow), tolerance)
    if flow.number / area.number > ratio.number * sqrt(1e6 * exponent.number * inlet.number * density.number):
        sheet.reserve(
            "channel_mach", Message("at the outlet pressure this flow would be sonic in the channel; widen the pipe"),
            "при заданном давлении на выходе скорость в канале за элементом превысила бы скорость звука, поэтому "
            "давление там будет выше заданного; трубопровод за элементом следует расширить",
        )  # fmt: skip
    follow_ellipse(sheet, ratio, exponent, critical, fluid.critical_flow, most)


def _choking_of_channel(sheet: Sheet, zeta: Value) -> Value:
    choking = sheet.solved(_choking, find_root(lambda one: CHOKING_ZETA(choking_ratio=one) - zeta.number, 1e-30, 1))
    sheet.clause("Канал запирается, когда отношение давлений достигает корня уравнения ", REVIEW)
    sheet.show(CHOKING_ZETA)
    sheet.paragraph("При ", equals(zeta), " корень равен ", choking, ".")
    return choking


def _where_capped(sheet: Sheet, flow_at: FlowAt, most: Value, least: Value) -> Value:
    def excess(ratio: float) -> float:
        trial = sheet.scratch()
        return flow_at(trial, trial.adopted(RATIO, ratio)).number - most.number

    symbol = RATIO.but(
        key="capped_ratio", name="β_max", meaning="отношение давлений, при котором расход становится критическим"
    )
    return sheet.solved(symbol, find_root(excess, least.number, 1 - 1e-9))


def _conclude(sheet: Sheet, flow: Value, most: Value, tolerance: Value, *, is_critical: bool) -> None:
    if flow.number == most.number:
        conclude(sheet, "Расход среды критический и не превышает ", equals_briefly(flow), ".")
        sheet.reserve(
            "choked-flow", Message("the flow is that of an ideal choked nozzle, and so an upper bound"),
            "найденный расход – верхняя граница: это расход идеального сопла, а действительный будет меньше",
        )  # fmt: skip
        return
    reaches = flow.number * (1 + tolerance.number / 100) > most.number
    conclude(
        sheet, f"Расход среды {'критический' if is_critical else 'докритический'} и составляет ",
        sheet.estimate(flow, tolerance).text, (", но не более ", equals_briefly(most)) if reaches else (), ".",
    )  # fmt: skip


def _match(sheet: Sheet, flow: Value, required: Value, error: Value) -> None:
    with sheet.unprinted():  # it is small where the bore was found from it, and would ask many digits of every line
        mismatch = sheet.work(_MISMATCH, mass_flow=flow, required_flow=required)
    sheet.result("flow_mismatch", mismatch, is_main=False)
    matches = abs(mismatch.number) <= _MATCH
    if matches:
        warn_of_rough_match(sheet, error, _MATCH)
    sheet.judge(ELEMENT)
    sheet.require(
        "flow", Message("the flow is within {most} % of the required one", most=_MATCH), matches,
        f"расход отличается от требуемого {'не ' * matches}более чем на ", amount(_MATCH, PERCENT),
        " (предел программы расчета): ", equals_briefly(flow), " при ", equals(required),
    )  # fmt: skip


def _gas(sheet: Sheet, gas: ThrottledGas, common: Mapping[str, Value]) -> tuple[Value, FlowAt]:
    """Its density at the inlet, and its flow at a pressure ratio."""
    state = {
        "temperature": enter_kelvin(sheet, gases.TEMPERATURE, gas.temperature),
        "gas_constant": sheet.step(_GAS_CONSTANT, molar_mass=sheet.given(MOLAR_MASS, gas.molar_mass)),
        "compressibility": sheet.given(gases.COMPRESSIBILITY, gas.compressibility),
    }

    def flow_at(sheet: Sheet, ratio: Value) -> Value:
        return sheet.step(_GAS_FLOW.giving(_BY_ZETA), pressure_ratio=ratio, **state, **common)

    return sheet.step(_GAS_DENSITY, inlet=common["inlet"], **state), flow_at


def _steam(sheet: Sheet, steam: ThrottledSteam, common: Mapping[str, Value]) -> tuple[Value, FlowAt]:
    inlet = common["inlet"]
    with blamed_on("fluid.temperature" if steam.temperature else "fluid.inlet_pressure"):
        if steam.temperature:
            temperature = sheet.given(STEAM_TEMPERATURE, steam.temperature)
            steam_tables.require_steam(inlet.number, temperature.number, Message("leave it out for saturated steam"))
        else:
            temperature = from_tables(
                sheet, STEAM_TEMPERATURE, steam_tables.saturation_temperature(inlet.number), inlet
            )
        first = from_tables(
            sheet, _first, 1 / steam_tables.steam_volume(inlet.number, temperature.number), inlet, temperature
        )
    sheet.paragraph("Плотность пара на входе при ", equals(temperature), " ", IF97.cite(), " ", equals(first), ".")

    def flow_at(sheet: Sheet, ratio: Value) -> Value:
        with blamed_on("fluid.outlet_pressure"):
            volume = steam_tables.steam_volume(inlet.number * ratio.number, temperature.number)
        second = from_tables(sheet, _second, 1 / volume, inlet, temperature)
        sheet.paragraph("Плотность пара на выходе при той же температуре ", equals(second), ".")
        mean = sheet.step(_MEAN_DENSITY, density_1=first, density_2=second)
        return sheet.step(_STEAM_FLOW.giving(_BY_ZETA), mean_density=mean, pressure_ratio=ratio, **common)

    return first, flow_at

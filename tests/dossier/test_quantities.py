"""Pressures, temperatures and flows as they are typed."""

import pytest
from pydantic import TypeAdapter, ValidationError

from raschet.dossier.quantities import Drop, Flow, Pressure, Temperature, absolute


def read(kind, typed):
    return TypeAdapter(kind).validate_python(typed)


@pytest.mark.parametrize(
    ("typed", "megapascals"),
    [
        ("0,6 МПа", 0.6), ("6 bar", 0.6), ("600 кПа (абс)", 0.6), ("6 bara", 0.6), ("1 ата", 0.0980665),
        ("10 кгс/см²", 0.980665), ("100 psia", 0.689476), ("0,5 МПа (изб)", 0.601325), ("0,5 МПа изб.", 0.601325),
        ("500 kPa(g)", 0.601325), ("5 barg", 0.601325), ("1 ати", 0.1993915), ("100 psig", 0.790801),
        ("0 МПа (изб)", 0.101325), ("-50 кПа (изб)", 0.051325),
    ],
)  # fmt: skip
def test_a_pressure_is_absolute_unless_marked(typed, megapascals):
    assert absolute(read(Pressure, typed)) == pytest.approx(megapascals, rel=1e-6)


@pytest.mark.parametrize("typed", ["55 °C", "55°С", "328,15 K", "328.15 К", "55 degC"])
def test_temperatures(typed):
    assert read(Temperature, typed).number == pytest.approx(55)


@pytest.mark.parametrize(("typed", "number", "unit"), [("1 кг/с", 3600, "kg/h"), ("1 л/с", 3.6, "m3/h")])
def test_a_flow_keeps_its_kind(typed, number, unit):
    flow = read(Flow, typed)
    assert (flow.number, flow.unit.key) == (number, unit)


@pytest.mark.parametrize(
    ("kind", "typed", "message"),
    [
        (Drop, "2 barg", "neither gauge nor absolute"),
        (Drop, "0,2 МПа (изб)", "neither gauge nor absolute"),
        (Pressure, "0 МПа", "mark a gauge pressure"),
        (Pressure, "-0,2 МПа (изб)", "not above a full vacuum"),
        (Pressure, "1 МПа (вак)", "unknown unit"),
        (Pressure, "1 (изб)", "cannot read"),
        (Temperature, "55°", "does not measure a temperature"),
        (Temperature, "55 С", "unknown unit"),
        (Temperature, "55 °C·°C/K", "unknown unit"),
        (Flow, "5 т", "expected a mass flow or a volume flow"),
    ],
)
def test_is_refused(kind, typed, message):
    with pytest.raises(ValidationError, match=message):
        read(kind, typed)

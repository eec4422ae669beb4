"""The short ways give what the libraries' own do."""

import subprocess
import sys
from itertools import product

import pytest
from iapws import IAPWS97
from scipy import optimize

from raschet.hydraulics import steam_tables
from raschet.sheet import units
from raschet.sheet.solving import find_root
from tests.support.dossiers import ROOT


@pytest.mark.parametrize("name", ["rtm-2-heater-level", "rtm-6-startup-throttle"])
def test_a_valve_is_sized_without_the_slow_imports(name):
    script = "import sys, raschet; raschet.calculate(sys.argv[1]); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", script, ROOT / "inputs" / f"{name}.yaml"], text=True)
    assert {"scipy.optimize", "pint", "matplotlib", "numpy"} & set(output.split()) == {"numpy"}


def test_a_root_is_scipys_to_the_last_bit():
    assert find_root(lambda x: x**3 - 2, 0, 9) == optimize.brentq(lambda x: x**3 - 2, 0, 9, xtol=1e-15, rtol=1e-11)
    with pytest.raises(ValueError, match="signs"):
        find_root(lambda x: 1 + x, 0, 1)


def test_every_region_of_the_steam_tables_is_that_of_iapws():
    for pressure, enthalpy in product((0.01, 1, 17, 22, 25, 45), (300, 1700, 2100, 2600, 3300, 5000)):
        state = IAPWS97(P=pressure, h=enthalpy)
        assert steam_tables.throttled(enthalpy, pressure).volume == pytest.approx(state.v, rel=1e-10)
    for pressure, celsius in ((25, 380), (22.1, 374), (20, 360)):
        density = IAPWS97(P=pressure, T=celsius + 273.15).rho
        assert steam_tables.water_density(pressure, celsius) == pytest.approx(density, rel=1e-10)


@pytest.mark.parametrize(("inlet", "celsius"), [(1, 179.8), (1, 150), (16, 300), (0.2, 100)])
def test_the_greatest_flux_is_the_peak_of_a_scan(inlet, celsius):
    start = IAPWS97(P=inlet, T=celsius + 273.15)
    states = (IAPWS97(P=inlet * step / 200, s=start.s) for step in range(20, 200))
    peak = max((2e3 * (start.h - state.h)) ** 0.5 / state.v for state in states)
    assert steam_tables.greatest_flux(start.h, inlet, 0.1 * inlet) == pytest.approx(peak, rel=0.01)


def test_everyday_units_convert_as_pint_does(monkeypatch):
    table = dict(units.EVERYDAY)
    pairs = [(a, units.Unit(b, "", "")) for a, b in product(table, table) if table[a][0] == table[b][0] and b.isascii()]
    short = [units.convert(7.3, *pair) for pair in pairs]
    monkeypatch.setattr(units, "EVERYDAY", {})
    assert short == [units.convert(7.3, *pair) for pair in pairs]

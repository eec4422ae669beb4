"""Against the check values of the IAPWS-IF97 release."""

import pytest

from raschet.hydraulics import steam_tables as tables


def test_water_and_its_saturation():
    assert 1 / tables.water_density(3, 26.85) == pytest.approx(0.100215168e-2)
    assert tables.saturation_pressure(226.85) == pytest.approx(2.63889776)
    assert tables.saturation_temperature(10) == pytest.approx(584.149488 - 273.15)


@pytest.mark.parametrize(
    ("pressure", "kelvin", "volume"), [(0.0035, 700, 92.3015898), (30, 700, 0.542946619e-2), (25.5837018, 650, 1 / 500)]
)
def test_steam_up_to_supercritical_states(pressure, kelvin, volume):
    assert tables.steam_volume(pressure, kelvin - 273.15) == pytest.approx(volume, rel=1e-6)


@pytest.mark.parametrize("temperature", [20, 159, 300, 360, 373])
@pytest.mark.parametrize("offset", [-1e-3, -1e-9, 0, 1e-9, 1e-3])
def test_on_the_saturation_line_the_named_phase_holds(temperature, offset):
    pressure = tables.saturation_pressure(temperature) * (1 + offset)
    assert tables.water_density(pressure, temperature) > 322 > 1 / tables.steam_volume(pressure, temperature)


def test_thin_steam_is_compressed_like_an_ideal_gas():
    assert tables.steam_volume_slope(0.01, 500) == pytest.approx(-tables.steam_volume(0.01, 500) / 0.01, rel=1e-3)

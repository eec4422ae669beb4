"""A capacity in gallons a minute."""

import pytest

import raschet
from tests.support.dossiers import ROOT, loaded, record_of


@pytest.mark.parametrize("typed", ["230 gpm", "230 GPM", "230 gal/min", "230 галл/мин"])
def test_it_is_a_cv(tmp_path, typed):
    record = record_of(tmp_path, loaded("iec-liquid", {"valve.rated_kv": typed, "flow": "1585 gpm"}))
    assert record.inputs["valve.rated_kv"].value == pytest.approx(230 * 0.865, rel=1e-3)
    assert record.inputs["flow"].value == pytest.approx(360, rel=1e-3)


def test_a_report_of_the_release_that_read_it_as_a_flow_is_not_altered():
    found = raschet.verify(ROOT / "tests/fixtures/f27ceed/honest/cv-in-gpm.pdf")
    assert found.alterations == ()
    assert any("check rated_kv: recorded False, recalculated True" in line for line in found.differences)

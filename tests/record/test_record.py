import io
import json
import pickle
from importlib.metadata import version

import pydantic
import pypdf
import pytest

import raschet
from raschet.record.tree import evaluate
from raschet.report.html import paged_html
from tests.support.dossiers import EXAMPLES, ROOT

FORMAT_1 = ROOT / "tests" / "fixtures" / "format-1"
# The first release left the interpolation's error out of the one, and put a margin on the least flow in the other.
CORRECTED = {"reprofile-needle": "departure_after", "rtm-injection-check": "travel_min"}


def test_a_record_survives_json_and_pickle(karelina_record):
    assert raschet.Record.from_json(karelina_record.to_json()) == karelina_record
    assert pickle.loads(pickle.dumps(karelina_record)) == karelina_record


def test_a_record_is_frozen_all_the_way_down(karelina_record):
    with pytest.raises(pydantic.ValidationError):
        karelina_record.results["kv"].value = 1
    with pytest.raises(TypeError):
        karelina_record.results["kv"] = None
    with pytest.raises(TypeError):
        karelina_record.values["kv"].origin.operands.clear()


def test_a_record_names_what_made_it(karelina_record):
    assert karelina_record.format == 1
    assert karelina_record.program.version == raschet.__version__
    assert karelina_record.program.libraries["weasyprint"] == version("weasyprint")


def test_a_newer_format_asks_for_an_upgrade():
    with pytest.raises(ValueError, match="upgrade"):
        raschet.Record.from_json('{"format": 2}')


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_value_says_where_it_came_from(example):
    record = raschet.Record.from_json(raschet.calculate(example).to_json())
    for value in record.values.values():
        origin = value.origin
        if origin.kind in ("dossier", "default"):
            assert record.inputs[origin.field].is_default == (origin.kind == "default")
        elif origin.kind in ("table", "steam-tables"):
            assert origin.source.source in record.sources
            assert set((origin.operands or {}).values()) <= record.values.keys()
        elif origin.kind == "formula":
            numbers = {
                key: record.values[ids].value if isinstance(ids, str) else [record.values[i].value for i in ids]
                for key, ids in origin.operands.items()
            }
            assert evaluate(record.formulas[origin.formula].expression, numbers) == pytest.approx(
                value.value, rel=1e-11
            )
        elif origin.kind == "rounding":
            assert origin.operands["value"] in record.values


@pytest.mark.parametrize("name", sorted(path.stem for path in FORMAT_1.glob("*.pdf")))
def test_a_stored_report_of_format_1_opens_whole(tmp_path, name):
    """The fixtures are never regenerated: they stand for what users have on file."""
    attachments = pypdf.PdfReader(io.BytesIO((FORMAT_1 / f"{name}.pdf").read_bytes())).attachments
    for file, (content,) in attachments.items():
        (tmp_path / file).write_bytes(content)
    stored = (tmp_path / "record.json").read_bytes()
    record = raschet.Record.from_json(stored)
    assert json.loads(record.to_json()).items() >= json.loads(stored).items()
    assert record.document.product in paged_html(record, {"throttle-unit.svg": "data:,"})
    again = raschet.calculate(tmp_path / "dossier.yaml")
    for key, result in record.results.items():
        assert again.results[key].unit == result.unit
        assert (again.results[key].value == pytest.approx(result.value)) == (key != CORRECTED.get(name)), key


def test_a_stored_record_of_format_1_can_be_compared():
    stored = FORMAT_1 / "reprofile-needle.json"
    assert raschet.Record.from_json(stored.read_bytes()).results["profile_radius"].unit == "mm"
    assert not raschet.diff(stored, stored.with_suffix(".pdf")).differs

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import raschet
from raschet.dossier.encoding import NotText, decode
from raschet.dossier.yaml.tree import parse
from tests.support.dossiers import KARELINA, THROTTLE_UNIT, edited, karelina, loaded, record_of, without_text

TEXT = KARELINA.read_text(encoding="utf-8")


def problems(path):
    with pytest.raises(raschet.DossierError) as failure:
        raschet.calculate(path)
    return failure.value.problems


def line_of(text):
    return TEXT[: TEXT.index(text)].count("\n") + 1


@pytest.mark.parametrize(
    ("old", "new", "field", "message"),
    [
        ("length: 63 мм", "length: 63", "elements.2.length", "has no unit; expected a length"),
        ("length: 63 мм", "length: 63 МПа", "elements.2.length", "does not measure a length"),
        ("length: 63 мм", "length: 63 попугая", "elements.2.length", "unknown unit"),
        ("length: 63 мм", "length: -63 мм", "elements.2.length", "must be above 0 mm"),
        ("length: 63 мм", "length: 1,500.25 мм", "elements.2.length", "cannot read"),
        ("length: 63 мм", "length: .nan", "elements.2.length", "cannot read"),
        ("length: 63 мм", "length: inf мм", "elements.2.length", "cannot read"),
        ("length: 63 мм", "length: 1e999 мм", "elements.2.length", "far outside"),
        ("length: 63 мм", "length: [63 мм]", "elements.2.length", "expected a length"),
        ("length: 63 мм", "length:", "elements.2.length", "is empty"),
        ("angle: 14°", "angle: 14", "elements.1.angle", "has no unit"),
        ("tolerance: 10 %", "tolerance: 0.1", "tolerance", "has no unit"),
        ("tolerance: 10 %", "tolerence: 10 %", "tolerence", "did you mean 'tolerance'?"),
        ("name: Центральная", "nmae: Центральная", "elements.2.nmae", "did you mean 'name'?"),
        ("city:", "sity:", "document.sity", "did you mean 'city'?"),
        ("friction_factor: 0,027", "friction_factor: 0,027 мм", "friction_factor", "must have no unit"),
        ("type: confuser", "type: konfuser", "elements.1.type", "did you mean 'confuser'?"),
        ("- type: confuser", "- name: А", "elements.1.type", "is required"),
        ("method: flow-path", "method: flowpath", "method", "did you mean 'flow-path'?"),
        ("format: 1", "format: 2", "format", "upgrade raschet"),
        ("year: 2026", "year: 26", "document.year", "at least 1900"),
        ("year: 2026", "litera: ОПЫТ", "document.litera", "up to three"),
        ("city: Санкт-Петербург", 'city: "a\\0b"', "document.city", "U+0000"),
        ("city: Санкт-Петербург", "city: " + "я" * 151, "document.city", "over 150 characters"),
        ("city: Санкт-Петербург", "city: [а]", "document.city", "expected text"),
        ("year: 2026", "signers: {checked: {name: А, date: 31.02.2026}}", "document.signers.checked.date", "exists"),
        ("year: 2026", "signers: {checked: А}", "document.signers.checked", "group of fields"),
        ("year: 2026", "city: Тула", "document.city", "given twice, first on line"),
        ("city: Санкт-Петербург", "city: а: б", "", "in quotes"),
        ("city: Санкт-Петербург", "city: Цех #2", "document.city", "starts a comment"),
        ("city: Санкт-Петербург", "city: !New город", "document.city", "in quotes"),
        ("city: Санкт-Петербург", "city: !Новый город", "", "in quotes"),
        ("city: Санкт-Петербург", 'city: "Новый" город', "", "in quotes"),
        ("city: Санкт-Петербург", "city: *город", "", "in quotes"),
        ("city: Санкт-Петербург", "city: - 5", "", "no space"),
        ("tolerance: 10 %", "tolerance:10 %", "", "space after the colon"),
        ("  year: 2026", "\tyear: 2026", "", "not tabs"),
    ],
)
def test_a_fault_is_reported_with_its_line_and_field(tmp_path, old, new, field, message):
    path = edited(tmp_path, (old, new))
    (problem,) = problems(path)
    assert (problem.file, problem.line, problem.field) == (str(path), line_of(old), field)
    assert message in problem.message


def test_all_faults_come_at_once_in_the_order_of_lines(tmp_path):
    path = edited(
        tmp_path,
        ("  product: Регулятор «Карелина» РК 200-16\n", ""),
        ("year: 2026", "drawings: [{file: lost.png, caption: А}]"),
        ("tolerance: 10 %", "tolerance: 10"),
        ("    diameter: 158 мм", "    diameter: 150 мм"),
    )
    assert [problem.field for problem in problems(path)] == [
        "document.product",
        "document.drawings.0.file",
        "tolerance",
        "elements.2.diameter",
        "elements.3.inlet_diameter",
    ]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("source: А, zeta: 1, 5", "cut a number in two"),
        ("source: Протокол, лист 2, zeta: 1", "cut a text in two"),
        ("source: А, zeta: 1,5,5", "one decimal mark"),
        ("source: А, zeta:1", "space after the colon"),
        ("source: Лист: 2, zeta: 1", "in quotes"),
    ],
)
def test_traps_inside_braces_are_explained(tmp_path, fields, message):
    path = edited(tmp_path, ("\nelements:\n", f"\nelements:\n  - {{type: given, {fields}}}\n"))
    assert message in str(problems(path))


def test_decimal_commas_inside_braces_and_brackets():
    typed = "a: {b: 0,6 МПа, c: 1,5,d: x}\ne: [0,1, 0,2]\nf: [-1,5 т/ч,2 т/ч]\ng: [5 кгс/см2,6 ат]\nh: ['1',2]"
    assert parse("", typed.encode()).data == {
        "a": {"b": "0,6 МПа", "c": "1,5", "d": "x"},
        "e": ["0,1", "0,2"],
        "f": ["-1,5 т/ч", "2 т/ч"],
        "g": ["5 кгс/см2", "6 ат"],
        "h": ["1", "2"],
    }
    assert parse("", b'{"e":[0,1],"f":"\\ud835\\udf01"}').data == {"e": ["0", "1"], "f": "𝜁"}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("length: 63", "length:\t63"),
        ("length: 63", "length:\u00a063"),
        ("length: 63", "length\u00a0: 63"),
        ("    length: 63", "\u00a0 \u00a0 length: 63"),
        ("- type: confuser", "-\u00a0type: confuser\t# сужение\n\t\n\t# конус"),
        ("type: confuser", "type: CONFUSER"),
        ("type: confuser", "type: Сonfuser"),
        ("method: flow-path", "method: Flow–Path"),
    ],
)
def test_harmless_habits(tmp_path, karelina_record, old, new):
    assert raschet.calculate(edited(tmp_path, (old, new))) == karelina_record


@pytest.mark.parametrize(("typed", "meant"), [("no", False), ("Да", True), ("НЕТ", False), ("TRUE", True)])
def test_yes_and_no(tmp_path, typed, meant):
    record = record_of(tmp_path, loaded("rtm-steam", {"duty.points.0.longest_running": typed, "medium": "Steam"}))
    assert record.inputs["duty.points.0.longest_running"].value is meant


def test_changes_must_ascend(tmp_path):
    change = "{number: 2, notice: А, date: 2026-01-01, reason: Б}"
    (problem,) = problems(edited(tmp_path, ("year: 2026", f"revisions: [{change}, {change}]")))
    assert problem.field == "document.revisions.1.number"


@pytest.mark.parametrize("typed", ["010", "no", "1:30", "1e3", "2026-01-01"])
def test_yaml_does_not_reinterpret_text(tmp_path, typed):
    path = edited(tmp_path, ("year: 2026", f"inventory_number: {typed}"))
    assert raschet.calculate(path).document.inventory_number == typed


@pytest.mark.parametrize("typed", ["0,063 м", "6.3cm", "063 мм", "6,3e1 mm", "63\u00a0мм", "'63 мм'"])
def test_spellings_of_one_length(tmp_path, karelina_record, typed):
    assert without_text(raschet.calculate(edited(tmp_path, ("63 мм", typed)))) == without_text(karelina_record)


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
def test_files_as_windows_saves_them(tmp_path, karelina_record, encoding, line_end):
    path = tmp_path / "мои расчеты" / "расчет 1.yaml"
    path.parent.mkdir()
    text = "".join(line.partition("#")[0] + line_end for line in TEXT.splitlines())
    path.write_bytes(text.encode(encoding))
    assert raschet.calculate(path) == karelina_record


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r"])
@pytest.mark.parametrize("text", ["product: Клапан регулирующий\nflow: 60 т/ч", "АБВГ.001 РР;Задвижка;55 °С;0,6 МПа"])
def test_code_pages_are_told_apart(encoding, text):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "content",
    [
        "product: Müller, flow: 5 m³/h".encode("cp1252"),
        "product: Клапан Паровой".encode("mac-cyrillic"),
        TEXT.encode() + "city: Тула".encode("cp1251"),
        "阀门 调节".encode("gbk"),
        TEXT.encode("utf-16")[:-1],
    ],
    ids=["western", "mac", "mixed", "chinese", "cut"],
)
def test_other_encodings_are_not_guessed_at(content):
    with pytest.raises(NotText, match="as UTF-8"):
        decode(content)


@pytest.mark.parametrize("style", [{"indent": "\t"}, {"separators": (",", ":")}, {"ensure_ascii": False}])
def test_json(tmp_path, karelina_record, style):
    (tmp_path / "valve.json").write_text(json.dumps(karelina(format=1, friction_factor=0.027), **style), "utf-8")
    assert raschet.calculate(tmp_path / "valve.json") == karelina_record


def test_anchors_and_merges(tmp_path, karelina_record):
    path = edited(
        tmp_path,
        ("  - type: straight\n", "  - &end\n    type: straight\n"),
        (TEXT[TEXT.rindex("  - type: straight") :], "  - <<: *end\n    name: Выходной патрубок\n"),
    )
    assert raschet.calculate(path) == karelina_record


ALIAS_BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not a dossier"),
        (b"- 1", "not a dossier"),
        (b"%PDF-1.7\n\xff\xfe\x00", "not UTF-8"),
        (b"a: [" + b"1, " * 300_000, "over 30000 values"),
        (b"a: " + b"x" * 20_000, "over 10000 characters"),
        (b"a: \x01", "control character"),
        (b"a: 1\n---\nb: 2", "one dossier"),
        (b"a: " + b"[" * 3000, "levels deep"),
        (b"a: &a [*a]", "levels deep"),
        (ALIAS_BOMB.encode(), "alias"),
        (b"#" * 2_000_000, "over 1 MB"),
        (json.dumps({"program": {}, "results": {}}).encode(), "a record, not a dossier"),
    ],
    ids=lambda item: item if isinstance(item, str) else "",
)
def test_files_that_are_no_dossier(tmp_path, content, message):
    (tmp_path / "valve.yaml").write_bytes(content)
    assert message in problems(tmp_path / "valve.yaml")[0].message


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in problems(tmp_path / "lost.yaml")[0].message
    assert "is not a file" in problems(tmp_path)[0].message


_LINES = [line for line in THROTTLE_UNIT.read_text(encoding="utf-8").splitlines() if "svg" not in line]
_LINES = [line for line in _LINES if "drawings" not in line and "caption" not in line]
_JUNK = st.sampled_from(["", "0", "1e-12 мм", "1e12 мм", "{}", "[]", "~", "*a", "!!set x", "? [", "{type: []}", "{a}"])


@settings(max_examples=250)
@given(st.integers(2, len(_LINES) - 1), _JUNK | st.text(max_size=6), st.booleans())
def test_a_mangled_dossier_gives_a_result_or_a_located_error(tmp_path, index, junk, keeps_key):
    lines = list(_LINES)
    lines[index] = f"{lines[index].partition(':')[0]}: {junk}" if keeps_key else junk
    path = tmp_path / "valve.yaml"
    path.write_text("\n".join(lines), encoding="utf-8")
    try:
        outcome = raschet.calculate(path).results["kv"].value > 0
    except raschet.DossierError as error:
        outcome = error.problems and all(problem.line and problem.message for problem in error.problems)
    assert outcome

import ast
import re
import tomllib
from importlib.resources import files
from random import Random

import pytest
from ruamel.yaml import YAML

import raschet
from raschet.dossier.structure import slot_of
from raschet.methods import MODULES, method_named
from raschet.web.russian import phrasebook
from raschet.web.shapes import slot_in
from raschet.web.unit_choices import offered_units
from tests.support.dossiers import ROOT, changed, karelina, mangled, number_paths, write
from tests.support.site import Site, english_in
from tests.support.variety import MAKERS

PACKAGE = ROOT / "pipeline" / "raschet"
# Their English never reaches the page: it is for `batch` or `build`, or is dropped from a message that quotes it.
UNSEEN = {"sources.py", "yaml_text.py", "overriding.py"}
UNSEEN_TEXTS = re.compile(
    r"holds no \.yaml|its report would|rename one|cannot be written|--sheet|visible sheet"
    r"|comes from the dossier|has no fields|www\.w3\.org/2000/svg svg"
)
# Between the pieces of a template: its joints, a unit's key, or a field's name.
PLACES = re.compile(
    r"[;,:]|\b(?:mm|cm2|[kM]Pa|kg/h|m3/h|m/s|m|%)(?!\w)|\b\w+_\w+"
    r"|\b(?:flow|drop|kvs|area|density|roughness|viscosity)\b"
)


def literals(node):
    """The pieces of text in a module, but for its docstrings, its fields' descriptions and its programming errors."""
    is_skipped = (
        (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))
        or (isinstance(node, ast.keyword) and node.arg in ("description", "summary"))
        or (isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("TypeError", "default"))
    )
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield from re.split(r"\{\w+\}", node.value.replace("{{", "{"))
    elif not is_skipped:
        for child in ast.iter_child_nodes(node):
            yield from literals(child)


def english_of(folder):
    for file in (file for file in folder.rglob("*.py") if file.name not in UNSEEN):
        for text in literals(ast.parse(file.read_text("utf-8"))):
            if re.search(r"[a-z]{2} [a-z]{2}", text) and not UNSEEN_TEXTS.search(text):
                yield file, text


def models_under(model, found):
    if model not in found:
        found.append(model)
        for name in model.model_fields:
            slot = slot_in(model, name)
            for inner in (slot.item or slot).models:
                models_under(inner, found)
    return found


def test_every_message_in_the_source_has_its_russian():
    lacking = []
    for folder in ("dossier", "hydraulics", "methods"):
        for file, text in english_of(PACKAGE / folder):
            owners = [name for name, module in MODULES.items() if module.rpartition(".")[2] in file.parts]
            templates = "\n".join(key for name in owners or MODULES for key in phrasebook(name).messages)
            lacking += [(file.name, text) for piece in PLACES.split(text) if piece.strip() not in templates]
    assert lacking == []


@pytest.mark.parametrize("method", MODULES)
def test_every_template_is_reached_by_its_own_message(method):
    words = phrasebook(method)
    samples = {"n": "1.5e-07", "q": "2.5 kg/h", "f": "drop", "c": "linear", "s": "Ы", "t": "an area"}
    for template in words.messages:
        message = re.sub(r"\{([nqfcst])\}", lambda place: samples[place[1]], template)
        assert english_in(words.sentence(message, {"drop": "Перепад"})) == set(), template


@pytest.mark.parametrize("method", MODULES)
def test_every_label_hint_choice_and_unit(method):
    words = phrasebook(method)
    assert words.title
    assert words.summary
    for model in models_under(method_named(method).model, []):
        for name, field in model.model_fields.items():
            slot = slot_of(model).field(name)
            assert not field.description or field.description in words.hints
            assert name == "method" or [c for c in slot.choices if english_in(words.choice(c, model.__name__))] == []
            for measure in (slot.item or slot).measures:
                assert bool(offered_units(measure)) == bool(measure.unit.key)
                for unit in offered_units(measure):
                    measure.converted(1, unit)


@pytest.mark.parametrize("method", MODULES)
def test_a_methods_own_choices_are_all_in_use(method):
    """A misspelt one would let a shared label of another meaning through."""
    page = tomllib.loads(files(MODULES[method]).joinpath("russian.toml").read_text("utf-8"))
    models = models_under(method_named(method).model, [])
    words = {word for model in models for name in model.model_fields for word in slot_in(model, name).choices}
    assert page.get("choices", {}).keys() <= words | {model.__name__ for model in models}


@pytest.mark.parametrize("method", MODULES)
def test_whatever_is_typed_is_answered_in_russian_at_a_field(tmp_path, method):
    write(tmp_path, MAKERS[method](Random(0)))
    form, seen = Site(tmp_path).open(), set()
    for random in map(Random, range(25)):
        data = MAKERS[method](random)
        path, _ = random.choice(list(number_paths(data)))
        slip = random.choice(["", "5", "5 фунтов", "5 кг", "1,2,3", "5 МПа (изб)", "много"])
        data = changed(mangled(random, data), {path: slip}) if random.random() < 0.6 else mangled(random, data)
        try:
            record = raschet.calculate(write(tmp_path, data, "other.yaml"))
        except raschet.DossierError:
            form.draft["data"] = YAML(typ="base").load(tmp_path / "other.yaml")
            seen.update(form.remarks().values())
        else:
            seen.update(phrasebook(method).sentence(one.message) for one in record.warnings)
            seen.update(phrasebook(method).sentence(c.summary) for c in record.checks if c.kind == "requirement")
    assert len(seen) > 8
    assert [text for text in seen if english_in(text)] == []


@pytest.mark.parametrize(
    ("path", "typed", "said"),
    [
        ("nominal_diameter", "200 ммм", "Единица «ммм» неизвестна; нужна длина, например 200 мм."),
        ("nominal_diameter", "-5 мм", "Должно быть больше 0\u00a0мм."),
        ("nominal_diameter", "", "Заполните это поле."),
        ("elements.1.angle", "200°", "Должно быть меньше 180°."),
        (
            "elements.1.outlet_diameter",
            "250 мм",
            "Должно быть меньше диаметра на входе (200\u00a0мм); исправьте его или выберите вид «диффузор».",
        ),
        ("friction_factor", "0,5", "0,5 – необычно большое значение; проверьте число и единицу."),
        ("document.city", "北京", "В шрифтах отчета нет знака '京' (U+4EAC), '北' (U+5317); замените или удалите его."),
    ],
)
def test_wording(tmp_path, path, typed, said):
    write(tmp_path, karelina())
    assert Site(tmp_path).open().type(path, typed).remarks() == {path: said}

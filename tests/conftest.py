import gc
import os
from functools import cache

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import raschet
from raschet.building import rendering
from raschet.cli import main
from tests.support.dossiers import KARELINA
from tests.support.office import Office
from tests.support.sweeps import IS_THOROUGH

settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("repeatable")
os.environ.pop("RASCHET_LANG", None)
gc.set_threshold(200_000)  # printing is a sixth faster


def pytest_collection_modifyitems(config, items):
    if not IS_THOROUGH:
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("sweep")])
        items[:] = [item for item in items if not item.get_closest_marker("sweep")]


@pytest.fixture(scope="session")
def karelina_record():
    return raschet.calculate(KARELINA)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Builds a dossier once for all tests, and returns its outputs by suffix."""

    @cache
    def build(path, kind="pdf"):
        files = raschet.build(path, tmp_path_factory.mktemp("built"), formats=[kind]).files
        return {file.suffix[1:]: file.read_bytes() for file in files}

    return build


@pytest.fixture(scope="session", autouse=True)
def reprint_each_record_once():
    """`verify` reprints its record each time, and the tests verify the same few many times."""
    reprint, printed = rendering.reprint, {}

    def remembered(record, drawings):
        if (key := (record.to_json(), *drawings.items())) not in printed:
            printed[key] = reprint(record, drawings)
        return printed[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rendering, "reprint", remembered)
        yield


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    return Office(tmp_path_factory.mktemp("office"))


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder. An exception fails the test, as a traceback would."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, [str(a) for a in arguments], catch_exceptions=False)

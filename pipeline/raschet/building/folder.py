"""Build the dossiers that some files and folders name, once or whenever one is saved."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from raschet.building.incremental import Builder, Outcome
from raschet.building.watching import saves
from raschet.dossier.errors import Problem
from raschet.dossier.files import dossiers_in
from raschet.system.workers import Progress, silently

_WORTH_WORKERS = 3  # dossiers; this process is warm, and a new one is not


def build_folder(
    paths: Sequence[Path], output: Path, formats: Sequence[str], *, jobs: int = 1, force: bool = False,
    check: bool = False, progress: Progress = silently,
) -> list[Outcome]:  # fmt: skip
    """With `check`, nothing is written, and what would be built is left stale."""
    dossiers, faults = dossiers_in(paths)
    builder = Builder(output, formats)
    outcomes = [builder.survey(dossier, force=force) for dossier in dossiers]
    return (outcomes if check else _built(builder, outcomes, jobs, progress)) + _failures(faults)


def watch_folder(
    paths: Sequence[Path], output: Path, formats: Sequence[str], *, jobs: int = 1, force: bool = False,
    progress: Progress = silently,
) -> Iterator[list[Outcome]]:  # fmt: skip
    """All the dossiers at first, and then for ever those that were saved."""
    for round_number, (dossiers, faults) in enumerate(saves(paths)):
        builder = Builder(output, formats)
        outcomes = [builder.survey(dossier, force=force and not round_number) for dossier in dossiers]
        yield _built(builder, outcomes, jobs if len(dossiers) > _WORTH_WORKERS else 1, progress) + _failures(faults)


def _built(builder: Builder, surveyed: Sequence[Outcome], jobs: int, progress: Progress) -> list[Outcome]:
    stale = [outcome.dossier for outcome in surveyed if outcome.state == "stale"]
    built = {outcome.dossier: outcome for outcome in progress(builder.build(stale, jobs), len(stale))}
    return [built.get(outcome.dossier, outcome) for outcome in surveyed]


def _failures(faults: Sequence[Problem]) -> list[Outcome]:
    return [Outcome(Path(fault.file), "failed", [fault]) for fault in faults]

"""Build the rows of a valve list."""

from collections.abc import Collection, Generator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from raschet.batch.plan import Valve, is_untouched
from raschet.building import running
from raschet.building.incremental import name_clash
from raschet.building.outputs import output_files, write_outputs
from raschet.building.stamps import Stamps
from raschet.dossier.errors import DossierError, Problem, failed_check, refusal, write_failure
from raschet.dossier.loading import LoadedDossier
from raschet.record.record import Scalar, Verdict
from raschet.report.typeset.inline import conclusion_lines
from raschet.system.messages import Message, reason
from raschet.system.workers import Crash, run_all


@dataclass(frozen=True)
class Outcome:
    """What the summary needs. A long list's records would not fit in memory."""

    valve: Valve
    errors: Sequence[Problem] = ()
    warnings: Sequence[Problem] = ()
    failed_checks: Sequence[Problem] = ()
    verdict: Verdict | None = None
    results: Mapping[str, Scalar] = field(default_factory=dict)
    conclusion: Sequence[str] = ()
    files: Sequence[Path] = ()  # the report first


def build_valves(
    valves: Sequence[Valve], output_dir: Path, formats: Collection[str], workers: int
) -> Generator[Outcome, None, None]:
    """In the order of finishing. A fault stops its row only."""
    stamps = Stamps(output_dir)
    for valve, made in run_all(partial(_make, output_dir=output_dir, formats=formats), valves, workers):
        target = output_dir / valve.path.name
        try:
            if isinstance(made, Crash):
                raise made
            outcome, files = made
            if files and target.is_file() and not is_untouched(target.read_bytes()):
                raise refusal(
                    target, Message("was edited, or batch did not write it; move it, or choose another output folder")
                )
            if files and (clash := name_clash(stamps, target)):
                raise refusal(target, clash)
            write_outputs(files)
        except (Crash, DossierError, OSError) as error:
            message = write_failure(error) if isinstance(error, OSError) else reason(error)
            outcome = Outcome(valve, [replace(valve.row.place, message=message)])
        yield outcome


def _make(valve: Valve, output_dir: Path, formats: Collection[str]) -> tuple[Outcome, dict[Path, bytes]]:
    row = valve.row
    try:
        dossier = running.load(valve.path, valve.content)
        if row.problems:
            return Outcome(valve, row.problems), {}
        record = running.calculate(dossier)
        files = output_files(dossier, record, output_dir, formats) | {output_dir / valve.path.name: valve.content}
    except DossierError as error:
        # Where a cell could not be read, the other faults may only be its echo.
        faults = [problem for problem in valve.located(error.problems) if not row.problems or problem.column]
        known = {problem.column for problem in row.problems}
        return Outcome(valve, [*row.problems, *(problem for problem in faults if problem.column not in known)]), {}
    except OSError as error:
        return Outcome(valve, [replace(row.place, message=reason(error))]), {}
    outcome = Outcome(
        valve,
        warnings=valve.located(dossier.warnings(record)),
        failed_checks=[replace(row.place, message=failed_check(c.summary)) for c in record.checks if not c.passed],
        verdict=record.verdict,
        results={key: result.value for key, result in record.results.items() if not isinstance(result.value, tuple)},
        conclusion=conclusion_lines(record),
        files=list(files),
    )
    return outcome, _copies(dossier, output_dir) | files


def _copies(dossier: LoadedDossier, output_dir: Path) -> dict[Path, bytes]:
    """The drawings and the catalogue, without which the row's dossier would not build where it lies."""
    wanted = {output_dir / file.name: file.content for file in dossier.files}
    return {path: content for path, content in wanted.items() if not (path.is_file() and path.read_bytes() == content)}

"""Build one row of a valve list."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from raschet import api
from raschet.batch.planning import MARK, Plan, Valve
from raschet.dossier.errors import DossierError, Problem, write_failure
from raschet.dossier.loading import Dossier, load_dossier
from raschet.methods import MODULES, method_named
from raschet.rendering import render
from raschet.report.inline import conclusion_lines
from raschet.sheet.record import Scalar
from raschet.storage import write_together


@dataclass(frozen=True)
class Outcome:
    """What the summary needs. A long list's records would not fit in memory."""

    valve: Valve
    errors: Sequence[Problem] = ()
    warnings: Sequence[Problem] = ()
    failed_checks: Sequence[Problem] = ()
    has_requirements: bool = False
    results: Mapping[str, Scalar] = field(default_factory=dict)
    conclusion: Sequence[str] = ()
    files: Sequence[Path] = ()  # the report first


def build_valve(plan: Plan, valve: Valve, output_dir: Path, formats: Collection[str]) -> Outcome:
    """A fault stops this row only."""
    row = valve.row
    try:
        dossier = load_dossier(valve.path, MODULES, lambda name: method_named(name).model, valve.content)
        if row.problems:
            return Outcome(valve, row.problems)
        record = api.calculate(dossier)
        contents = render(dossier, record, formats) | {"json": record.to_json().encode(), "yaml": valve.content}
        outputs = {output_dir / f"{valve.path.stem}.{suffix}": content for suffix, content in contents.items()}
        _spare_other_dossiers(valve, output_dir)
        write_together(_copies(dossier, output_dir) | outputs)
    except DossierError as error:
        # Where a cell could not be read, the other faults may only be its echo.
        echoes = [problem for problem in plan.located(valve, error.problems) if not row.problems or problem.column]
        known = {problem.column for problem in row.problems}
        return Outcome(valve, [*row.problems, *(problem for problem in echoes if problem.column not in known)])
    except OSError as error:
        return Outcome(valve, [replace(row.place, message=write_failure(error))])
    return Outcome(
        valve,
        warnings=plan.located(valve, dossier._warnings(record)),
        failed_checks=[replace(row.place, message=f"check failed: {c.summary}") for c in record.checks if not c.passed],
        has_requirements=any(check.kind == "requirement" for check in record.checks),
        results={key: result.value for key, result in record.results.items() if not isinstance(result.value, tuple)},
        conclusion=conclusion_lines(record),
        files=list(outputs),
    )


def _spare_other_dossiers(valve: Valve, output_dir: Path) -> None:
    target = output_dir / valve.path.name
    if target.is_file() and not target.read_bytes().startswith(MARK):
        message = f"'{target}' is a dossier that batch did not write; choose another output folder"
        raise DossierError([replace(valve.row.place, message=message)])
    api.spare_json_dossier(target.with_suffix(".json"))


def _copies(dossier: Dossier, output_dir: Path) -> dict[Path, bytes]:
    """The drawings and the catalogue, without which the row's dossier would not build where it lies."""
    wanted = {output_dir / file.name: file.content for file in dossier._files}
    return {path: content for path, content in wanted.items() if not (path.is_file() and path.read_bytes() == content)}

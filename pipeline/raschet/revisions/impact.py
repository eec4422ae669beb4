"""What a change does to a whole folder of documents. No report is printed to learn it."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Literal

from raschet.building.attachments import read_attachments
from raschet.building.incremental import record_if_of
from raschet.building.signed import is_signed
from raschet.building.stamps import Stamps
from raschet.dossier.errors import DossierError, Problem, refusal, warning
from raschet.dossier.files import RECORD_NAME, looks_like_record
from raschet.dossier.finding import dossiers_in, folders_under
from raschet.dossier.sharing.commons import Commons
from raschet.record.record import Record, TitleData, Verdict
from raschet.revisions.difference import Diff, compare
from raschet.revisions.sides import record_at
from raschet.system.messages import Message, reason
from raschet.system.workers import Crash, run_all

State = Literal["flipped", "changed", "added", "removed"]

_ORDER: Sequence[State] = "flipped", "changed", "added", "removed"
_WORTH_WORKERS = 40  # documents
_RESPELLED = Message(
    "gives the same calculation as its signed report, but is written otherwise, so `build` will refuse it; "
    "undo the edit, or reissue the report"
)


@dataclass(frozen=True)
class Affected:
    name: str  # its place in the folder, without a suffix
    state: State
    is_signed: bool
    source: Path  # the new side's file, or the old one's if it was removed
    method: str
    document: TitleData
    old_verdict: Verdict | None
    new_verdict: Verdict | None
    diff: Diff | None
    other_name: str = ""  # where its designation stands on the other side, if the file was renamed or moved


@dataclass(frozen=True)
class Impact:
    documents: Sequence[Affected]  # flipped verdicts first
    unchanged: int
    problems: Sequence[Problem]  # of those that could not be compared
    warnings: Sequence[Problem] = ()

    def by_designation(self) -> "Impact":
        """For a notice, which knows no file names."""
        kept = [
            replace(one, state="changed") if one.state == "added" and one.other_name else one
            for one in self.documents
            if one.diff or not one.other_name
        ]
        renamed = sum(one.state == "added" and bool(one.other_name) and not one.diff for one in self.documents)
        return replace(self, documents=sorted(kept, key=_place), unchanged=self.unchanged + renamed)

    def to_json(self) -> str:
        documents = [
            {
                "name": one.name, "state": one.state, "signed": one.is_signed, "designation": one.document.designation,
                "product": one.document.product, "old_verdict": one.old_verdict, "new_verdict": one.new_verdict,
                "other_name": one.other_name or None, "diff": asdict(one.diff) if one.diff else None,
            }
            for one in self.documents
        ]  # fmt: skip
        content = {"differs": bool(documents), "documents": documents, "unchanged": self.unchanged}
        return json.dumps(content | {"errors": [*map(str, self.problems)]}, ensure_ascii=False, indent=1) + "\n"


@dataclass(frozen=True)
class _Pair:
    name: str
    old: Path | None
    new: Path | None


def impact_of(old: Path, new: Path, jobs: int = 1) -> Impact:
    """`old` counts by its reports if it has any, and `new` by its dossiers. Raises DossierError."""
    problems: list[Problem] = []
    before = _reports_in(old, new) or _dossiers_in(old, new, problems)
    after = _dossiers_in(new, old, problems) or _reports_in(new, old)
    for folder, side in ((old, before), (new, after)):
        if not (side or problems):
            raise refusal(folder, Message("holds no reports and no dossiers"))
    clashing = {_name_of(Path(problem.file), new) for problem in problems if Path(problem.file).is_relative_to(new)}
    pairs = [_Pair(name, before.get(name), after.get(name)) for name in sorted({*before, *after} - clashing)]
    doubted = list(_not_known_to_be_current(pairs))
    documents, warnings, unchanged = [], [], len(pairs) - len(doubted)
    for pair, found in run_all(_compared, doubted, jobs if len(doubted) > _WORTH_WORKERS else 1):
        if isinstance(found, Affected):
            documents.append(found)
        elif isinstance(found, Crash):
            problems.append(Problem(str(pair.new or pair.old), None, "", reason(found)))
        elif found:
            problems += [*found, Problem(str(pair.new or pair.old), None, "", Message("was not compared"))]
        else:
            unchanged += 1
            if _is_respelled(pair):
                warnings.append(Problem(str(pair.new), None, "", warning(_RESPELLED)))
    documents = sorted(_with_renamed(documents), key=_place)
    return Impact(documents, unchanged, list(dict.fromkeys(problems)), warnings)


def _place(one: Affected) -> tuple[int, bool, str]:
    return _ORDER.index(one.state), one.old_verdict == one.new_verdict, one.name


def _is_respelled(pair: _Pair) -> bool:
    if not (pair.old and pair.new) or pair.new.suffix == ".pdf" or _is_record(pair.new):
        return False
    return pair.old.suffix == ".pdf" and is_signed(pair.old) and not record_if_of(pair.old, pair.new, Commons())


def _with_renamed(documents: Sequence[Affected]) -> list[Affected]:
    """An added file is compared with the removed one that alone had its designation."""
    by_name = {one.name: one for one in documents}
    lone: dict[tuple[str, State], list[Affected]] = defaultdict(list)
    for one in documents:
        lone[one.document.designation, one.state].append(one)
    for (designation, state), (new, *others) in lone.items():
        removed = lone.get((designation, "removed"), [])
        if state == "added" and not others and len(removed) == 1:
            (old,) = removed
            found = _compared(_Pair(new.name, old.source, new.source))
            if isinstance(found, Affected):
                new = replace(found, state="flipped" if found.state == "flipped" else "added")
            by_name |= {new.name: replace(new, other_name=old.name), old.name: replace(old, other_name=new.name)}
    return list(by_name.values())


def _name_of(file: Path, root: Path) -> str:
    return (file.parent.relative_to(root) / file.stem).as_posix()


def _dossiers_in(root: Path, other: Path, problems: list[Problem]) -> dict[str, Path]:
    found, faults = dossiers_in([root], recursive=True, without=other)
    problems += (fault for fault in faults if fault.file != str(root))
    return {_name_of(file, root): file for file in found}


def _reports_in(root: Path, other: Path) -> dict[str, Path]:
    """Each by its record, or by its PDF where there is no other. Drawings and change sheets are PDFs too."""
    found: dict[str, Path] = {}
    for folder in folders_under(root, other):
        files = sorted(file for file in folder.iterdir() if not file.name.startswith("."))
        records = {file.stem: file for file in files if file.suffix == ".json" and _is_record(file)}
        lone = (file for file in files if file.suffix == ".pdf" and file.stem not in records and _is_report(file))
        found |= {_name_of(file, root): file for file in (*records.values(), *lone)}
    return found


def _is_record(file: Path) -> bool:
    with suppress(OSError), file.open("rb") as opened:
        return looks_like_record(opened.read(4096))
    return False


def _is_report(pdf: Path) -> bool:
    with suppress(DossierError, OSError):
        return RECORD_NAME in read_attachments(pdf, pdf.read_bytes())
    return False


def _not_known_to_be_current(pairs: Sequence[_Pair]) -> Iterator[_Pair]:
    """The stamps spare the calculation of the rest. A PDF counts where it may be older than the record beside it."""
    commons = Commons()
    stamps: Mapping[Path, Stamps] = {
        folder: Stamps(folder, commons) for folder in {one.old.parent for one in pairs if one.old}
    }
    for pair in pairs:
        if not pair.old or pair.old.suffix != ".json" or not _is_record(pair.old):
            yield pair
            continue
        pdf = pair.old.with_suffix(".pdf")
        stamp = stamps[pair.old.parent].current(pair.new, ["json"]) if pair.new else None
        if not stamp or (pdf.exists() and "pdf" not in stamp.outputs):
            is_older = pdf.exists() and (is_signed(pdf) or not stamps[pair.old.parent].vouches_for(pair.old, "pdf"))
            yield _Pair(pair.name, pdf, pair.new) if is_older else pair


def _compared(pair: _Pair) -> Affected | Sequence[Problem]:
    try:
        old, new = (record_at(side) if side else None for side in (pair.old, pair.new))
    except DossierError as error:
        return error.problems
    diff = compare(old, new) if old and new else None
    if diff and not diff.differs:
        return ()
    latest, source = new or old, pair.new or pair.old
    assert latest
    assert source
    signed = bool(pair.old and pair.old.suffix == ".pdf" and is_signed(pair.old))
    verdicts = (record.verdict if record else None for record in (old, new))
    return Affected(
        pair.name,
        _state(old, new),
        signed,
        source,
        latest.method,
        latest.document,
        next(verdicts),
        next(verdicts),
        diff,
    )


def _state(old: Record | None, new: Record | None) -> State:
    if not (old and new):
        return "added" if new else "removed"
    is_other = bool(old.verdict and new.verdict) and old.verdict != new.verdict
    return "flipped" if is_other or old.passed != new.passed else "changed"

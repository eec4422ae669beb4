"""Notice that a dossier, or a file that it names, was saved."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from raschet.dossier.errors import DossierError, Problem
from raschet.dossier.loading import read_source
from raschet.dossier.sharing.commons import Commons

_INTERVAL = 0.2  # seconds. Polling, unlike the system's notices, also works on a network share.

_Look = tuple[int, int, int] | None
_Found = tuple[dict[Path, Path], list[Problem]]


def saves(find: Callable[[], _Found]) -> Iterator[_Found]:
    """All the dossiers at first, and then for ever those that were touched. Their content decides the rest."""
    seen: dict[Path, dict[Path, _Look]] = {}
    told: list[Problem] = []
    while True:
        dossiers, faults = find()
        touched = {one: place for one, place in dossiers.items() if one not in seen or seen[one] != _looks(seen[one])}
        if touched:
            time.sleep(_INTERVAL / 2)  # an editor may save in several steps
        seen = {dossier: _looks(_files_of(dossier)) if dossier in touched else seen[dossier] for dossier in dossiers}
        if touched or faults != told:
            yield touched, [fault for fault in faults if fault not in told]
        told = faults
        time.sleep(_INTERVAL)


def _files_of(dossier: Path) -> list[Path]:
    """With a common file that is still missing or broken."""
    commons, files = Commons(), []
    with suppress(DossierError):
        files = list(read_source(dossier, commons=commons).files().values())
    return [dossier, *commons.asked, *files]


def _looks(files: "Sequence[Path] | dict[Path, _Look]") -> dict[Path, _Look]:
    looks: dict[Path, _Look] = dict.fromkeys(files)
    for file in files:
        with suppress(OSError):
            status = file.stat()
            looks[file] = status.st_mtime_ns, status.st_ctime_ns, status.st_size
    return looks

"""The информационно-удостоверяющий лист, and a signature's stamp, as HTML."""

import datetime
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from raschet.record.record import TitleData
from raschet.report.eskd import forms
from raschet.report.eskd.plates import fill
from raschet.report.html import render_text
from raschet.report.typeset.fonts import UnprintableText
from raschet.system.digits import NBSP


@dataclass(frozen=True)
class Signatory:
    role: str
    name: str


@dataclass(frozen=True)
class CertifiedFile:
    document: TitleData
    name: str
    size: int
    changed: datetime.datetime
    checksums: tuple[tuple[str, str], ...]  # algorithm, value
    signatories: tuple[Signatory, ...]


def certifying_html(designation: str, files: Sequence[CertifiedFile]) -> str:
    """Neighbouring files that have the same signatories share their rows."""
    groups = [(people, list(same)) for people, same in groupby(enumerate(files, 1), lambda pair: pair[1].signatories)]
    return render_text(
        "certifying.html",
        designation=designation,
        form=fill(forms.CERTIFYING, defaultdict(str, designation=designation)),
        groups=groups,
        roles=forms.ROLE_NAMES,
        grouped=lambda size: f"{size:,}".replace(",", NBSP),
    )


def stamp_html(signer: str, date: datetime.date) -> str:
    """The cell holds a surname at most; the signature itself has the full name."""
    try:
        return render_text("stamp.html", form=fill(forms.STAMP, {"date": f"{date:%d.%m.%y}", "signer": _short(signer)}))
    except UnprintableText:
        return stamp_html("", date)


def _short(name: str) -> str:
    first, *rest = name.split() or [""]
    is_full_name = 0 < len(rest) < 3 and all(word.isalpha() and word.istitle() for word in rest)
    short = f"{first} {''.join(f'{word[0]}.' for word in rest)}" if is_full_name else name
    return short if len(short) <= 22 else f"{short[:21]}…"

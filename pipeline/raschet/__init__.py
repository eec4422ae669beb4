"""Formal hydraulic calculations of valves, printed as ЕСКД reports.

The names below are the whole public API; the subpackages may change in any release.
"""

from raschet.api import Built, Dossier, build, calculate, diff, example, list_methods, load, schema, verify
from raschet.dossier.errors import DossierError, Problem
from raschet.record.record import Record
from raschet.revisions.difference import Diff
from raschet.signing.signed_report import Verification
from raschet.version import VERSION

__version__ = VERSION
__all__ = [
    "Built",
    "Diff",
    "Dossier",
    "DossierError",
    "Problem",
    "Record",
    "Verification",
    "__version__",
    "build",
    "calculate",
    "diff",
    "example",
    "list_methods",
    "load",
    "schema",
    "verify",
]

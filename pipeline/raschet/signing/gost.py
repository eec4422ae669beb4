"""Check a ГОСТ Р 34.10-2012 signature through OpenSSL's engine."""

import datetime
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from raschet.signing.signatures import as_pem
from raschet.system.messages import Message

ARC = "1.2.643."  # of the identifiers of its algorithms

_SECONDS = 120


def is_available() -> bool:
    """A missing engine exits just as a bad signature does, so it is asked for first."""
    return _openssl("engine", "gost")


def check(
    signature: bytes, content: bytes, trust: Sequence[bytes] | None, moment: datetime.datetime
) -> tuple[bool, bool]:
    """Whether it is intact, and whether it is trusted."""
    with tempfile.TemporaryDirectory() as folder:
        for file, data in {"signature": signature, "content": content, "trust": as_pem(trust or ())}.items():
            Path(folder, file).write_bytes(data)
        command = ["cms", "-verify", "-engine", "gost", "-binary", "-inform", "DER"]
        command += ["-in", "signature", "-content", "content", "-out", "verified"]
        intact = _openssl(*command, "-noverify", folder=folder)
        command += ["-CAfile", "trust", "-no-CApath", "-no-CAstore", "-partial_chain", "-purpose", "any"]
        return intact, bool(
            intact and trust and _openssl(*command, "-attime", f"{moment.timestamp():.0f}", folder=folder)
        )


def _openssl(*arguments: str, folder: str | None = None) -> bool:
    try:
        done = subprocess.run(["openssl", *arguments], cwd=folder, capture_output=True, timeout=_SECONDS, check=False)
    except FileNotFoundError:
        return False
    except subprocess.TimeoutExpired:
        raise OSError(Message("OpenSSL did not answer")) from None
    return done.returncode == 0

import errno
import os
import subprocess
import sys

import pytest

from raschet.system.storage import write_together
from tests.support.dossiers import write
from tests.support.office import small_dossier


def test_a_full_disk_leaves_the_old_files_and_no_scraps(tmp_path, monkeypatch):
    old = {tmp_path / "a.pdf": b"old report", tmp_path / "a.json": b"old record"}
    write_together(old)
    outcomes = [None, OSError(errno.ENOSPC, "No space left on device")]

    def fsync(descriptor):
        if failure := outcomes.pop(0):
            raise failure

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(OSError, match="No space") as failure:
        write_together(dict.fromkeys(old, b"new"))
    assert failure.value.filename == str(tmp_path / "a.json")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == old


def test_a_folder_in_the_way_replaces_nothing(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"old")
    (tmp_path / "a.json").mkdir()
    with pytest.raises(OSError, match="folder"):
        write_together({tmp_path / "a.pdf": b"new", tmp_path / "a.json": b"new"})
    assert (tmp_path / "a.pdf").read_bytes() == b"old"


@pytest.mark.parametrize("locked", ["pdf", "html", "json"])
def test_an_output_that_a_viewer_holds_replaces_no_other(run, tmp_path, monkeypatch, locked):
    def replace(source, target, real=os.replace):
        if str(target).endswith(f"valve.{locked}"):
            raise PermissionError(errno.EACCES, "Access is denied")  # as on Windows
        real(source, target)

    def outputs():
        return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in tmp_path.glob("outputs/*")}

    write_together({tmp_path / "outputs" / f"valve.{suffix}": b"old" for suffix in {"json", locked}})
    before = outputs()
    monkeypatch.setattr(os, "replace", replace)
    result = run("build", write(tmp_path, small_dossier()), "--format", "pdf,html")
    assert (result.exit_code, f"valve.{locked}: cannot be written" in result.stderr) == (2, True)
    assert ("close it" in result.stderr, outputs()) == (True, before)


@pytest.mark.skipif(not hasattr(os, "O_TMPFILE"), reason="needs nameless files")
def test_a_kill_while_writing_leaves_nothing(tmp_path):
    script = (
        "import os, pathlib; from raschet.system.storage import write_together; os.fsync = lambda _: os._exit(9);"
        "write_together({pathlib.Path('a.pdf'): b'new'})"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == 9
    assert list(tmp_path.iterdir()) == []

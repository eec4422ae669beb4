"""CPU time of the first release over that of this checkout, on the release's own examples. Needs the git history."""

import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

RELEASE = "f27ceed"
ROOT = Path(__file__).parents[1]
RUNS = 5
WARM = """
import sys, time, raschet
times = []
for _ in range(4):
    start = time.process_time()
    raschet.build(sys.argv[1], sys.argv[2])
    times.append(time.process_time() - start)
print(min(times[1:]))
"""


def unpack(folder: Path) -> None:
    """As a wheel would lay it out."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    (folder / "release.tar").write_bytes(archive)
    shutil.unpack_archive(folder / "release.tar", folder / "tree")
    for source, target in {"pipeline/raschet": "", "templates": "templates", "inputs": "examples"}.items():
        shutil.move(folder / "tree" / source, folder / "site" / "raschet" / target)
    for code in (folder / "site", ROOT / "pipeline"):
        compileall.compile_dir(code, quiet=1)


def cpu(site: str, *arguments: str | Path) -> float:
    """What the process prints as its time, if it is `WARM`, or else all that it took."""
    before = os.times()
    command = sys.executable, *arguments
    output = subprocess.run(command, env=os.environ | {"PYTHONPATH": site}, capture_output=True, check=True).stdout
    after = os.times()
    return float(output) if WARM in arguments else sum(after[2:4]) - sum(before[2:4])


def compare(name: str, site: Path, measure: Callable[[str], float], runs: int) -> float:
    """The best of each, since a busy host only adds time. The two take turns, so that a drift treats them alike."""
    old, new = map(min, zip(*((measure(str(site)), measure("")) for _ in range(runs)), strict=True))
    print(f"{name}: {old:.2f} s then, {new:.2f} s now, {old / new:.2f} times cheaper")
    return old / new


def measure_beside_release(folder: Path) -> None:
    (site := folder / "site").mkdir(parents=True)
    unpack(folder)
    examples, out = site / "raschet" / "examples", folder / "out"

    def warm(dossier: Path, runs: int) -> float:
        return compare(f"warm {dossier.stem}", site, lambda code: cpu(code, "-c", WARM, dossier, out), runs)

    def cold(*command: str | Path) -> float:
        name = f"cold {command[0]} {Path(command[1]).stem}"
        return compare(name, site, lambda code: cpu(code, "-m", "raschet", *command), RUNS)

    warm(examples / "karelina.yaml", RUNS)
    cold("build", examples / "karelina.yaml", "--force", "-o", out)
    ratios = [cold("calc", dossier) for dossier in sorted(examples.glob("rtm-*.yaml"))]
    print(f"cold calc, the median of rtm-valve: {statistics.median(ratios):.2f}")
    ratios = [warm(dossier, 1) for dossier in sorted(examples.glob("*.yaml"))]
    print(f"warm, the median of all: {statistics.median(ratios):.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as work:
        measure_beside_release(Path(work))

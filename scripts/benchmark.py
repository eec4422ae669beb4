"""Measures the figures of docs/speed.md."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from ruamel.yaml import YAML

INPUTS = Path(__file__).parents[1] / "inputs"
RASCHET = str(Path(sys.executable).with_name("raschet"))
RUNS = 5


def seconds(*command: str | Path, runs: int = RUNS) -> float:
    """The median of whole runs."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def steam_valve(folder: Path, count: int) -> Path:
    data = YAML(typ="base").load(INPUTS / "rtm-steam.yaml")
    data["duty"]["points"] = [
        {
            "flow": f"{2 + 18 * part:.4f} t/h",
            "inlet_pressure": f"{4.15 - 0.15 * part:.5f} MPa",
            "outlet_pressure": f"{1 + 1.8 * part:.4f} MPa",
            "temperature": "400 degC",
        }
        for part in (index / (count - 1) for index in range(count))
    ]
    (path := folder / f"points-{count}.json").write_text(json.dumps(data))
    return path


def measure_growth(folder: Path) -> None:
    for count in (20, 200):
        dossier = steam_valve(folder, count)
        calc, pdf = seconds(RASCHET, "calc", dossier), seconds(RASCHET, "build", dossier, "-o", folder / "out", runs=3)
        print(f"{count} points: calc {calc:.2f} s, PDF {pdf:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as work:
        measure_growth(Path(work))

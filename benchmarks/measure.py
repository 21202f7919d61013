"""Clocks for calls and for processes."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parent.parent
REPORTGEN = Path(sys.executable).with_name("reportgen")


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    target: str = ""
    is_met: bool = True


def median_time(work: Callable[[int], object], repeats: int, warm_ups: int = 1) -> float:
    """`work` gets a new number each time, so that it can change a given and defeat every cache."""
    times = []
    for count in range(warm_ups + repeats):
        start = time.perf_counter()
        work(count)
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_ups:])


def run(*command: object) -> None:
    subprocess.run(list(map(str, command)), check=True, capture_output=True)


def time_and_memory(*command: object) -> tuple[float, float]:
    """Seconds, and the peak in MB of the resident memory of the process and its workers, summed."""
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen(list(map(str, command)), stdout=log, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            time.sleep(0.05)
        if process.returncode:
            log.seek(0)
            raise RuntimeError(log.read().decode())
    return time.perf_counter() - start, peak / 1e6

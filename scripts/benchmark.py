#!/usr/bin/env python3
"""Times whole Nearzone processes beside the NumPy baselines in peer.py, and prints a Markdown table.

usage: benchmark.py [PART...]     any of predict, vector, large, compare, irregular, batch, scaling

Needs NumPy, SciPy and GNU time. Every scan is simulated. Times are medians, unless a run is long.
"""
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
import exact  # noqa: E402
import peer  # noqa: E402

HERE = Path(__file__).resolve().parent
NEARZONE = str(HERE / "nearzone")
WAVE = peer.LAMBDA
JOB = "--z 0.6m:300m:{} --span 12m"


def timed(command, runs=3, options=""):
    """Seconds, resident megabytes and standard output."""
    results = []
    for _ in range(runs):
        start = time.perf_counter()
        out = subprocess.run(["time", "-f%M", "-omemory", *command], stdout=subprocess.PIPE, check=True, env={**os.environ, "NEARZONE_OPTS": options}).stdout
        results.append((time.perf_counter() - start, int(Path("memory").read_text()) / 1024))
    return statistics.median(r[0] for r in results), max(r[1] for r in results), out


def nearzone(line, **more):
    return timed([NEARZONE, *line.split()[:1], "--quiet", *line.split()[1:]], **more)


def baseline(kind, planes, runs):
    return timed([sys.executable, "-B", str(HERE / "peer.py"), kind, "dish.csv", str(planes)], runs)[0]


def row(job, result, remark=""):
    print(f"| {job} | {result[0]:.2f} | {result[1]:.0f} | {remark} |", flush=True)


def table(name, head, *columns):
    np.savetxt(name, np.column_stack([np.ravel(c) for c in columns]), fmt="%.9g", delimiter=",", header=head, comments="")


def beam(name, count, distance=0.09, frequencies=(peer.FREQ,), step=0.48 * WAVE):
    axis = (np.arange(count) - count // 2) * step
    f, y, x = np.meshgrid(frequencies, axis, axis, indexing="ij")
    field = exact.beam(x, y, distance, f, count * step / 7, (WAVE, 0), (0.05, 0))
    field += 1e-3 * np.random.default_rng(count).normal(size=field.shape)
    table(name, f"# distance: {distance} m\nx [m],y [m],frequency,re,im", x, y, f, field.real, field.imag)


def predict():
    row("Start-up (`--version`)", timed([NEARZONE, "--version"]))
    one, twenty = baseline("textbook", 1, 3), baseline("textbook", 20, 3)
    textbook = one + 999 * (twenty - one) / 19
    for ranges, runs in (1000, 3), (10000, 1):
        tuned = baseline("collapse", ranges, runs)
        ours = nearzone(f"predict dish.csv {JOB.format(ranges)} -o out.nc", runs=5)
        figures = json.loads(nearzone(f"predict dish.csv {JOB.format(ranges)} -o out.nc --json", runs=1)[2])["results"][0]
        remark = f"{tuned / ours[0]:.1f}× tuned NumPy ({tuned:.1f} s); "
        if ranges == 1000:
            remark += f"{textbook / ours[0]:.0f}× textbook ({textbook:.0f} s), or {50 * twenty / ours[0]:.0f}× its 20 planes times 50; "
        row(f"256 × 256 dish, {ranges:,} ranges", ours, remark + f"{1e9 * figures['compute_s'] / figures['spectrum_points']:.0f} ns per spectrum point")


def vector():
    x, y = np.meshgrid(peer.AXIS, peer.AXIS)
    e = peer.benchmark_scan()
    table("two.csv", "# frequency: 10 GHz\n# distance: 0 m\nx [m],y [m],ex re,ex im,ey re,ey im", x, y, e.real, e.imag, 0.3 * e.T.imag, 0.3 * e.T.real)
    scalar, three = (nearzone(f"predict {name} {JOB.format(1000)} -o out.nc") for name in ("dish.csv", "two.csv"))
    row("The 1,000 ranges with three components", three, f"{three[0] / scalar[0]:.1f}× the scalar run")


def large():
    beam("large.csv", 1024)
    row("1024 × 1024 scan, 100 ranges", nearzone("predict large.csv --z 0.6m:300m:100 -o out.nc", runs=1, options="-Xmx2g"), "2 GB heap")
    row("2,000λ model dish, 30 ranges from D", nearzone("predict --diameter 60m --freq 10GHz --z 60m:1200km:30:log -o out.nc", runs=1, options="-Xmx1g"), "1 GB heap")


def compare():
    for i, distance in enumerate((0.05, 0.13, 0.21, 0.35)):
        beam(f"plane{i}.csv", 25, distance, np.linspace(8.2e9, 12.4e9, 31), 0.0125)
    result = nearzone("compare plane0.csv plane1.csv plane2.csv plane3.csv -o report.html")
    row("`compare`: three 25 × 25 planes, 31 frequencies", result, f"report of {os.path.getsize('report.html') / 1e6:.1f} MB")


def irregular():
    random = np.random.default_rng(1)
    axis = (np.arange(256) - 128) * 0.4 * WAVE
    times = []
    for error, flag in (0, ""), (WAVE, "--irregular"):
        x, y, z = (v + error * s * random.normal(size=(256, 256)) for v, s in zip((*np.meshgrid(axis, axis), 3 * WAVE), (0.1, 0.1, 0.05)))
        field = exact.beam(x, y, z, peer.FREQ, 14 * WAVE, (WAVE, 0), (0.2, 0.1))
        table("rough.csv", "# frequency: 10 GHz\n# distance: 0 m\nx [m],y [m],z [m],re,im", x, y, z, field.real, field.imag)
        times.append(nearzone(f"predict rough.csv --z 1m -o out.nc --json {flag}"))
    row("`--irregular`: 256 × 256, one range", times[1], f"{times[1][0] / times[0][0]:.0f}× a plain run; residual {json.loads(times[1][2])['results'][0]['residual_db']:.0f} dB")


def batch():
    beam("small.csv", 32)
    single = nearzone("predict small.csv --z 0.3m:3m:10 -o out.nc", runs=9)[0]
    for count in 1000, 4000:
        os.mkdir(f"in{count}")
        for i in range(count):
            shutil.copy("small.csv", f"in{count}/{i}.csv")
        result = nearzone(f"batch in{count} --out out{count} -- predict --z 0.3m:3m:10", runs=1)
        row(f"`batch`: {count:,} scans of 32 × 32", result, f"{count * single / result[0]:.0f}× as many launches (scaled from nine)")


def scaling():
    for name, count, frequencies in ("a", 128, 1), ("b", 405, 1), ("c", 48, 10), ("d", 48, 100):
        beam(f"{name}.csv", count, frequencies=np.linspace(9e9, 10e9, frequencies))
    for what, small, big in [("rows", "a.csv --z 1m:30m:100", "b.csv --z 1m:30m:100"), ("ranges", "a.csv --z 1m:30m:5000", "a.csv --z 1m:30m:50000"), ("frequencies", "c.csv --z 1m:30m:100", "d.csv --z 1m:30m:100")]:
        before, after = (nearzone(f"predict {job} -o out.nc") for job in (small, big))
        row(f"Ten times the {what}", after, f"{after[0] / before[0]:.1f}× the time")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (predict, vector, large, compare, irregular, batch, scaling)}
    subprocess.run([NEARZONE, "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        exact.write_table("dish.csv", peer.benchmark_scan(), peer.AXIS, peer.AXIS, peer.FREQ, 0.0)
        print("| job | seconds | resident MB | against |\n|---|---|---|---|")
        for name in sys.argv[1:] or parts:
            parts[name]()

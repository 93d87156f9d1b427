#!/usr/bin/env python3
"""Times whole Nearzone processes beside the baselines in peer.py and peer.c, and prints a Markdown table.

usage: benchmark.py [PART...]     any of predict, compiled, floor, vector, large, hazard, site, compare,
                                  elements, inverse, irregular, batch, scaling, reading, workbench

Needs NumPy, SciPy, GNU time, gcc and FFTW (libfftw3-dev); for the workbench also
Chromium, Node and "npm ci --prefix .ci".
JAVA_HOME picks the JDK, and NEARZONE another build's launcher.
Every scan is simulated. Times are medians, unless a run is long.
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
from typing import NamedTuple

import numpy as np

sys.dont_write_bytecode = True
import exact
import peer

HERE = Path(__file__).resolve().parent
NEARZONE = os.environ.get("NEARZONE", str(HERE / "nearzone"))
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
WAVE = peer.LAMBDA
JOB = "--z 0.6m:300m:{} --span 12m"


class Timing(NamedTuple):
    seconds: float
    megabytes: float
    output: bytes
    cpu_seconds: float


def once(command, options=""):
    # Freeing the last run's result takes the file system up to a third of a second, which is neither side's work.
    for result in "out.nc", "copy.nc", "dish.csv.bin":
        Path(result).unlink(missing_ok=True)
    start = time.perf_counter()
    out = subprocess.run(
        ["time", "-f%M %U %S", "-ousage", *command],
        stdout=subprocess.PIPE,
        check=True,
        env={**os.environ, "NEARZONE_OPTS": options},
    ).stdout
    seconds = time.perf_counter() - start
    kilobytes, user, system = map(float, Path("usage").read_text().split())
    return Timing(seconds, kilobytes / 1024, out, user + system)


def in_turn(commands, runs, options=""):
    """Each command's median times and largest size. They take turns, so a busy machine slows them alike."""
    rounds = [[once(command, options) for command in commands] for _ in range(runs)]
    return [
        Timing(
            statistics.median(r.seconds for r in own),
            max(r.megabytes for r in own),
            own[-1].output,
            statistics.median(r.cpu_seconds for r in own),
        )
        for own in zip(*rounds)
    ]


def timed(command, runs=3, options=""):
    return in_turn([command], runs, options)[0]


def command_line(line):
    return [NEARZONE, *line.split()[:1], "--quiet", *line.split()[1:]]


def nearzone(line, **more):
    return timed(command_line(line), **more)


def baseline(kind, planes, runs):
    return timed([sys.executable, "-B", str(HERE / "peer.py"), kind, "dish.csv", str(planes)], runs)[0]


def row(job, result, remark=""):
    print(f"| {job} | {result[0]:.2f} | {result[1]:.0f} | {remark} |", flush=True)


def table(name, head, *columns):
    np.savetxt(
        name, np.column_stack([np.ravel(c) for c in columns]), fmt="%.9g", delimiter=",", header=head, comments=""
    )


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
        figures = json.loads(nearzone(f"predict dish.csv {JOB.format(ranges)} -o out.nc --json", runs=1)[2])["results"][
            0
        ]
        remark = f"{tuned / ours[0]:.1f}× tuned NumPy ({tuned:.1f} s); "
        if ranges == 1000:
            remark += f"{textbook / ours[0]:.0f}× textbook ({textbook:.0f} s), or {50 * twenty / ours[0]:.0f}× its 20 planes times 50; "
        row(
            f"256 × 256 dish, {ranges:,} ranges",
            ours,
            remark + f"{1e9 * figures['compute_s'] / figures['spectrum_points']:.0f} ns per spectrum point",
        )

        if ranges == 1000:
            fine = nearzone(f"predict dish.csv {JOB.format(ranges)} -o out.nc --tolerance -120dB")
            row("The same at −120 dB", fine, f"{tuned / fine[0]:.1f}× tuned NumPy, which stays at −80 dB")


def beside_c(command, ranges, runs):
    """A command's timing, and the seconds that peer.c takes for so many ranges."""
    if not Path("peer").exists():
        flags = ["-O3", "-march=native", "-ffast-math", "-fopenmp"]
        subprocess.run(["gcc", *flags, str(HERE / "peer.c"), "-o", "peer", "-lfftw3f", "-lm"], check=True)
    ours, theirs = in_turn([command, ["./peer", "dish.csv", str(ranges)]], runs)
    return ours, theirs.seconds


def compiled():
    for ranges, flags in (100, ""), (1000, ""), (1000, "--method collapse"), (10000, ""):
        ours, c = beside_c(command_line(f"predict dish.csv {JOB.format(ranges)} -o out.nc {flags}"), ranges, 9)
        job = f"Against C: {ranges:,} ranges" + (f", `{flags}`" if flags else "")
        row(job, ours, f"{c / ours.seconds:.2f}× the C's speed ({c:.2f} s)")
    jars = Path(NEARZONE).parent.parent / "lib"
    if not jars.exists():
        jars = max((HERE.parent / "target").glob("nearzone-*/nearzone-*/lib"), key=os.path.getmtime)
    source = HERE.parent / "src/test/java/org/nearzone/WarmBenchmark.java"
    ours, c = beside_c([JAVA, "-cp", str(jars / "*"), str(source), "dish.csv", "out.nc"], 1000, 3)
    row(
        "Against C: 1,000 ranges in a warm JVM with default options",
        (float(ours.output), ours.megabytes),
        f"{c / float(ours.output):.2f}× the C's speed ({c:.2f} s)",
    )


def floor():
    """Where the main job's time goes, as differences between whole runs."""
    bare = timed([JAVA, "--version"], 9)[0]
    start = timed([NEARZONE, "--version"], 9)[0]
    read = nearzone("predict dish.csv --z 300m --span 0.1m -o out.nc", runs=9)[0]
    for ranges in 1000, 10000:
        whole = nearzone(f"predict dish.csv {JOB.format(ranges)} -o out.nc", runs=5)
        os.replace("out.nc", "kept.nc")
        write = timed(["dd", "if=kept.nc", "of=copy.nc", "bs=1M", "status=none"])[0]
        row(
            f"Breakdown for {ranges:,} ranges",
            whole,
            f"start-up {start:.2f} s, reading and set-up {read - start:.2f} s, "
            f"spectrum, collapse and writing {whole[0] - read:.2f} s; floor {bare + write:.2f} s (JVM {bare:.2f} s, {os.path.getsize('kept.nc') / 1e6:.0f} MB written {write:.2f} s)",
        )


def hazard():
    axis = (np.arange(64) - 32) * 0.48 * WAVE
    x, y = np.meshgrid(axis, axis)
    e = np.exp(-(x * x + y * y) / (6 * WAVE) ** 2 - 1j * peer.K * np.sin(np.radians(50)) * x)
    table(
        "steered.csv",
        "# frequency: 10 GHz\n# distance: 0 m\nx [m],y [m],ex re,ex im,ey re,ey im",
        x,
        y,
        e.real,
        e.imag,
        -0.5 * e.imag,
        0.5 * e.real,
    )
    for job, line in (
        ("64 × 64, two polarisations, steered 50°", "steered.csv --power 100W"),
        ("the 256 × 256 dish", "dish.csv --power 1000W"),
    ):
        ours, c = beside_c(command_line(f"hazard {line} --limit fcc-public"), 1000, 3)
        remark = f"{ours.seconds / c:.1f}× the time of the C's 1,000 ranges; {ours.cpu_seconds:.1f} CPU s"
        row(f"`hazard`: {job}", ours, remark)
    nearzone(
        "farfield --diameter 0.15m --freq 10GHz --taper parabolic:1 --theta 0:90:361 --phi 0:359:360 -o fine.csv",
        runs=1,
    )
    row(
        "`hazard`: a 5λ antenna's pattern at 0.25° × 1°",
        nearzone("hazard --pattern fine.csv --power 100W --limit fcc-public", runs=1),
    )


def site():
    axis = (np.arange(32) - 16) * 0.48 * WAVE
    x, y = np.meshgrid(axis, axis)
    names = [f"beam{n:02}.csv" for n in range(64)]
    for n, name in enumerate(names):
        u, v = 0.16 * (n % 8 - 3.5), 0.06 * (n // 8 - 3.5)
        e = exact.beam(x, y, WAVE, peer.FREQ, 2 * WAVE, (0, 0), (u, v))
        table(name, f"# frequency: 10 GHz\n# distance: {WAVE} m\nx [m],y [m],ey re,ey im", x, y, e.real, e.imag)
    job = "--power 100W --limit fcc-public"
    each = statistics.mean(nearzone(f"hazard {name} {job}", runs=1)[0] for name in names[::9])
    for how in "worst", "sum":
        together = nearzone(f"hazard {' '.join(names)} --beams {how} {job}", runs=1)
        row(f"`hazard --beams {how}`: 64 beams of 32 × 32", together, f"{together[0] / each:.1f}× the time of one beam")
    axis = (np.arange(128) - 64) * 0.48 * WAVE
    x, y = np.meshgrid(axis, axis)
    e = exact.beam(x, y, 0.09, peer.FREQ, 9 * WAVE, (0, 0), (0.05, 0))
    head = "# frequency: 10 GHz\n# distance: 0.09 m\nx [m],y [m],ex re,ex im,ey re,ey im"
    table("first.csv", head, x, y, e.real, e.imag, 0.3 * e.T.imag, 0.3 * e.T.real)
    table("second.csv", head, x, y, e.T.real, e.T.imag, 0.2 * e.real, 0.2 * e.imag)
    one = nearzone("predict first.csv --z 0.6m:300m:1000 -o out.nc", runs=5)
    pair = nearzone("couple first.csv second.csv --z 0.6m:300m:1000 -o out.csv", runs=5)
    row("`couple`: two 128 × 128 scans, 1,000 ranges", pair, f"{pair[0] / one[0]:.1f}× a vector `predict`")


def panel(side, dipoles):
    """Writes a square array's layout and its scan at 3λ, with three dead elements and two that are off.

    Slots fit the model of an element well. Dipoles leave enough unexplained to bring on the second try.
    """
    random = np.random.default_rng(side)
    x, y = (a.ravel() for a in np.meshgrid(*[(np.arange(side) - (side - 1) / 2) * WAVE / 2] * 2))
    weights = 1 + 0.02 * (random.normal(size=x.size) + 1j * random.normal(size=x.size))
    weights[random.choice(x.size, 5, replace=False)] *= 0, 0, 0, 1j, 0.5
    u, v = np.meshgrid(*[(np.arange(side + 40) - (side + 39) / 2) * 0.48 * WAVE] * 2)
    field = 0
    for at_x, at_y, weight in zip(x, y, weights):
        r = np.sqrt((u - at_x) ** 2 + (v - at_y) ** 2 + (3 * WAVE) ** 2)
        along = ((u - at_x) / r) ** 2
        field = field + weight * np.exp(-1j * peer.K * r) / r * (1 - along if dipoles else (1 - along / 2) / r)
    field += 1e-3 * abs(field).max() * random.normal(size=u.shape)
    table(
        "panel.csv", f"# frequency: 10 GHz\n# distance: {3 * WAVE} m\nx [m],y [m],re,im", u, v, field.real, field.imag
    )
    table("layout.csv", "x [m],y [m]", x, y)


def elements():
    for side, dipoles in (28, False), (40, False), (64, False), (28, True), (40, True):
        panel(side, dipoles)
        ours = nearzone("elements panel.csv --layout layout.csv", runs=1)
        job = f"`elements`: {side * side:,} {'dipoles' if dipoles else 'slots'}, five faulty"
        row(job, ours, f"{ours.cpu_seconds:.1f} CPU s")


def inverse():
    band = np.linspace(8.2e9, 12.4e9, 31)
    for i, distance in enumerate((0.05, 0.125, 0.2)):
        beam(f"horn{i}.csv", 25, distance, band, 0.0125)
    for job, line in (
        ("reconstruct", "predict horn0.csv --reconstruct --z 0.2m -o out.nc"),
        ("retrieve", "retrieve horn0.csv horn1.csv horn2.csv -o out.nc"),
    ):
        ours = nearzone(line, runs=3 if job == "reconstruct" else 1)
        dense = timed(
            [sys.executable, "-B", str(HERE / "peer_sources.py"), job, "horn0.csv", "horn1.csv", "horn2.csv"], 1
        )[0]
        row(f"`{job}`: 25 × 25, 31 frequencies", ours, f"{dense / ours[0]:.1f}× dense NumPy ({dense:.0f} s)")
    nearzone("convert dish.csv --distance 0.1m --span 3.67m -o ahead.csv", runs=1)
    plain, fitted = (
        nearzone(f"predict ahead.csv --diameter 3m --z 10m -o out.nc {flag}", runs=1, options="-Xmx800m")
        for flag in ("", "--reconstruct")
    )
    row("`--reconstruct`: 256 × 256, a 100λ dish", fitted, f"{fitted[0] / plain[0]:.0f}× a plain run")
    for i, distance in enumerate((0.3, 3, 7)):
        beam(f"wide{i}.csv", 128, distance)
    row(
        "`retrieve`: three 128 × 128 planes",
        nearzone("retrieve wide0.csv wide1.csv wide2.csv -o out.nc", runs=1, options="-Xmx800m"),
    )


def reading():
    times = []
    for count in 60, 600:
        f, y, x = (
            a.ravel()
            for a in np.meshgrid(np.linspace(9e9, 10e9, count), *[0.014 * np.arange(-20, 21)] * 2, indexing="ij")
        )
        field = exact.beam(x, y, 0.1, f, 0.1, (0, 0), (0, 0))
        rows = zip(
            np.round(x, 6).tolist(), np.round(y, 6).tolist(), f.tolist(), field.real.tolist(), field.imag.tolist()
        )
        Path("sweep.json").write_text(json.dumps([dict(zip(("x", "y", "frequency", "re", "im"), r)) for r in rows]))
        times.append(nearzone("convert sweep.json --length-unit m -o out.nc", runs=1, options="-Xmx1g"))
    row(
        f"Reading a {os.path.getsize('sweep.json') / 1e6:.0f} MB JSON sweep",
        times[1],
        f"1 GB heap; {times[1][0] / times[0][0]:.1f}× the time of a tenth of it",
    )


def vector():
    x, y = np.meshgrid(peer.AXIS, peer.AXIS)
    e = peer.benchmark_scan()
    table(
        "two.csv",
        "# frequency: 10 GHz\n# distance: 0 m\nx [m],y [m],ex re,ex im,ey re,ey im",
        x,
        y,
        e.real,
        e.imag,
        0.3 * e.T.imag,
        0.3 * e.T.real,
    )
    scalar, three = (nearzone(f"predict {name} {JOB.format(1000)} -o out.nc") for name in ("dish.csv", "two.csv"))
    row("The 1,000 ranges with three components", three, f"{three[0] / scalar[0]:.1f}× the scalar run")


def large():
    beam("large.csv", 1024)
    row(
        "1024 × 1024 scan, 100 ranges",
        nearzone("predict large.csv --z 0.6m:300m:100 -o out.nc", runs=1, options="-Xmx2g"),
        "2 GB heap",
    )
    row(
        "2,000λ model dish, 30 ranges from D",
        nearzone("predict --diameter 60m --freq 10GHz --z 60m:1200km:30:log -o out.nc", runs=1, options="-Xmx1g"),
        "1 GB heap",
    )


def compare():
    for i, distance in enumerate((0.05, 0.13, 0.21, 0.35)):
        beam(f"plane{i}.csv", 25, distance, np.linspace(8.2e9, 12.4e9, 31), 0.0125)
    result = nearzone("compare plane0.csv plane1.csv plane2.csv plane3.csv -o report.html")
    row(
        "`compare`: three 25 × 25 planes, 31 frequencies",
        result,
        f"report of {os.path.getsize('report.html') / 1e6:.1f} MB",
    )

    f, z, x = np.meshgrid(
        np.linspace(8.2e9, 12.4e9, 31), np.linspace(0.05, 0.35, 25), 0.0125 * np.arange(-12, 13), indexing="ij"
    )
    field = exact.beam(x, 0 * x, z, f, 25 * 0.0125 / 7, (WAVE, 0), (0.05, 0))
    table("section.csv", "# distance: 0 m\nx [m],y [m],z [m],frequency,re,im", x, 0 * x, z, f, field.real, field.imag)
    row("`compare`: a section of 25 ranges, 31 frequencies", nearzone("compare plane0.csv section.csv -o report.html"))


def irregular():
    random = np.random.default_rng(1)
    axis = (np.arange(256) - 128) * 0.4 * WAVE
    times = []
    for error, flag in (0, ""), (WAVE, "--irregular"):
        x, y, z = (
            v + error * s * random.normal(size=(256, 256))
            for v, s in zip((*np.meshgrid(axis, axis), 3 * WAVE), (0.1, 0.1, 0.05))
        )
        field = exact.beam(x, y, z, peer.FREQ, 14 * WAVE, (WAVE, 0), (0.2, 0.1))
        table(
            "rough.csv",
            "# frequency: 10 GHz\n# distance: 0 m\nx [m],y [m],z [m],re,im",
            x,
            y,
            z,
            field.real,
            field.imag,
        )
        times.append(nearzone(f"predict rough.csv --z 1m -o out.nc --json {flag}"))
    row(
        "`--irregular`: 256 × 256, one range",
        times[1],
        f"{times[1][0] / times[0][0]:.0f}× a plain run; residual {json.loads(times[1][2])['results'][0]['residual_db']:.0f} dB",
    )


def batch():
    beam("small.csv", 32)
    single = nearzone("predict small.csv --z 0.3m:3m:10 -o out.nc", runs=9)[0]
    for count in 1000, 4000:
        os.mkdir(f"in{count}")
        for i in range(count):
            shutil.copy("small.csv", f"in{count}/{i}.csv")
        result = nearzone(f"batch in{count} --out out{count} -- predict --z 0.3m:3m:10", runs=1)
        row(
            f"`batch`: {count:,} scans of 32 × 32",
            result,
            f"{count * single / result[0]:.0f}× as many launches (scaled from nine)",
        )


def scaling():
    for name, count, frequencies in ("a", 128, 1), ("b", 405, 1), ("c", 48, 10), ("d", 48, 100):
        beam(f"{name}.csv", count, frequencies=np.linspace(9e9, 10e9, frequencies))
    for what, small, big in [
        ("rows", "a.csv --z 1m:30m:100", "b.csv --z 1m:30m:100"),
        ("ranges", "a.csv --z 1m:30m:5000", "a.csv --z 1m:30m:50000"),
        ("frequencies", "c.csv --z 1m:30m:100", "d.csv --z 1m:30m:100"),
    ]:
        before, after = (nearzone(f"predict {job} -o out.nc") for job in (small, big))
        row(f"Ten times the {what}", after, f"{after[0] / before[0]:.1f}× the time")


def workbench():
    found = json.loads(subprocess.check_output(["node", str(HERE / "workbench-speed.mjs"), "dish.csv"]))
    plane = (baseline("textbook", 20, 1) - baseline("textbook", 1, 1)) / 19
    for name, times in found["seconds"].items():
        median = statistics.median(times)
        row(
            f"Workbench: a new range's cuts on the screen, 256 × 256, {name}",
            (median, found["resident"][-1]),
            f"{plane / median:.0f}× one textbook plane; 19 in 20 within {np.quantile(times, 0.95):.2f} s",
        )
    sizes = ", ".join(f"{size:.0f}" for size in found["resident"])
    print(f"\nThe workbench's resident size after each 200 of those requests: {sizes} MB.")


if __name__ == "__main__":
    parts = {
        part.__name__: part
        for part in (
            predict,
            compiled,
            floor,
            vector,
            large,
            hazard,
            site,
            compare,
            elements,
            inverse,
            irregular,
            batch,
            scaling,
            reading,
            workbench,
        )
    }
    subprocess.run([NEARZONE, "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        exact.write_table("dish.csv", peer.benchmark_scan(), peer.AXIS, peer.AXIS, peer.FREQ, 0.0)
        print("| job | seconds | resident MB | against |\n|---|---|---|---|")
        for name in sys.argv[1:] or parts:
            parts[name]()

#!/usr/bin/env python3
"""Simulates a whole measurement in nec2c, and writes it to testdata/nec-probe/.

The antenna is a 4 x 4 array of dipoles. The probe is a loaded three-element Yagi, bent so that its
pattern is lopsided in both planes. It is moved over the plane in two orientations, with all
coupling to the antenna included. A 3 x 3 array is scanned in the same way, as a gain standard.
The wavelength is 1 m. Needs nec2c and NumPy.
"""

import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

OUT = Path(__file__).resolve().parent.parent / "testdata" / "nec-probe"
LOAD, DISTANCE, FURTHER = 50.0, 3.0, 6.0
AXIS = (np.arange(35) - 17) * 0.48
HEAD = "# Simulated with nec2c by scripts/simulate-probe-scan.py\n# frequency: 299.792458 MHz\n"

# In the probe's own frame: boresight along +z, polarised along x, the loaded element first.
PROBE = np.array(
    [
        [[-0.235, 0, 0], [0.235, 0, 0]],
        [[-0.25, 0.12, -0.2], [0.25, 0.12, -0.2]],
        [[-0.12, -0.13, 0.14], [0.29, -0.07, 0.24]],
    ]
)


def array(places, volts):
    """The wires of a square array of dipoles, and the cards that drive them."""
    elements = [(x, y, a * b) for y, b in zip(places, volts) for x, a in zip(places, volts)]
    wires = [[[x - 0.235, y, 0], [x + 0.235, y, 0]] for x, y, _ in elements]
    return wires, "".join(f"EX 0 {i + 1} 4 0 {drive} 0\n" for i, (_, _, drive) in enumerate(elements))


ARRAY, DRIVE = array((-0.9, -0.3, 0.3, 0.9), (1, 3, 3, 1))
STANDARD, STANDARD_DRIVE = array((-0.6, 0, 0.6), (1, 2, 1))


def nec(wires, cards):
    geometry = "".join(f"GW {i + 1} 7 {' '.join(f'{v:.5f}' for v in np.ravel(w))} 0.001\n" for i, w in enumerate(wires))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text(f"CE\n{geometry}GE 0\nFR 0 1 0 0 299.792458 0\n{cards}EN\n")
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True)
        return Path(folder, "out").read_text()


def table(text, title, width):
    rows = []
    for line in text.split(title)[1].splitlines():
        numbers = [float(v) for v in re.findall(r"-?\d+\.?\d*(?:E[-+]\d+)?", line)]
        if len(numbers) == width:
            rows.append(numbers)
        elif rows:
            break
    return np.array(rows)


def save(name, head, *columns):
    np.savetxt(OUT / name, np.column_stack(columns), fmt="%.5g", delimiter=",", header=HEAD + head, comments="")


def save_pattern(name, text, note=""):
    rows = table(text, "RADIATION PATTERNS", 11)
    save(
        name,
        note + "theta [deg],phi [deg],etheta amplitude [V],etheta phase [deg],ephi amplitude [V],ephi phase [deg]",
        rows[:, :2],
        rows[:, 7:],
    )


def current(job):
    """The current in the load, with the probe turned about x to face the antenna, then perhaps about z."""
    antenna, drive, x, y, turned = job
    wires = PROBE * [1, -1, -1]
    if turned:
        wires = wires[..., [1, 0, 2]] * [-1, 1, 1]
    text = nec([*antenna, *(wires + [x, y, DISTANCE])], f"LD 4 {len(antenna) + 1} 4 4 {LOAD} 0\n{drive}XQ\n")
    row = table(text, "CURRENTS AND LOCATION", 10)[len(antenna) * 7 + 3]
    return row[6] + 1j * row[7]


def scan(name, antenna, drive, power, note, diameter):
    x, y = (v.ravel() for v in np.meshgrid(AXIS, AXIS))
    with ThreadPoolExecutor(2) as pool:
        s21 = [
            np.array(list(pool.map(current, [(antenna, drive, a, b, t) for a, b in zip(x, y)])))
            * np.sqrt(LOAD / 2 / power)
            for t in (False, True)
        ]
    save(
        name,
        f"{note}# distance: {DISTANCE} m\n# diameter: {diameter} m\nx [m],y [m],ex re,ex im,ey re,ey im",
        x,
        y,
        s21[0].real,
        s21[0].imag,
        s21[1].real,
        s21[1].imag,
    )


def standard():
    alone = nec(STANDARD, STANDARD_DRIVE + "RP 0 1 1 1000 0 0 0 0\n")
    power = float(re.search(r"INPUT POWER\s*=\s*(\S+)", alone)[1])
    gain = table(alone, "RADIATION PATTERNS", 11)[0, 4]
    scan("standard.csv", STANDARD, STANDARD_DRIVE, power, f"# NEC's own figure, dBi = {gain:.2f}\n", 1.7)


if __name__ == "__main__":
    OUT.mkdir(exist_ok=True)
    alone = nec(ARRAY, DRIVE + f"NE 0 13 13 1 -3 -3 {FURTHER} 0.5 0.5 0\nRP 0 21 4 1000 0 0 2.5 90\n")
    power = float(re.search(r"INPUT POWER\s*=\s*(\S+)", alone)[1])
    save(
        "further.csv",
        "x [m],y [m],z [m]," + ",".join(f"e{c} amplitude [V/m],e{c} phase [deg]" for c in "xyz"),
        table(alone, "NEAR ELECTRIC FIELDS", 9),
    )
    save_pattern("far.csv", alone)
    probe = nec(PROBE, "EX 0 1 4 0 1 0\nRP 0 19 24 1000 0 0 5 15\n")
    impedance = complex(*table(probe, "ANTENNA INPUT PARAMETERS", 11)[0, 6:8])
    gain = table(probe, "RADIATION PATTERNS", 11)[0, 2] + 10 * np.log10(
        4 * LOAD * impedance.real / abs(impedance + LOAD) ** 2
    )
    save_pattern("probe.csv", probe, f"# co-polar gain into the load, dBi = {gain:.2f}\n")
    scan("s21.csv", ARRAY, DRIVE, power, f"# power fed, W = {power}\n", 2.3)
    standard()

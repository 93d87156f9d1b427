#!/usr/bin/env python3
"""Simulates a faulty phased array in nec2c, and writes it to testdata/nec-array/.

11 x 10 coupled dipoles stand a quarter of a wavelength over a ground plane, tapered and steered,
each behind 50 ohms. Element 38 is dead and element 73 is 40 degrees out. The scan holds Ex with
noise at -60 dB, and its valid angle is about 35 degrees. The wavelength is 1 m. Needs nec2c and NumPy.
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np

OUT = Path(__file__).resolve().parent.parent / "testdata" / "nec-array"
HEAD = "# Simulated with nec2c by scripts/simulate-array.py\n# frequency: 299.792458 MHz\n"
SEGMENTS = 7


def rows(text, title, width):
    """The rows of so many words under a title of NEC's output."""
    found = []
    for line in text.split(title)[1].splitlines():
        words = [w for w in line.split() if w not in ("LINEAR", "LEFT", "RIGHT")]
        if len(words) == width and words[0][-1].isdigit():
            found.append([float(w) for w in words])
        elif found:
            break
    return np.array(found)


def save(name, header, columns):
    with open(OUT / name, "w") as file:
        file.write(HEAD + header + "\n")
        np.savetxt(file, np.column_stack(columns), fmt="%.6g", delimiter=",")


def main():
    x, y = (a.ravel() for a in np.meshgrid(0.6 * (np.arange(11) - 5), 0.6 * (np.arange(10) - 4.5)))
    commanded = (1 - 0.5 * (x / 3) ** 2) * (1 - 0.5 * (y / 2.7) ** 2) * np.exp(-2j * np.pi * (0.2 * x - 0.1 * y))
    driven = commanded.copy()
    driven[37] *= 1e-6
    driven[72] *= np.exp(1j * np.radians(40))
    feed = SEGMENTS // 2 + 1
    deck = "CE\n"
    for n, (a, b) in enumerate(zip(x, y), 1):
        deck += f"GW {n} {SEGMENTS} {a - 0.23:.3f} {b:.3f} 0.25 {a + 0.23:.3f} {b:.3f} 0.25 0.001\n"
    deck += "GE 1\nGN 1\nFR 0 1 0 0 299.792458 0\n"
    deck += "".join(f"LD 4 {n} {feed} {feed} 50 0\n" for n in range(1, len(x) + 1))
    deck += "".join(f"EX 0 {n} {feed} 0 {v.real:.8f} {v.imag:.8f}\n" for n, v in enumerate(driven, 1))
    deck += "NE 0 29 27 1 -6.3 -5.85 4 0.45 0.45 0\nRP 0 26 12 1000 0 0 2 30\nEN\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text(deck)
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True)
        text = Path(folder, "out").read_text()
    OUT.mkdir(exist_ok=True)
    near = rows(text, "NEAR ELECTRIC FIELDS", 9)
    random = np.random.default_rng(1)
    noise = 1e-3 * near[:, 3].max() * (random.normal(size=(len(near), 2)) @ [1, 1j]) / np.sqrt(2)
    ex = near[:, 3] * np.exp(1j * np.radians(near[:, 4])) + noise
    save("scan.csv", "# distance: 4 m\nx [m],y [m],re,im", [near[:, 0], near[:, 1], ex.real, ex.imag])
    save(
        "layout.csv",
        "x [m],y [m],amplitude [dB],phase [deg]",
        [x, y, 20 * np.log10(abs(commanded)), np.angle(commanded, deg=True)],
    )
    save("currents.csv", "x [m],y [m],re,im", [x, y, *rows(text, "ANTENNA INPUT PARAMETERS", 11)[:, 4:6].T])
    far = rows(text, "RADIATION PATTERNS", 11)
    theta, phi = np.radians(far[:, :2].T)
    e_theta, e_phi = (far[:, c] * np.exp(1j * np.radians(far[:, c + 1])) for c in (7, 9))
    along_x = e_theta * np.cos(theta) * np.cos(phi) - e_phi * np.sin(phi)
    save("far.csv", "theta [deg],phi [deg],re,im", [far[:, 0], far[:, 1], along_x.real, along_x.imag])


if __name__ == "__main__":
    main()

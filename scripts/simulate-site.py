#!/usr/bin/env python3
"""Simulates two Yagis in nec2c, alone, as a pair and over real ground, and writes testdata/nec-site/.

Each Yagi lies along z, with its last director in the plane z = 0. The wavelength is 1 m. Each is scanned alone, in V/m.
NEC then gives S21 between conjugate-matched ports, and the field over a Sommerfeld ground. Needs nec2c and NumPy.
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np

OUT = Path(__file__).resolve().parent.parent / "testdata" / "nec-site"
NOTE = "# Simulated with nec2c by scripts/simulate-site.py\n"
SEGMENTS, FEED = 9, 5

# Each element's length and place along the boom, from the reflector forwards. The second is driven.
LONG = [(0.49, 0), (0.47, 0.2), (0.44, 0.4), (0.435, 0.7), (0.43, 1.0), (0.425, 1.3)]
SHORT = [(0.49, 0), (0.47, 0.2), (0.44, 0.4)]

# z, x, y, yaw, pitch and roll of the second antenna; and the ground, height, elevation and roll of the first.
PAIRS = [
    (2, 0, 0, 0, 0, 0),
    (4, 0, 0, 0, 0, 0),
    (6, 2, -1, 20, -10, 30),
    (15, -4, 3, -25, 15, -50),
    (60, 5, 0, 10, 0, 0),
]
# No upright Yagi stands over the sea: near grazing nec2c is 2 dB from Sommerfeld's integral there.
SITES = [
    (13, 0.005, 5, 0, 0),
    (13, 0.005, 5, 0, 90),
    (13, 0.005, 3, 10, 90),
    (5, 0.001, 8, -10, 0),
    (80, 5, 4, 5, 0),
    (13, 0.005, 6, -10, 90),
    (13, 0.005, 1.5, 0, 90),
    (80, 0.01, 14, -15, 90),
    (80, 0.01, 5, -5, 90),
    (3, 0.0001, 4, 0, 90),
]
PLACES = np.array([(x, y, z) for x in (0, 4) for y in (0.5, 1, 2, 4, 7) for z in (12, 20, 35, 60)], float)


def about(axis, degrees):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.roll([[1, 0, 0], [0, c, -s], [0, s, c]], 2 * ["xyz".index(axis)], (0, 1))


def wires(yagi, first_tag, turn=None, shift=(0, 0, 0)):
    turn = np.eye(3) if turn is None else turn
    cards = ""
    for n, (length, place) in enumerate(yagi):
        ends = [turn @ (side * length / 2, 0, place - yagi[-1][1]) + shift for side in (-1, 1)]
        cards += f"GW {first_tag + n} {SEGMENTS} {' '.join(f'{v:.5f}' for v in np.ravel(ends))} 0.002\n"
    return cards


def nec(geometry, cards, ground="GE 0\n"):
    """NEC's output for 1 V on the second wire, with its input current and power."""
    with tempfile.TemporaryDirectory() as folder:
        deck = f"CE\n{geometry}{ground}FR 0 1 0 0 299.792458 0\n{cards[0]}EX 0 2 {FEED} 0 1 0\n{cards[1]}EN\n"
        Path(folder, "in").write_text(deck)
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True)
        text = Path(folder, "out").read_text()
    fed = rows(text, "ANTENNA INPUT PARAMETERS", 11)[0]
    return text, fed[4] + 1j * fed[5]


def rows(text, title, width):
    """The rows of so many numbers under each such title of NEC's output."""
    found = []
    for part in text.split(title)[1:]:
        start = len(found)
        for words in map(str.split, part.splitlines()):
            if len(words) == width and words[0][-1].isdigit():
                found.append([float(word) for word in words])
            elif len(found) > start:
                break
    return np.array(found)


def fields(text):
    near = rows(text, "NEAR ELECTRIC FIELDS", 9)
    return near[:, :3], near[:, 3::2] * np.exp(1j * np.radians(near[:, 4::2]))


def save(name, head, table):
    np.savetxt(OUT / name, table, "%.5g", ",", header=NOTE + head, comments="")


def scan(name, yagi):
    """Writes a Yagi's scan for an input of 1 W, and returns its impedance."""
    text, current = nec(wires(yagi, 1), ("", "NE 0 41 41 1 -9.6 -9.6 1 0.48 0.48 0\n"))
    places, e = fields(text)
    e = e / np.sqrt(current.real / 2)
    head = "# frequency: 299.792458 MHz\n# distance: 1 m\n# diameter: 0.5 m\n# input power: 1 W\nx [m],y [m],"
    names = ",".join(f"{c} {part} [V/m]" for c in ("ex", "ey") for part in ("re", "im"))
    save(name, head + names, np.c_[places[:, :2], e[:, 0].real, e[:, 0].imag, e[:, 1].real, e[:, 1].imag])
    return 1 / current


def s21_db(pose, first, second):
    """Each port has the conjugate of its antenna's own impedance, so this holds every multiple reflection."""
    z, x, y, yaw, pitch, roll = pose
    turn = about("x", 180) @ about("y", yaw) @ about("x", -pitch) @ about("z", roll)
    loads = "".join(f"LD 4 {tag} {FEED} {FEED} {own.real} {-own.imag}\n" for tag, own in ((2, first), (22, second)))
    text, _ = nec(wires(LONG, 1) + wires(SHORT, 21, turn, (x, y, z)), (loads, "XQ\n"))
    currents = rows(text, "CURRENTS AND LOCATION", 10)
    return 10 * np.log10(currents[currents[:, 1] == 22][FEED - 1, 8] ** 2 * 4 * first.real * second.real)


def over_ground(site):
    """|E| at the places, for 1 W. NEC's ground is its plane z = 0, so its x, y and z are the site's z, x and y."""
    epsilon, sigma, height, elevation, roll = site
    to_nec = np.roll(np.eye(3), 1, 0)
    turn = to_nec @ about("x", -elevation) @ about("z", roll)
    points = "".join(f"NE 0 1 1 1 {z} {x} {y} 0 0 0\n" for x, y, z in PLACES)
    text, current = nec(wires(LONG, 1, turn, (0, 0, height)), ("", points), f"GE -1\nGN 2 0 0 0 {epsilon} {sigma}\n")
    return np.c_[
        np.tile(site, (len(PLACES), 1)), PLACES, np.linalg.norm(fields(text)[1], axis=1) / np.sqrt(current.real / 2)
    ]


def main():
    OUT.mkdir(exist_ok=True)
    first, second = scan("long.csv", LONG), scan("short.csv", SHORT)
    save("pairs.csv", "z,x,y,yaw,pitch,roll,s21 [dB]", [(*pose, s21_db(pose, first, second)) for pose in PAIRS])
    save(
        "ground.csv",
        "epsilon,sigma,height,elevation,roll,x,y,z,e [V/m]",
        np.vstack([over_ground(site) for site in SITES]),
    )


if __name__ == "__main__":
    main()

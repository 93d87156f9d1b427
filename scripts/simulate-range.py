#!/usr/bin/env python3
"""Writes the simulated scans and tables of testdata/range/, on which the manual's recipes run.

Each antenna is an array of short dipoles along y, with a second dipole a quarter of a wavelength behind each
to cancel the back lobe. Its field and its gain are known in closed form. Needs NumPy.
"""

from pathlib import Path

import numpy as np

OUT = Path(__file__).resolve().parent.parent / "testdata" / "range"
C, PITCH, DISTANCE = 299792458.0, 0.014, 0.06
FREQUENCIES = (9.5e9, 10e9, 10.5e9)
AXIS = (np.arange(33) - 16) * 0.014
HEAD = "# Simulated by scripts/simulate-range.py\n"


def dipoles(side, k, squint):
    """Places and currents. The taper is a cosine on a pedestal, and the squint is in azimuth, in degrees."""
    line = (np.arange(side) - (side - 1) / 2) * PITCH
    x, y = (v.ravel() for v in np.meshgrid(line, line))
    taper = np.prod([0.15 + 0.85 * np.cos(np.pi * v / (side * PITCH)) ** 2 for v in (x, y)], axis=0)
    weights = taper * np.exp(-1j * k * x * np.sin(np.radians(squint)))
    places = np.concatenate([np.column_stack([x, y, 0 * x + z]) for z in (0, -np.pi / 2 / k)])
    return places, np.concatenate([weights, 1j * weights])


def intensity(places, currents, k, directions):
    return abs(np.exp(1j * k * directions @ places.T) @ currents) ** 2 * (1 - directions[:, 1] ** 2)


def mean_intensity(places, currents, k):
    w, weights = np.polynomial.legendre.leggauss(80)
    phi, cosine = (v.ravel() for v in np.meshgrid(np.arange(120) * np.pi / 60, w))
    sine = np.sqrt(1 - cosine**2)
    values = intensity(places, currents, k, np.column_stack([sine * np.cos(phi), sine * np.sin(phi), cosine]))
    return values.reshape(80, 120).mean(axis=1) @ weights / 2


def scan(name, side, loss_db=0.0, squint=0.0, phase=0.0):
    """Writes Ey as one receiver reads it, with noise, and returns the gain on the axis at each frequency."""
    random = np.random.default_rng(len(name))
    x, y = (v.ravel() for v in np.meshgrid(AXIS, AXIS))
    rows, gains = [], []
    for frequency in FREQUENCIES:
        k = 2 * np.pi * frequency / C
        places, currents = dipoles(side, k, squint)
        currents *= 10 ** (-loss_db / 20) * np.exp(1j * np.radians(phase)) / mean_intensity(places, currents, k) ** 0.5
        gains.append(10 * np.log10(intensity(places, currents, k, np.array([[0, 0, 1.0]]))[0]))
        offsets = np.column_stack([x, y, 0 * x + DISTANCE])[:, None] - places
        r = np.linalg.norm(offsets, axis=2)
        q, along = 1 / (1j * k * r), (offsets[..., 1] / r) ** 2
        field = 1e-3 * (np.exp(-1j * k * r) / r * (1 + q + q * q - along * (1 + 3 * q + 3 * q * q))) @ currents
        field += 2e-5 * random.normal(size=(len(x), 2)) @ [1, 1j]
        level, angle = 20 * np.log10(abs(field)), np.degrees(np.angle(field))
        rows.append(np.column_stack([0 * x + frequency / 1e9, 1e3 * x, 1e3 * y, level, angle]))
    header = (
        f"{HEAD}# distance: {1e3 * DISTANCE:g} mm\n# diameter: {1e3 * side * PITCH:g} mm\n# polarisation: y\n"
        "frequency [GHz],x [mm],y [mm],amplitude [dB],phase [deg]"
    )
    np.savetxt(OUT / name, np.concatenate(rows), fmt="%g,%.0f,%.0f,%.3f,%.2f", header=header, comments="")
    return gains


if __name__ == "__main__":
    OUT.mkdir(exist_ok=True)
    print("true realised gains, dBi:", np.round(scan("unit.csv", 12, loss_db=0.7), 3))
    scan("unit-with-radome.csv", 12, loss_db=1.5, squint=1.0, phase=-35)
    table = "".join(f"{f / 1e9:g},{gain:.3f}\n" for f, gain in zip(FREQUENCIES, scan("standard.csv", 8)))
    (OUT / "standard-gain.csv").write_text(f"{HEAD}frequency [GHz],gain [dBi]\n{table}")
    (OUT / "unit.s1p").write_text("! Simulated\n# GHz S DB R 50\n9 -14 20\n10 -14 -60\n11 -14 -140\n")
    (OUT / "spec.csv").write_text(
        "figure,min,max,from,to\ngain_dbi,22,,,\nbeamwidth_az_deg,11,14,9.9GHz,10.1GHz\n"
        "azimuth_deg,-0.5,0.5,,\nhighest_side_lobe_db,,-25,,\n"
    )
    (OUT / "mask.csv").write_text("angle [deg],level [dB]\n20,-20\n35,-28\n55,-28\n")

"""What a lab would write for equivalent sources: dense matrices in NumPy, as a speed baseline.

usage: peer_sources.py reconstruct PLANE.csv...   Tikhonov by SVD, damped by generalised cross-validation
       peer_sources.py retrieve PLANE.csv...      L-BFGS on the amplitudes, from three focal lengths

The planes are benchmark.py's. Sources lie 0.4 wavelengths apart on a disc as wide as the scan.
"""

import sys
from pathlib import Path

import exact
import numpy as np
from scipy import optimize


def operator(planes, frequency):
    """The matrix from sources to the planes' samples, those samples, and the sources' squared radii."""
    k = 2 * np.pi * frequency / exact.C
    rows = np.vstack([np.c_[t[t[:, 2] == frequency], np.full((t[:, 2] == frequency).sum(), z)] for t, z in planes])
    radius, step = rows[:, 0].max(), 0.8 * np.pi / k
    lattice = step * (np.indices((99, 99)).reshape(2, -1) - 49)
    sx, sy = lattice[:, np.hypot(*lattice) <= radius]
    z = rows[:, 5:]
    r = np.sqrt((rows[:, :1] - sx) ** 2 + (rows[:, 1:2] - sy) ** 2 + z * z)
    return z * (1 + 1j * k * r) * np.exp(-1j * k * r) / r**3, rows[:, 3] + 1j * rows[:, 4], sx * sx + sy * sy


def tikhonov(a, b):
    left, values, right = np.linalg.svd(a, full_matrices=False)
    parts = b @ left.conj()
    passed = 1 / (1 + (np.geomspace(1e-4, 0.3, 36)[:, None] * values[0] / values) ** 2)
    misfit = np.vdot(b, b).real - (passed * (2 - passed)) @ abs(parts) ** 2
    best = passed[np.argmin(misfit / (len(b) - passed.sum(1)) ** 2)]
    return (best * parts / values) @ right.conj()


def phase(a, size, start):
    back = a.conj().T.copy()

    def cost(packed):
        sources = packed.view(complex)
        field = a @ sources
        left = field * (1 - size / abs(field))
        return np.vdot(left, left).real + 4e-4 * packed @ packed, 2 * (back @ left + 4e-4 * sources).view(float)

    start *= np.linalg.norm(size) / np.linalg.norm(a @ start)
    return optimize.minimize(cost, start.view(float), jac=True, method="L-BFGS-B", options={"maxiter": 400})


if __name__ == "__main__":
    planes = [
        (np.loadtxt(name, delimiter=",", skiprows=2), float(Path(name).read_text().split()[2])) for name in sys.argv[2:]
    ]
    for frequency in np.unique(planes[0][0][:, 2]):
        if sys.argv[1] == "reconstruct":
            tikhonov(*operator(planes[:1], frequency)[:2])
        else:
            a, b, squares = operator(planes, frequency)
            a /= np.linalg.norm(a, 2)
            for curvature in -3, 0, 3:
                phase(a, abs(b), np.exp(1j * np.pi * frequency / exact.C * curvature * squares))

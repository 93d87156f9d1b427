#!/usr/bin/env python3
"""Writes the simulated scans in testdata/, and one asymmetric field in every input format.

Needs NumPy, SciPy, netCDF4 and openpyxl. The files are written here, not by Nearzone, so that the
readers are tested against something independent of them.
"""

import gzip
from pathlib import Path

import exact
import netCDF4
import numpy as np
import openpyxl
from scipy import io

ROOT = Path(__file__).resolve().parent.parent / "testdata"
FREQ = 10e9
WAVE = exact.C / FREQ


def horn():
    """An 8-wavelength array of Huygens sources, tapered and squinted, scanned at two ranges with noise."""
    grid = np.arange(-8, 9) * WAVE / 2
    sx, sy = np.meshgrid(grid, grid)
    r2 = (sx**2 + sy**2) / (4 * WAVE) ** 2
    aperture = (r2 <= 1) * (1 - 0.7 * r2) * np.exp(-2j * np.pi / WAVE * 0.04 * sx)
    axis = np.arange(-24, 25) * 0.014
    x, y = np.meshgrid(axis, axis)
    noise = np.random.default_rng(1)
    for name, z in [("scan.csv", 0.09), ("measured.csv", 0.6)]:
        field = exact.direct_sum(aperture, grid, grid, FREQ, zip(x.ravel(), y.ravel(), 0 * x.ravel() + z))
        field += 1e-3 * (noise.normal(size=x.size) + 1j * noise.normal(size=x.size))
        head = f"# Simulated scan of a 240 mm aperture, with noise\n# frequency: 10 GHz\n# distance: {z * 1e3:g} mm\n# diameter: 240 mm\nx [mm],y [mm],re,im"
        np.savetxt(
            ROOT / name,
            np.c_[1e3 * x.ravel(), 1e3 * y.ravel(), field.real, field.imag],
            fmt=["%g", "%g", "%.5f", "%.5f"],
            delimiter=",",
            header=head,
            comments="",
        )


def formats():
    out = ROOT / "formats"
    (out / "touchstone").mkdir(parents=True, exist_ok=True)
    xs, ys, z = np.arange(-3, 4) * 0.012 + 0.006, np.arange(-2, 3) * 0.014, 0.03
    x, y = np.meshgrid(xs, ys)
    ex = exact.beam(x, y, z, FREQ, WAVE, (0.01, -0.005), (0.2, -0.1))
    ey, ez = 0.3j * ex[::-1], 0.1 * ex
    db, deg = 20 * np.log10(abs(ex)), np.angle(ex, deg=True)
    n = x.size

    def rows(*columns, sep=" ", order="C"):
        table = np.column_stack([np.broadcast_to(c, x.shape).ravel(order) for c in columns])
        return "".join(sep.join(f"{v: .9E}" for v in row) + "\n" for row in table)

    def parts(*fields):
        return [part for f in fields for part in (f.real, f.imag)]

    vector = parts(ex, ey, ez)
    polar = [p for f in (ex, ey, ez) for p in (abs(f), np.angle(f, deg=True))]
    table = "# frequency: 10 GHz\n# distance: 30 mm\nx [mm],y [mm],re,im\n" + rows(
        1e3 * x, 1e3 * y, *parts(ex), sep=","
    )
    texts = {
        "table.csv": table,
        "plain.txt": rows(x, y, db, deg, sep="\t", order="F"),
        "sweep.txt": "Simulated sweep\nPOINTS\tX(mm)\tY(mm)\tZ(mm)\tMEASURE(REAL)\tMEASURE(IMAGINARY)\nFrequency, X, Y, Z, 9e9, 9e9, 10e9, 10e9\n"
        + "".join(
            f"Point {i + 1} , {r}\n"
            for i, r in enumerate(rows(1e3 * x, 1e3 * y, 30, *parts(ey, ex), sep=", ").splitlines())
        ),
        "nsi.txt": "Near-field amplitude, simulated\nNSI2000 layout\nSelected beam(s) 1 of 1\nBeam  Frequency  Z axis\n1  10.0000000  GHz  0.5000000  m\n\n"
        "Near-field setup:\n X (meters)\n  Span = 0.072  m, #pts = 7\n Y (meters)\n  Span = 0.056  m, #pts = 5\n Aut Width/Height: 0.030  m, 0.020  m\n"
        " Probe-to-AUT spacing: 0.030  m\n\n X (meters)  Y (meters)  Amp  Phase  Pol-1 Data starts on next line:\n"
        + rows(x, y, db, deg)
        + "\n X (meters)  Y (meters)  Amp  Phase  Pol-2 Data starts on next line:\n"
        + rows(x, y, 20 * np.log10(abs(ey)), np.angle(ey, deg=True)),
        "grasp.grd": f"Field data in grid\nFREQUENCIES [GHz]:\n 0.1E+02\n++++\n1\n1 3 3 3\n0 0\n{xs[0]} {ys[0]} {xs[-1]} {ys[-1]}\n7 5 0\n"
        + rows(*vector),
        "feko.efe": "##File Type: Electric near field\n##File Format: 4\n** simulated\n\n#Frequency: 1.0E+010\n#Coordinate System: Cartesian\n#No. of X Samples: 7\n"
        '#No. of Y Samples: 5\n#No. of Z Samples: 1\n#No. of Header Lines: 1\n# "X" "Y" "Z" "Re(Ex)" "Im(Ex)" "Re(Ey)" "Im(Ey)" "Re(Ez)" "Im(Ez)"\n'
        + rows(x, y, z, *vector),
        "cst.txt": "   x [mm]   y [mm]   z [mm]"
        + "".join(f"   E{c}{p} [V/m]" for p in ("Re", "Im") for c in "xyz")
        + "\n"
        + "-" * 120
        + "\n"
        + rows(1e3 * x, 1e3 * y, 30, *vector[0::2], *vector[1::2]),
        "hfss.fld": 'Grid Output Min: [-30mm -28mm 30mm] Max: [42mm 28mm 30mm] Grid Size: [12mm 14mm 0mm]\nX, Y, Z, Complex Vector data "<Ex,Ey,Ez>"\n'
        + rows(x, y, z, *vector, order="F"),
        "hfss.nfd": "#Index, X, Y, Z, Ex(real, imag), Ey(real, imag), Ez(real, imag), Hx(real, imag), Hy(real, imag), Hz(real, imag)\nFrequencies 2\n"
        + "".join(
            f"Frequency {f:e}\n"
            + rows(np.arange(1, n + 1).reshape(x.shape), x, y, z, *parts(e, ey, ez, ez, ez, ez), sep=", ")
            for f, e in ((9e9, ey), (FREQ, ex))
        ),
        "nec.out": "NUMERICAL ELECTROMAGNETICS CODE layout, simulated\n FREQUENCY : 1.0000E+04 MHz\n -------- NEAR ELECTRIC FIELDS --------\n - LOCATION -\n X Y Z\n METERS\n"
        + rows(x, y, z, *polar)
        + "\n TOTAL RUN TIME: 1 msec\n",
        "positions.csv": "file,x [mm],y [mm]\n"
        + "".join(f"x{1e3 * a:.0f}_y{1e3 * b:.0f}.s2p,{1e3 * a:.0f},{1e3 * b:.0f}\n" for a, b in zip(x.flat, y.flat)),
    }
    for a, b, level, phase in zip(x.flat, y.flat, db.flat, deg.flat):
        texts[f"touchstone/x{1e3 * a:.0f}_y{1e3 * b:.0f}.s2p"] = (
            f"! simulated\n#MHz S DB R 50\n10000 -20 0 {level:.8f} {phase:.8f} -60 0 -20 0\n"
        )
    for name, text in texts.items():
        (out / name).write_text(text)
    (out / "table.csv.gz").write_bytes(gzip.compress(table.encode(), mtime=0))
    io.savemat(
        out / "arrays.mat",
        {"px": 100 * x.T, "py": 100 * y.T, "mag": db.T, "phase": deg.T, "freq": FREQ},
        do_compression=True,
    )
    io.savemat(out / "plain.mat", {"x": xs, "y": ys, "E": ex, "freq": FREQ})
    np.save(out / "table.npy", np.asfortranarray(np.c_[x.ravel(), y.ravel(), ex.real.ravel(), ex.imag.ravel()]))
    np.savez_compressed(out / "arrays.npz", x=xs, y=ys, field=ex, frequency=FREQ)
    book = openpyxl.Workbook()
    book.properties.creator = None
    for row in [
        ["frequency", "10 GHz"],
        ["distance", "30 mm"],
        [],
        ["X (mm)", "Y (mm)", "Amplitude (dB)", "Phase (deg)"],
        *zip(1e3 * x.ravel(), 1e3 * y.ravel(), db.flat, deg.flat),
    ]:
        book.active.append(row)
    book.save(out / "table.xlsx")
    for name, form in [("classic.nc", "NETCDF3_CLASSIC"), ("hdf5.nc", "NETCDF4")]:
        with netCDF4.Dataset(out / name, "w", format=form) as file:
            file.frequency = FREQ
            for axis, values in (("x", xs), ("y", ys)):
                file.createDimension(axis, len(values))
                file.createVariable(axis, "f8", (axis,))[:] = 1e3 * values
                file[axis].units = "mm"
            for part, values in (("re", ex.real), ("im", ex.imag)):
                file.createVariable(part, "f8", ("x", "y"), zlib=form == "NETCDF4")[:] = values.T

    # The far field of a short dipole along x, a quarter wavelength along y.
    theta, phi = np.radians(np.meshgrid(np.arange(0, 91, 15), np.arange(0, 360, 45)))
    shift = np.exp(0.5j * np.pi * np.sin(theta) * np.sin(phi))
    x = theta
    components = parts(np.cos(theta) * np.cos(phi) * shift, -np.sin(phi) * shift)
    (out / "dipole.ffe").write_text(
        "##File Type: Far field\n#Frequency: 1.0E+010\n#Coordinate System: Spherical\n#No. of Theta Samples: 7\n#No. of Phi Samples: 8\n#No. of Header Lines: 1\n"
        '# "Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)"\n'
        + rows(np.degrees(theta).round(), np.degrees(phi).round(), *components)
    )
    lines = rows(*components).splitlines(True)
    (out / "dipole.grd").write_text(
        "Field data in grid\n++++\n1\n1 1 2 7\n0 0\n0 0 315 90\n8 7 0\n" + rows(*components, order="F")
    )
    (out / "dipole.cut").write_text(
        "".join(f"Field data in cuts\n0 15 7 {45 * c} 1 1 2\n" + "".join(lines[7 * c : 7 * c + 7]) for c in range(8))
    )


if __name__ == "__main__":
    horn()
    formats()

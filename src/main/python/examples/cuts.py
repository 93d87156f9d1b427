"""Plots a scan's predicted cuts against a plane that was measured further out.

usage: python cuts.py testdata/scan.csv testdata/measured.csv cuts.png
"""

import sys

import matplotlib.pyplot as plt
import nearzone
import numpy as np

scan, measurement, picture = sys.argv[1:]

# convert reads any format. A sweep is shown at its first frequency.
measured = nearzone.convert(measurement).xy_field.isel(frequency=0, component=0, z=0)
frequency, z = float(measured.frequency), float(measured.z)
peak = measured.isel(abs(measured).argmax(...))
predicted = nearzone.predict(scan, freq=frequency, z=z, through=(float(peak.x), float(peak.y)), step="0.1lambda")

# The two planes may have had different cables, so the gain that compare fits is taken out.
fit = nearzone.compare(scan, measurement, freq=frequency)["results"][0]
gain = 10 ** (fit["gain_db"] / 20) * np.exp(1j * np.radians(fit["phase_deg"]))

figure, panels = plt.subplots(2, 2, sharex="col", figsize=(10, 6), layout="constrained")
for column, (along, across) in enumerate((("x", "y"), ("y", "x"))):
    cut = predicted[f"{along}z_field"].isel(frequency=0, component=0, z=0)
    points = measured.sel({across: float(peak[across])}) / gain
    for field, style, label in (cut, "-", "predicted"), (points, ".", "measured"):
        panels[0, column].plot(field[along], 20 * np.log10(abs(field) / abs(peak.item() / gain)), style, label=label)
        panels[1, column].plot(field[along], np.degrees(np.angle(field)), style)
    panels[0, column].set(ylabel="dB from the measured peak")
    panels[1, column].set(xlabel=f"{along} [m]", ylabel="phase [deg]")
panels[0, 0].legend()
figure.suptitle(f"z = {z:g} m, {frequency / 1e9:g} GHz: error signal {fit['error_db']:.1f} dB")
figure.savefig(picture)

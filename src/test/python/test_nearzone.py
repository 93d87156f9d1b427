"""The Python package, against a simulated beam that is known in closed form."""

import inspect
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nearzone
import numpy as np
import pytest
import tomllib
import xarray as xr

ROOT = Path(__file__).resolve().parents[3]
SCAN, MEASURED = ROOT / "testdata/scan.csv", ROOT / "testdata/measured.csv"
X, Y = 0.014 * np.arange(-24, 25), 0.014 * np.arange(-20, 21)
GRID = {"spacing": 0.014, "freq": 10e9, "distance": 0.09}

pytestmark = pytest.mark.filterwarnings("ignore::nearzone.NearzoneWarning")


def beam(x, y, z, hertz=10e9):
    """A point source at a complex position, tilted in x and off the axis in y."""
    k = 2 * np.pi * hertz / 299792458
    b = k * 0.07**2 / 2
    r = np.sqrt((x + 0.1j * b) ** 2 + (y - 0.02) ** 2 + (z + 1j * b * np.sqrt(0.99)) ** 2)
    return 1j * b * np.exp(-1j * k * r - k * b) / r


def plane(z=0.09, x=X, y=Y):
    return beam(*np.meshgrid(x, y), z)


def labelled(z=0.09):
    return xr.DataArray(plane(z), coords={"y": Y, "x": X}, attrs={"frequency": 10e9, "distance": z})


def assert_beam(result, component=0, gain=1):
    for cut, truth in (
        (result.xz_field, beam(result.x, 0, result.z, result.frequency)),
        (result.yz_field, beam(0, result.y, result.z, result.frequency)),
    ):
        assert abs(cut.isel(component=component) - gain * truth).max() < 1e-4 * abs(truth).max()


def java():
    return nearzone._process.BRIDGE._process.pid


def is_running(pid):
    state = subprocess.run(["ps", "-ostat=", str(pid)], capture_output=True, text=True, check=False).stdout
    return state.strip()[:1] not in ("", "Z")


def test_a_path_gives_complex_values_with_coordinates_and_units():
    result = nearzone.predict(SCAN, z=[0.5, 1.0], span="1.4m", power=10)
    assert result.xz_field.dims == ("frequency", "component", "z", "x")
    assert result.xz_field.dtype.kind == "c"
    assert (result.xz_field.units, result.x.units, list(result.z.values)) == ("V m-1", "m", [0.5, 1.0])
    assert result.error_estimate_db.item() < -80
    assert nearzone.record(result)["outputs"] == []


@pytest.mark.parametrize(
    ("scan", "options"),
    [
        (plane(), GRID),
        (plane(y=X), GRID),
        (np.asfortranarray(plane()).astype(np.complex64), GRID),
        (labelled(), {}),
        (labelled().T[::-1], {}),
        (labelled().rename("E").to_dataset(), {"freq": "10GHz", "distance": "90mm"}),
        (
            labelled().assign_coords(x=1e3 * X, y=1e3 * Y).drop_attrs(),
            {"length_unit": "mm", "freq": 10e9, "distance": 0.09},
        ),
        (
            labelled()
            .assign_coords(x=("x", 1e2 * X, {"units": "cm"}), y=("y", 1e2 * Y, {"units": "cm"}))
            .assign_attrs(distance="9 cm"),
            {},
        ),
    ],
)
def test_arrays_of_every_form_give_the_beam(scan, options):
    assert_beam(nearzone.predict(scan, z=np.linspace(0.4, 1, 3), **options))


def test_a_sweep_and_two_polarisations():
    hertz = xr.DataArray(np.array([9, 10]) * 10**9, dims="frequency")
    sweep = beam(labelled().x, labelled().y, 0.09, hertz.assign_coords(frequency=hertz))
    assert_beam(nearzone.predict(sweep, distance=0.09, z=1))
    assert_beam(nearzone.predict((plane(), 2j * plane()), z=1, **GRID), 1, 2j)
    assert_beam(nearzone.predict(plane(), pol2=2j * plane(), z=1, **GRID), 1, 2j)
    assert_beam(nearzone.predict(xr.concat([labelled(), 2j * labelled()], "component"), z=1), 1, 2j)


def test_a_result_can_be_passed_back_whole_or_in_part(tmp_path):
    ahead = nearzone.predict(labelled(), z=[0.15, 0.2], planes=True)
    assert_beam(nearzone.predict(ahead.xy_field.sel(z=0.15).squeeze(), z=1))
    assert_beam(nearzone.predict(nearzone.convert(labelled()), z=1))
    cuts = nearzone.predict(labelled(), z=[0.3, 0.5])
    for measured in labelled(0.3), cuts:
        assert nearzone.compare(labelled(), measured)["worst_error_db"] < -70
    nearzone.plot(cuts, output=tmp_path / "cuts.svg")
    assert "z = 0.3 m" in (tmp_path / "cuts.svg").read_text()
    far = nearzone.farfield(labelled())
    assert far.azimuth_deg.item() == pytest.approx(np.degrees(np.arcsin(0.1)), abs=1e-3)
    assert_beam(nearzone.predict(pattern=far, z=1))


def test_listed_points_and_repeated_flags():
    places = np.array([[0, 0, 0.4], [-0.05, 0.02, 0.7]])
    field = nearzone.predict(labelled(), points=places).point_field.squeeze()
    assert abs(field - beam(*places.T)).max() < 1e-4
    for at, count in (places, 2), ([(0, 0, 1), "0,0,2m"], 2), ((0, 0, 1), 1), ("0,0,1", 1):
        assert len(nearzone.hazard(labelled(), power=1, limit=10, at=at)["worst_places"]) == count


def test_two_gaussian_beams_couple_as_their_modes_overlap():
    waist, k = 0.07, 2 * np.pi * 10e9 / 299792458
    aperture = np.exp(-(X**2 + Y[:, None] ** 2) / waist**2) + 0j
    grid = {**GRID, "distance": 0, "polarisation": "x"}
    rows = nearzone.couple(aperture, aperture, z=[1, 3], offset=(0, 0), first={"diameter": 0.3}, **grid)
    for row in rows["results"][0]["coupling"]:
        # The paraxial formula is good to about 4/(kw)², which is 0.08 dB.
        assert row["s21_db"] == pytest.approx(-10 * np.log10(1 + (row["z_m"] / (k * waist**2)) ** 2), abs=0.1)


def test_beams_add_and_the_ground_reflects():
    def distance(*scans, **options):
        return nearzone.hazard(*scans, power=100, limit=10, **options)["results"][0]["safe_distance_m"]

    alone = distance(labelled())
    assert distance(labelled(), labelled(), beams="sum") == pytest.approx(np.sqrt(2) * alone, rel=0.01)
    assert distance(labelled(), mount=(0.5, 0), ground="perfect") == pytest.approx(2 * alone, rel=0.06)
    field = nearzone.predict(labelled(), z=2, mount=(1, 0), ground="none", through=(0, 1), span=0.1).xz_field
    assert abs(field.squeeze() - beam(field.x, 0, 2)).max() < 1e-4


def test_another_output_is_written_as_well_and_a_missed_limit_is_a_result(tmp_path):
    (tmp_path / "spec.csv").write_text("directivity_dbi,40\n")
    far = nearzone.farfield(SCAN, output=tmp_path / "far.html", about={"Serial": 1042}, spec=tmp_path / "spec.csv")
    assert "1042" in (tmp_path / "far.html").read_text()
    assert (far.far_field.dtype.kind, far.attrs["outcome"], nearzone.record(far)["status"]) == ("c", "fail", 3)
    assert nearzone.compare(SCAN, MEASURED, fail_above=-90)["status"] == 3


def test_every_other_command(tmp_path):
    model = {"diameter": 0.3, "freq": 10e9}
    assert nearzone.aperture(**model, taper="parabolic:1")["results"][0]["taper_efficiency"] == pytest.approx(0.75)
    assert "span_m" in str(nearzone.plan(**model, angle=60))
    assert nearzone.nomograph(output=tmp_path / "chart.csv")["outputs"] == [str(tmp_path / "chart.csv")]
    assert nearzone.inspect(labelled())["nx"] == len(X)
    assert nearzone.diff(labelled(), 2 * labelled(), freq=10e9, distance=0.09)["results"][0][
        "gain_change_db"
    ] == pytest.approx(6.02, abs=0.01)
    aperture = nearzone.hologram(labelled()).xy_field
    assert abs(aperture.sel(x=0, y=0, method="nearest").item() - beam(0, 0, 1e-9)) < 2e-3

    assert len(nearzone.elements(labelled(), layout=np.array([[0, 0], [0.02, 0]]))["results"][0]["elements"]) == 2
    retrieved = nearzone.retrieve(
        *(abs(labelled(z)).assign_attrs(frequency=10e9, distance=z, units="1") for z in (0.09, 0.6)), values="mag-deg"
    )
    assert retrieved.xy_field.shape[-2:] == plane().shape
    assert nearzone.batch(SCAN, MEASURED, out=tmp_path / "out", command="predict", keywords={"z": [1, 2]})["files"] == 2
    assert len(list((tmp_path / "out").glob("*.nc"))) == 2
    with nearzone.view(labelled(), no_open=True) as bench, urllib.request.urlopen(bench.address) as page:
        assert b"<title>Nearzone" in page.read()
    with pytest.raises(nearzone.InputError, match="no such file"):
        nearzone.view("absent.csv", no_open=True)


def test_each_command_is_a_function_with_its_flags():
    listing = subprocess.run(
        [nearzone._process.launcher(), "--help"], capture_output=True, text=True, check=True
    ).stdout
    commands = {line.split()[0] for line in listing.splitlines() if line.startswith("  ")}
    assert "predict" in commands
    assert commands <= set(nearzone.__all__)
    assert "length_unit" in inspect.signature(nearzone.predict).parameters
    assert "span: Full width" in nearzone.predict.__doc__
    version = subprocess.check_output([nearzone._process.launcher(), "--version"], text=True).split()[1]
    assert tomllib.loads((ROOT / "src/main/python/pyproject.toml").read_text())["project"]["version"] == version


def test_warnings_and_errors_are_pythons_own():
    with pytest.warns(nearzone.NearzoneWarning, match="Give it with `distance`") as caught:
        nearzone.predict(plane(), spacing=0.014, freq=10e9, z=1)
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"absent\.csv: there is no such file"):
        nearzone.inspect("absent.csv")
    with pytest.raises(nearzone.InputError, match="`spacing`"):
        nearzone.predict(plane(), freq=10e9, z=1)
    with pytest.raises(nearzone.InputError, match="missing or not a finite"):
        nearzone.predict(np.ma.masked_where(abs(plane()) > 0.9, plane()), z=1, **GRID)
    for wrong in {"spam": 1}, {"planes": "no"}, {"span": []}, {"span": 1j}:
        with pytest.raises(TypeError):
            nearzone.predict(SCAN, z=1, **wrong)
    with pytest.raises(nearzone.InputError, match="`span`"):
        nearzone.predict(SCAN, z=1, span="--plot=x.png")


def test_one_process_serves_every_thread_and_follows_the_working_folder(tmp_path, monkeypatch):
    nearzone.inspect(SCAN)
    first = java()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda z: nearzone.predict(SCAN, z=z).z.item(), range(1, 9))) == list(range(1, 9))
    assert java() == first
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert [one["nx"] for one in pool.map(nearzone.inspect, [SCAN, MEASURED])] == [49, 49]
    assert java() == first
    monkeypatch.chdir(tmp_path)
    nearzone.convert(labelled(), output="-é's.csv")
    assert_beam(nearzone.predict("-é's.csv", z=1))
    assert not is_running(first)


def test_an_interrupt_stops_the_work_and_the_next_call_gets_its_own_answer():
    nearzone.inspect(SCAN)
    first = java()
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        nearzone.predict(SCAN, z="0.2m:90m:900", span=100, step=0.1, method="collapse")
    assert not is_running(first)
    assert nearzone.predict(SCAN, z=2).z.item() == 2


@pytest.mark.parametrize("ending", ["", "os.kill(os.getpid(), 9)"])
def test_java_ends_with_python(ending):
    script = f"import os, nearzone; nearzone.inspect({str(SCAN)!r}); print(nearzone._process.BRIDGE._process.pid, flush=True); {ending}"
    pid = int(subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, check=False).stdout)
    for _ in range(200):
        if not is_running(pid):
            return
        time.sleep(0.05)
    pytest.fail("Java still runs")


def test_the_worked_example(tmp_path):
    example = ROOT / "src/main/python/examples/cuts.py"
    subprocess.run([sys.executable, example, SCAN, MEASURED, tmp_path / "cuts.svg"], check=True)
    assert "error signal" in (tmp_path / "cuts.svg").read_text()

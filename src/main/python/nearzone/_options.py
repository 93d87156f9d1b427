"""Each command's keywords. This file is made from the commands' own flags, so do not edit it.

After a flag changes, write it again with: mvn test -Dtest=PythonOptionsTest -Drewrite
"""

# fmt: off
from typing import Annotated, TypedDict

from ._values import File, Output, Several, Switch, Value


class ModelFlags(TypedDict, total=False):
    width: Annotated[Value, "value", "A rectangle's size along x."]
    height: Annotated[Value, "value", "A rectangle's size along y."]
    taper: Annotated[Value, "value", "uniform, linear, parabolic:N, cosine:N, gaussian, taylor:SLL:NBAR or table:FILE."]
    edge: Annotated[Value, "value", "The edge level a in a + (1-a)F."]
    pedestal: Annotated[Value, "value", "A constant added to F."]
    blockage: Annotated[Value, "value", "The blocked fraction of the radius."]
    feed: Annotated[Value, "value", "A paraboloid's cos^N(a/2) feed."]
    f_over_d: Annotated[Value, "value", "That paraboloid's f/D."]
    focus: Annotated[Value, "value", "The focal range."]
    focus_by: Annotated[Value, "value", "phase (default), ellipsoid or defocus."]


class CommonFlags(TypedDict, total=False):
    flags: Annotated[File, "file", "Flags saved in a file, such as a lab's layout; the command line overrides them."]
    quiet: Annotated[Switch, "switch", "Print no progress, warnings or summary."]
    threads: Annotated[Value, "value", "Threads to use (default: all cores)."]


class PlanOptions(ModelFlags, CommonFlags, total=False):
    diameter: Annotated[Value, "value", "A round antenna's diameter."]
    freq: Annotated[Value, "value", "The frequency, or the ends of the band."]
    angle: Annotated[Value, "value", "How far from the beam the pattern must be valid (default: 60, or all that --travel allows)."]
    steer: Annotated[Value, "value", "Where the beam points."]
    distance: Annotated[Value, "value", "From the aperture to the probe (default: 3 of the longest wavelength)."]
    step: Annotated[Value, "value", "Between samples (default: 0.48 of the shortest wavelength)."]
    travel: Annotated[Value, "value", "The scanner's whole travel."]
    speed: Annotated[Value, "value", "The probe's speed, as in 100mm/s."]
    dwell: Annotated[Value, "value", "The time at each point, for all frequencies together."]
    output: Annotated[Output, "output", "Write the positions in the order of the scan."]
    plot: Annotated[Output, "output", "Draw the scan, as .png or .svg."]


class FileFlags(TypedDict, total=False):
    freq: Annotated[Value, "value", "Pick from the file's frequencies (default: all), or state the one it lacks."]
    distance: Annotated[Value, "value", "Aperture to scan plane; a z column adds to it."]
    diameter: Annotated[Value, "value", "The antenna's size. With no file, the diameter of a model."]
    centre: Annotated[Value, "value", "Where the antenna's centre lies (default: the scan's centre)."]
    length_unit: Annotated[Value, "value", "The unit of the file's coordinates."]
    values: Annotated[Value, "value", "re-im, db-deg, db-rad, mag-deg or mag-rad; or for linear powers, power, power-deg or power-rad."]
    value_scale: Annotated[Value, "value", "Multiply a value's two columns by these, as in 10,36 for a recorder's 10 dB and 36 degrees to the volt."]
    value_offset: Annotated[Value, "value", "Then add these."]
    phase: Annotated[File, "file", "The phases, if the scan's file holds only amplitudes."]
    columns: Annotated[Value, "value", "Each column's meaning, as in x,y,-,re,im."]
    variables: Annotated[Value, "value", "Array names, as in x=xCor,y=yCor,field=E or ex=A,ey=B, with slices such as E(:,:,2) or E[:,:,1] and dots for nesting; also table=KEY, rows=x or y, cells=pairs, sheet=NAME, file=NAME (in a zip), s=31 (Touchstone) and beam=N."]
    spacing: Annotated[Value, "value", "A grid, centred on 0, for values that have no coordinates."]
    shape: Annotated[Value, "value", "That grid's points, if the values are one flat list."]
    order: Annotated[Value, "value", "The list's faster and slower axis, as in y,-x or x,y,serpentine (default: x,y)."]
    positions: Annotated[Value, "value_or_file", "For a folder of one file per point: a pattern such as x{x}_y{y}.s2p, or a file,x,y list."]
    plane: Annotated[Value, "value", "The plane to take from a file that holds several."]
    polarisation: Annotated[Value, "value", "Which field the file holds, x or y, if it holds one."]
    conjugate: Annotated[Switch, "switch", "The file uses exp(-iwt)."]
    rms: Annotated[Switch, "switch", "Its absolute levels are rms (default for dBuV/m)."]
    peak: Annotated[Switch, "switch", "They are peak values (default for V/m)."]


class CorrectionFlags(TypedDict, total=False):
    pol2: Annotated[File, "file", "The second polarisation (Ey), if it is in its own file."]
    reconstruct: Annotated[Switch, "switch", "Fit sources on the aperture, which restores some of what missed the scan."]
    aperture: Annotated[Value, "value", "A rectangular antenna's size, in place of --diameter."]
    irregular: Annotated[Switch, "switch", "Solve for the spectrum from off-grid, missing or spoiled samples."]
    combine: Annotated[Several, "file repeated", "Another scan of the antenna at another distance; may be repeated."]
    filter_scatter: Annotated[Switch, "switch", "Remove waves that do not come from the aperture; needs --diameter."]
    backlash: Annotated[Value, "value", "Remove an offset between alternate rows or columns: auto, or its length."]
    gate: Annotated[Value, "value", "Keep only some delays of a sweep: auto, or FROM,TO as in 0ns,2ns."]
    scanner: Annotated[File, "file", "Apply the axis scales and skew that compare --learn-scanner saved."]


class BudgetFlags(TypedDict, total=False):
    uncertainty: Annotated[Switch, "switch", "Work out the scan's error budget, and use its band."]
    position_error: Annotated[Value, "value", "The probe's rms position error, sideways and in z."]
    drift: Annotated[Value, "value", "Drift over the scan, as in 0.05dB,2deg."]


class SweepFlags(TypedDict, total=False):
    csv: Annotated[Output, "output", "Write a row of figures for each frequency."]
    sweep_plot: Annotated[Output, "output", "Draw the figures against frequency, as .png or .svg."]


class InspectOptions(FileFlags, CorrectionFlags, BudgetFlags, SweepFlags, CommonFlags, total=False):
    plot: Annotated[Output, "output", "Draw the scan, and with --gate its delays, as .png or .svg."]
    save_flags: Annotated[Output, "output", "Write the flags that read this file, guesses included, for --flags."]


class AcrossFlags(TypedDict, total=False):
    span: Annotated[Value, "value", "Full width of the result (default: the scan's)."]
    step: Annotated[Value, "value", "Its spacing (default: the scan's)."]
    through: Annotated[Value, "value", "Its centre, where the cuts cross (default: the scan's centre)."]


class SiteFlags(TypedDict, total=False):
    mount: Annotated[Value, "value", "The aperture centre's height, and the axis's elevation. Places are then site coordinates, with y up from the ground."]
    ground: Annotated[Value, "value", "none, perfect, average, or a permittivity and a conductivity in S/m, as in 13,0.005."]


class SourceFlags(TypedDict, total=False):
    pattern: Annotated[File, "file", "A complex far-field pattern as the source."]


class LevelFlags(TypedDict, total=False):
    power: Annotated[Value, "value", "Input power; without a gain or a probe calibration, the total radiated power."]
    gain: Annotated[Value, "value", "The antenna's gain, which with --power sets the level."]
    standard: Annotated[File, "file", "A gain standard's scan, with the same probe and receiver."]
    standard_gain: Annotated[Value, "value_or_file", "Its gain, or a table of frequency and gain [dBi]."]
    standard_mismatch: Annotated[Value, "value_or_file", "Its S11, which makes that gain a realised gain."]
    probe_gain: Annotated[Value, "value_or_file", "The probe's gain, or a table of frequency and gain [dBi]."]
    probe_mismatch: Annotated[Value, "value_or_file", "The probe's S11, which makes that gain a realised gain."]
    thru: Annotated[Value, "value_or_file", "What the receiver reads with the two cables joined, in place of --insertion-loss."]
    insertion_loss: Annotated[Value, "value", "Antenna-to-probe loss at the strongest sample, or s21 if the samples are calibrated."]
    reference: Annotated[Value, "value", "Where the insertion loss was measured, if not at the strongest sample."]
    probe: Annotated[Value, "value_or_file", "none, dipole, half-wave, a waveguide (WR90 or 22.86mmx10.16mm), or a pattern file."]


class PredictOptions(AcrossFlags, SiteFlags, SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, BudgetFlags, CommonFlags, total=False):
    z: Annotated[Value, "value", "Ranges from the aperture: a, a,b,c, from:to:count or from:to:count:log."]
    output: Annotated[Output, "output", "The NetCDF file to write, or a table if the name ends in .csv. Required."]
    plot: Annotated[Output, "output", "Also draw the result, as .png or .svg."]
    spectrum: Annotated[Output, "output", "Draw the plane-wave spectrum with the furthest range's window, as .png or .svg."]
    planes: Annotated[Switch, "switch", "Whole x-y planes as well as the cuts."]
    points: Annotated[File, "file", "Predict at the x, y, z listed in a table instead."]
    points_unit: Annotated[Value, "value", "That table's length unit, if it states none (default: --length-unit)."]
    magnetic: Annotated[Switch, "switch", "Also write H and the Poynting vector; needs two polarisations."]
    tolerance: Annotated[Value, "value", "Numerical error allowed (default: -80dB)."]
    window: Annotated[Value, "value", "smooth (default), classic or none."]
    size: Annotated[Value, "value", "FFT length (default: from the tolerance)."]
    method: Annotated[Value, "value", "auto (default) takes the cheapest sum for each range; collapse takes the window and the one-dimensional collapse for every cut."]


class PlotOptions(FileFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The picture: .png or .svg. Required."]
    kind: Annotated[Value, "value", "cuts, section or plane (default: what suits the file)."]
    z: Annotated[Value, "value", "The nearest stored ranges to these are drawn, as cuts or a plane."]
    normalised: Annotated[Switch, "switch", "Draw a section on z/(D^2/lambda) and y/D axes; --diameter changes D."]
    depth: Annotated[Value, "value", "How many dB to show (default: 60)."]


class MeasuredFlags(TypedDict, total=False):
    measured_x: Annotated[Value, "value", "Replace their x, where it is the same for all points."]
    measured_y: Annotated[Value, "value", "The same for y."]
    measured_z: Annotated[Value, "value", "The same for z, from the aperture."]
    measured_z_scale: Annotated[Value, "value", "Multiply their distance from the scan plane by this."]
    measured_axes: Annotated[Value, "value", "Mirror or swap their axes about the scan's centre, as in -x,y or y,x."]
    measured_conjugate: Annotated[Switch, "switch", "Their time convention is the opposite of the scan's."]
    measured_unit: Annotated[Value, "value", "Their length unit, if they state none and it is not the scan's."]
    measured_plane: Annotated[Value, "value", "The plane to take from files that hold several."]


class HeadingFlags(TypedDict, total=False):
    title: Annotated[Value, "value", "The report's title."]
    about: Annotated[Several, "value repeated", "A fact under the title, as in Serial=1042; may be repeated."]
    logo: Annotated[File, "file", "A PNG, JPEG or SVG picture beside the title."]


class CompareOptions(MeasuredFlags, SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, BudgetFlags, SweepFlags, HeadingFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The report. Its numbers go beside it, to F.results.csv and F.results.json."]
    plot: Annotated[Output, "output", "Draw the overlays, as .png or .svg."]
    learn_scanner: Annotated[Output, "output", "Fit the scanner's axis scales and skew to the planes, and save them."]
    fail_above: Annotated[Value, "value", "Exit with status 3 if any error_db is above this."]


class AcceptanceFlags(TypedDict, total=False):
    mismatch: Annotated[Value, "value_or_file", "The antenna's S11, which tells its gain from its realised gain."]
    term: Annotated[Several, "value repeated", "State a term of the gain's 18-term budget, by its number or name, as in 3=0.25dB; may be repeated."]
    spec: Annotated[File, "file", "Rows of figure,min,max and perhaps from,to. Anything but a pass exits 3."]
    mask: Annotated[Value, "value_or_file", "itu-s465, itu-s580, fcc-25.209, or rows of angle [deg] and level [dBi] or level [dB]."]
    mask_to: Annotated[Value, "value", "Judge the mask only this far from the peak."]


class CutFlags(TypedDict, total=False):
    cuts: Annotated[Output, "output", "Draw both cuts as .png or .svg, with up to six frequencies overlaid and any mask."]
    polar: Annotated[Switch, "switch", "Draw them on polar axes."]
    normalised: Annotated[Switch, "switch", "Draw them in dB from each one's own peak, and not in dBi."]
    overlay: Annotated[Several, "file repeated", "Overlay another unit, which is read with the same flags; may be repeated."]


class FarfieldOptions(SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, BudgetFlags, SweepFlags, HeadingFlags, AcceptanceFlags, CutFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The pattern as .nc, .csv or GRASP .cut, or an .html report."]
    plot: Annotated[Output, "output", "Draw it, as .png or .svg."]
    theta: Annotated[Value, "value", "Polar angles (default: -90 to 90, fine enough for the beam)."]
    phi: Annotated[Value, "value", "The cuts' planes (default: 0,45,90,135; all round for .nc)."]
    az: Annotated[Value, "value", "Azimuths of an az/el grid."]
    el: Annotated[Value, "value", "Its elevations."]
    u: Annotated[Value, "value", "Direction cosines of a u-v grid."]
    v: Annotated[Value, "value", "Its other direction cosines."]
    components: Annotated[Value, "value", "For .cut: ludwig3 (default), theta_phi or circular; .nc and .csv hold all three. Pictures are circular if the beam is."]


class DiffOptions(FileFlags, CorrectionFlags, BudgetFlags, SweepFlags, HeadingFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The report."]
    plot: Annotated[Output, "output", "Draw both patterns and the aperture's change, as .png or .svg."]
    probe: Annotated[Value, "value_or_file", "none, dipole, half-wave, a waveguide (WR90 or 22.86mmx10.16mm), or a pattern file."]
    after_pol2: Annotated[File, "file", "The second scan's Ey, if --pol2 gives the first one's."]


class HologramOptions(AcrossFlags, SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "A picture (.png or .svg) or the field (.nc)."]
    plot: Annotated[Output, "output", "Draw it, as .png or .svg."]
    flatten: Annotated[Switch, "switch", "Fit and remove tilt and defocus, which leaves the surface error."]


class HazardOptions(SiteFlags, SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, BudgetFlags, SweepFlags, HeadingFlags, CommonFlags, total=False):
    limit: Annotated[Value, "value", "fcc-public or fcc-occupational; the same for icnirp, icnirp-local, icnirp1998, ieee, ieee-local and sc6; or a density such as 10W/m2. Required."]
    output: Annotated[Output, "output", "The report. The outline goes beside it, to F.outline.csv."]
    polygon: Annotated[Output, "output", "Write the keep-out zone as closed loops, in CSV, for a site plan."]
    plot: Annotated[Output, "output", "Draw the maps, as .png or .svg."]
    duty: Annotated[Value, "value", "The duty cycle, as 0.1 or 10% (default: 1)."]
    pulse_width: Annotated[Value, "value", "The length of one pulse, as in 2us. --power is then the peak power."]
    on_time: Annotated[Value, "value", "The longest that the transmitter runs in any averaging time (default: always)."]
    loss: Annotated[Value, "value", "Loss between the transmitter and the antenna."]
    at: Annotated[Several, "value repeated", "A place to report; may be repeated."]
    points: Annotated[File, "file", "A table of such places, which may name them."]
    points_unit: Annotated[Value, "value", "Its length unit, if it states none (default: --length-unit)."]
    efficiency: Annotated[Value, "value", "The aperture efficiency for the OET-65 estimate (default: the source's)."]
    beams: Annotated[Value, "value", "For several sources: worst if one is on at a time, or sum if all are on together."]


class CoupleOptions(SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, CommonFlags, total=False):
    z: Annotated[Value, "value", "Ranges between the two apertures. Required."]
    offset: Annotated[Value, "value", "The second antenna's centre, from the first one's axis. Each may be from:to:count."]
    turn: Annotated[Value, "value", "How the second antenna is turned from facing the first. Each may be from:to:count."]
    first: Annotated[Several, "value repeated", "A flag for the first antenna alone, as in distance=90mm; may be repeated."]
    second: Annotated[Several, "value repeated", "The same for the second."]
    output: Annotated[Output, "output", "Write a row for each frequency and position."]
    plot: Annotated[Output, "output", "Draw S21 beside Friis's formula, as .png or .svg."]


class ApertureOptions(ModelFlags, CommonFlags, total=False):
    diameter: Annotated[Value, "value", "A circular aperture's diameter."]
    freq: Annotated[Value, "value", "The frequency."]
    axial: Annotated[Value, "value", "Tabulate on-axis Wp/Wa at these x = R lambda/a^2."]
    method: Annotated[Value, "value", "quadrature (default), finite-differences, superposition or exact."]
    rings: Annotated[Value, "value", "Rings for the two ring methods (default: 50)."]
    z: Annotated[Value, "value", "Ranges for a focused beam's widths (default: round the focus)."]
    plot: Annotated[Output, "output", "Draw Wp/Wa, and a focused beam's widths, as .png or .svg."]
    output: Annotated[Output, "output", "Write the --axial table."]


class NomographOptions(ModelFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The chart, as .png or .svg, or its values as .csv."]
    plot: Annotated[Output, "output", "Draw the chart, as .png or .svg."]
    diameter: Annotated[Value, "value", "The size to compute it for (default: 100lambda)."]
    freq: Annotated[Value, "value", "The frequency, if the size is not in wavelengths."]


class ConvertOptions(AcrossFlags, SourceFlags, LevelFlags, FileFlags, CorrectionFlags, ModelFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The file to write: .csv or .nc. Required."]
    plot: Annotated[Output, "output", "Draw it, as .png or .svg."]


class ElementsOptions(FileFlags, CorrectionFlags, CommonFlags, total=False):
    layout: Annotated[File, "file", "A table of x, y and, unless uniform, the commanded amplitude and phase. Required."]
    layout_unit: Annotated[Value, "value", "Its length unit, if it states none (default: --length-unit)."]
    output: Annotated[Output, "output", "The table as .csv, or the map as .png or .svg."]
    plot: Annotated[Output, "output", "Draw the map, as .png or .svg."]


class RetrieveOptions(FileFlags, SweepFlags, CommonFlags, total=False):
    output: Annotated[Output, "output", "The scan, on the first plane's grid: .csv or .nc. Required."]
    distances: Annotated[Value, "value", "Each plane's range from the aperture, if the files do not state them."]
    aperture: Annotated[Value, "value", "A rectangular antenna's size."]
    plot: Annotated[Output, "output", "Draw the scan, as .png or .svg."]


class BatchOptions(CommonFlags, total=False):
    out: Annotated[File, "file", "The folder for the results and summary.csv. Required."]
    list: Annotated[File, "file", "A file that names further scans, one on each line."]
    shard: Annotated[Value, "value", "Do only part I of N, counted from 1; 0 means N, so 0 to N-1 works too."]
    merge: Annotated[Switch, "switch", "Only merge the shards' summaries in DIR into summary.csv."]


class ViewOptions(LevelFlags, FileFlags, CorrectionFlags, CommonFlags, total=False):
    port: Annotated[Value, "value", "The port to listen on (default: any free one)."]
    no_open: Annotated[Switch, "switch", "Only print the address, and open no browser."]

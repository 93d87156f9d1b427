package org.nearzone.pipeline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.field.Option;
import org.nearzone.field.Options;
import org.nearzone.field.Setup;
import org.nearzone.field.Units;
import org.nearzone.format.FileOption;
import org.nearzone.format.LengthUnit;
import org.nearzone.format.ValueForm;
import org.nearzone.format.Variables;

/**
 * How a file is read, corrected and calibrated. Start from {@link #DEFAULT}. Options are immutable,
 * so each {@code with} method returns new ones.
 *
 * <pre>{@code
 * ScanOptions options =
 *     ScanOptions.DEFAULT
 *         .withProbe(ProbeChoice.waveguide("WR90"))
 *         .withPolarisation(Setup.Polarisation.Y)
 *         .withPower(10);
 * Sweep sweep = Nearzone.load(Path.of("scan.csv"), options);
 * }</pre>
 */
public final class ScanOptions {
  /** The file says all that is needed, and nothing is corrected. */
  public static final ScanOptions DEFAULT = new ScanOptions(Options.NONE);

  private final Options values;

  private ScanOptions(Options values) {
    this.values = values;
  }

  /**
   * Sets an option from its name and its text, as a settings file or a form would give them. This
   * also reaches the rarer options, which have no method of their own.
   *
   * @param name the command line's flag without its dashes, such as "spacing"
   * @param text the value with its unit, such as "13mm,14mm"; an empty one removes the option
   * @return the new options
   * @throws InputException if the name is not known, or the text does not suit it
   */
  public ScanOptions withSetting(String name, String text) {
    return new ScanOptions(values.withText(ScanOption.named(name), text));
  }

  /**
   * Picks from the file's frequencies, or states the one that it lacks. By default all are used.
   *
   * @param hertz the frequencies, Hz
   * @return the new options
   */
  public ScanOptions withFrequencies(double... hertz) {
    return with(
        FileOption.FREQUENCIES,
        new Numbers(
            Arrays.stream(hertz).map(f -> Units.plausibleFrequency(f, "‹freq›")).toArray()));
  }

  /**
   * States the distance from the aperture to the scan plane. A z column in the file adds to it.
   *
   * @param metres the distance, zero or more
   * @return the new options
   */
  public ScanOptions withDistance(double metres) {
    return with(FileOption.DISTANCE, Length.ofMetres(metres));
  }

  /**
   * States the antenna's size, which sets the valid region.
   *
   * @param metres its diameter, above zero
   * @return the new options
   */
  public ScanOptions withDiameter(double metres) {
    return with(FileOption.DIAMETER, Length.ofMetres(metres));
  }

  /**
   * States the size of a rectangular antenna.
   *
   * @param width along x, m
   * @param height along y, m
   * @return the new options
   */
  public ScanOptions withAperture(double width, double height) {
    return with(ScanOption.APERTURE, Lengths.ofMetres(width, height));
  }

  /**
   * States where the antenna's centre lies. By default it is behind the scan's centre.
   *
   * @param x in the scan's own coordinates, m
   * @param y the same, m
   * @return the new options
   */
  public ScanOptions withCentre(double x, double y) {
    return with(FileOption.CENTRE, Lengths.ofMetres(x, y));
  }

  /**
   * States the unit of the file's coordinates.
   *
   * @param unit m, cm, mm, um, in, ft or lambda
   * @return the new options
   */
  public ScanOptions withLengthUnit(String unit) {
    return with(FileOption.LENGTH_UNIT, LengthUnit.parse(unit, "‹length-unit›"));
  }

  /**
   * States what the two columns of each value hold.
   *
   * @param form such as {@link ValueForm#DB_DEG}
   * @return the new options
   */
  public ScanOptions withValues(ValueForm form) {
    return with(FileOption.VALUES, form);
  }

  /**
   * Names the file's columns.
   *
   * @param names one for each column, such as "x", "y [mm]", "re" and "im", or "-" to skip one
   * @return the new options
   */
  public ScanOptions withColumns(String... names) {
    return with(FileOption.COLUMNS, String.join(",", names));
  }

  /**
   * Says which of the file's arrays or sheets plays which role.
   *
   * @param byRole such as {@code Map.of("x", "xCor", "field", "E")}
   * @return the new options
   */
  public ScanOptions withVariables(Map<String, String> byRole) {
    return with(FileOption.VARIABLES, new Variables(new TreeMap<>(byRole)));
  }

  /**
   * Picks one plane from a file that holds several.
   *
   * @param z its range, m
   * @return the new options
   */
  public ScanOptions withPlane(double z) {
    return with(FileOption.PLANE, Length.ofMetres(z));
  }

  /**
   * States which field a file of one polarisation holds.
   *
   * @param polarisation X for Ex, or Y for Ey
   * @return the new options
   */
  public ScanOptions withPolarisation(Setup.Polarisation polarisation) {
    return with(FileOption.POLARISATION, polarisation);
  }

  /**
   * States that the file uses exp(−iωt), so that its values are conjugated.
   *
   * @return the new options
   */
  public ScanOptions withConjugate() {
    return with(FileOption.CONJUGATE, true);
  }

  /**
   * Solves for the spectrum from samples that are off the grid, missing or spoiled.
   *
   * @return the new options
   */
  public ScanOptions withIrregular() {
    return with(FileOption.IRREGULAR, true);
  }

  /**
   * Adds the other polarisation, where that is in a file of its own.
   *
   * @param file a scan on the same grid
   * @return the new options
   */
  public ScanOptions withSecondPolarisation(Path file) {
    return with(ScanOption.SECOND_POLARISATION, file);
  }

  /**
   * Combines the scan with others at other distances, which averages out reflections.
   *
   * @param files scans of the same antenna
   * @return the new options
   */
  public ScanOptions withFurtherScans(Path... files) {
    return with(ScanOption.FURTHER_SCANS, files.length == 0 ? null : List.of(files));
  }

  /**
   * Removes waves that do not come from the aperture. It needs the antenna's size and distance.
   *
   * @return the new options
   */
  public ScanOptions withScatterFilter() {
    return with(ScanOption.FILTER_SCATTER, true);
  }

  /**
   * Finds and removes an offset between alternate rows or columns.
   *
   * @return the new options
   */
  public ScanOptions withAutomaticBacklash() {
    return with(ScanOption.BACKLASH, BacklashChoice.AUTOMATIC);
  }

  /**
   * Gates a frequency sweep in time, between the antenna's own waves and the first echo.
   *
   * @return the new options
   */
  public ScanOptions withAutomaticGate() {
    return with(ScanOption.GATE, GateRequest.AUTOMATIC);
  }

  /**
   * Gates a frequency sweep in time, keeping only some delays.
   *
   * @param from the first delay that is kept, s
   * @param to the last, s
   * @return the new options
   */
  public ScanOptions withGate(double from, double to) {
    return with(ScanOption.GATE, new GateRequest(new Interval(from, to)));
  }

  /**
   * Fits equivalent sources on the aperture, which restores some of what missed the scan.
   *
   * @return the new options
   */
  public ScanOptions withReconstruction() {
    return with(ScanOption.RECONSTRUCT, true);
  }

  /**
   * Corrects for the probe's pattern.
   *
   * @param probe such as {@code ProbeChoice.waveguide("WR90")}
   * @return the new options
   */
  public ScanOptions withProbe(ProbeChoice probe) {
    return with(ScanOption.PROBE, probe);
  }

  /**
   * States the input power. Without a gain or a probe calibration, it is all taken as radiated.
   *
   * @param watts the power, above zero
   * @return the new options
   */
  public ScanOptions withPower(double watts) {
    return with(ScanOption.POWER, Units.plausiblePower(watts, "‹power›"));
  }

  /**
   * States the antenna's gain, which with the power sets the absolute level.
   *
   * @param dbi the gain, dBi
   * @return the new options
   */
  public ScanOptions withGain(double dbi) {
    return with(ScanOption.GAIN, dbi);
  }

  /**
   * States the probe's gain, which with the power and the insertion loss sets the absolute level.
   *
   * @param dbi the gain, dBi
   * @return the new options
   */
  public ScanOptions withProbeGain(double dbi) {
    return with(ScanOption.PROBE_GAIN, DecibelsOrFile.of(dbi));
  }

  /**
   * Gives the probe's gain at each frequency.
   *
   * @param table rows of frequency and gain in dBi
   * @return the new options
   */
  public ScanOptions withProbeGain(Path table) {
    return with(ScanOption.PROBE_GAIN, DecibelsOrFile.of(table));
  }

  /**
   * Gives what the receiver reads with the antenna's and the probe's cables joined, in place of an
   * insertion loss.
   *
   * @param reading a Touchstone file, or rows of frequency and level in dB
   * @return the new options
   */
  public ScanOptions withThru(Path reading) {
    return with(ScanOption.THRU, DecibelsOrFile.of(reading));
  }

  /**
   * Measures the gain by comparison with a standard.
   *
   * @param scan the standard's scan, with the same probe and receiver
   * @param gains rows of frequency and gain in dBi
   * @return the new options
   */
  public ScanOptions withStandard(Path scan, Path gains) {
    return with(ScanOption.STANDARD, scan).with(ScanOption.STANDARD_GAIN, DecibelsOrFile.of(gains));
  }

  /**
   * {@return these options for a measurement of gain alone, which needs no power} Fields are then
   * for a nominal 1 W.
   */
  public ScanOptions forGainOnly() {
    return with(ScanOption.GAIN_ONLY, true);
  }

  ScanOptions without(Option<?>... dropped) {
    return new ScanOptions(values.without(dropped));
  }

  /**
   * States the loss from the antenna's port to the probe's, at the strongest sample.
   *
   * @param db the loss, dB, or NaN if the samples are calibrated S21
   * @return the new options
   */
  public ScanOptions withInsertionLoss(double db) {
    return with(ScanOption.INSERTION_LOSS, db);
  }

  /**
   * Internal: these options with any one more. Null, or false for a switch, removes it.
   *
   * @hidden
   */
  public <T> ScanOptions with(Option<T> option, @Nullable T value) {
    return new ScanOptions(values.with(option, value));
  }

  /**
   * Internal: every option that is given.
   *
   * @hidden
   */
  public Options values() {
    return values;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Setup;
import org.nearzone.format.Content;
import org.nearzone.format.ReadOptions;
import org.nearzone.format.Readers;
import picocli.CommandLine.Option;

/** The flags that say what a file leaves unsaid. */
final class FileFlags {
  @Option(
      names = "--freq",
      order = 20,
      paramLabel = "F",
      description = "Pick from the file's frequencies (default: all), or state the one it lacks.")
  String freq = "";

  @Option(
      names = "--distance",
      order = 21,
      paramLabel = "D",
      description = "Aperture to scan plane; a z column adds to it.")
  String distance = "";

  @Option(
      names = "--diameter",
      order = 22,
      paramLabel = "D",
      description = "The antenna's size. With no file, the diameter of a model.")
  String diameter = "";

  @Option(
      names = "--length-unit",
      order = 23,
      paramLabel = "UNIT",
      description = "The unit of the file's coordinates.")
  String lengthUnit = "";

  @Option(
      names = "--values",
      order = 24,
      paramLabel = "FORM",
      description = "re-im, db-deg, mag-deg or mag-rad.")
  String values = "";

  @Option(
      names = "--columns",
      order = 25,
      paramLabel = "LIST",
      description = "Each column's meaning, as in x,y,-,re,im.")
  String columns = "";

  @Option(
      names = "--variables",
      order = 26,
      paramLabel = "MAP",
      description = "Array names, as in x=xCor,y=yCor,field=E; also rows=x|y and sheet=NAME.")
  String variables = "";

  @Option(
      names = "--positions",
      order = 27,
      paramLabel = "P",
      description = "For a Touchstone folder: a pattern such as x{x}_y{y}.s2p, or a file,x,y list.")
  String positions = "";

  @Option(
      names = "--plane",
      order = 28,
      paramLabel = "Z",
      description = "The plane to take from a file that holds several.")
  String plane = "";

  @Option(names = "--conjugate", order = 29, description = "The file uses exp(-iwt).")
  boolean conjugate;

  @Option(
      names = "--polarisation",
      order = 31,
      paramLabel = "x|y",
      description = "Which field the scan file holds, if it holds one.")
  Setup.Polarisation polarisation = Setup.Polarisation.UNSTATED;

  @Option(
      names = "--rms",
      order = 29,
      description = "The file's absolute levels are rms (default for dBuV/m).")
  boolean rms;

  @Option(names = "--peak", order = 29, description = "They are peak values (default for V/m).")
  boolean peak;

  @Option(
      names = {"--centre", "--center"},
      order = 22,
      paramLabel = "X,Y",
      description = "Where the antenna's centre lies (default: the scan's centre).")
  String centre = "";

  @Option(
      names = "--irregular",
      order = 32,
      description = "Solve for the spectrum from off-grid, missing or spoiled samples.")
  boolean irregular;

  /** The flags as hints. A second file is not picked from by --plane. */
  Map<String, String> hints(boolean primary) {
    Map<String, String> hints =
        new HashMap<>(
            Map.of(
                "freq",
                freq,
                "distance",
                distance,
                "diameter",
                diameter,
                "length-unit",
                lengthUnit,
                "values",
                values,
                "columns",
                columns,
                "variables",
                variables,
                "positions",
                positions,
                "plane",
                primary ? plane : "",
                "conjugate",
                String.valueOf(conjugate)));
    hints.putAll(
        Map.of(
            "irregular",
            String.valueOf(irregular),
            "rms",
            String.valueOf(rms),
            "peak",
            String.valueOf(peak),
            "centre",
            centre,
            "polarisation",
            polarisation.name()));
    return hints;
  }

  Content read(Path file, boolean primary, Run run) {
    return run.read(file, ReadOptions.of(hints(primary), primary, run::warn));
  }

  /** A table of x, y and z. The wavelength is NaN if there is no single one. */
  Points points(Path table, double wavelength, Run run) {
    return Readers.points(
        run.input(table),
        ReadOptions.of(Map.of("length-unit", lengthUnit), false, run::warn),
        Physics.C / wavelength);
  }
}

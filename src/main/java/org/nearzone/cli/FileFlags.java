package org.nearzone.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.field.Setup;
import org.nearzone.format.FileOption;
import org.nearzone.format.GridShape;
import org.nearzone.format.LengthUnit;
import org.nearzone.format.ScanOrder;
import org.nearzone.format.ValueForm;
import org.nearzone.format.Variables;
import org.nearzone.pipeline.ScanOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that describe a file. */
@Command(optionListHeading = "What a file leaves unsaid")
final class FileFlags {
  @Option(
      names = "--freq",
      paramLabel = "F",
      converter = Converters.Frequencies.class,
      description = "Pick from the file's frequencies (default: all), or state the one it lacks.")
  @Nullable Numbers frequencies;

  @Option(
      names = "--distance",
      paramLabel = "D",
      description = "Aperture to scan plane; a z column adds to it.")
  @Nullable Length distance;

  @Option(
      names = "--diameter",
      paramLabel = "D",
      description = "The antenna's size. With no file, the diameter of a model.")
  @Nullable Length diameter;

  @Option(
      names = {"--centre", "--center"},
      paramLabel = "X,Y",
      description = "Where the antenna's centre lies (default: the scan's centre).")
  @Nullable Lengths centre;

  @Option(
      names = "--length-unit",
      paramLabel = "UNIT",
      description = "The unit of the file's coordinates.")
  @Nullable LengthUnit lengthUnit;

  @Option(
      names = "--values",
      paramLabel = "FORM",
      description =
          "re-im, db-deg, db-rad, mag-deg or mag-rad; or for linear powers, power, power-deg or"
              + " power-rad.")
  @Nullable ValueForm values;

  @Option(
      names = "--value-scale",
      paramLabel = "A[,B]",
      description =
          "Multiply a value's two columns by these, as in 10,36 for a recorder's 10 dB and 36"
              + " degrees to the volt.")
  @Nullable Numbers valueScale;

  @Option(names = "--value-offset", paramLabel = "A[,B]", description = "Then add these.")
  @Nullable Numbers valueOffset;

  @Option(
      names = "--phase",
      paramLabel = "FILE",
      description = "The phases, if the scan's file holds only amplitudes.")
  @Nullable Path phase;

  @Option(
      names = "--columns",
      paramLabel = "LIST",
      description = "Each column's meaning, as in x,y,-,re,im.")
  @Nullable String columns;

  @Option(
      names = "--variables",
      paramLabel = "MAP",
      description =
          "Array names, as in x=xCor,y=yCor,field=E or ex=A,ey=B, with slices such as E(:,:,2) or"
              + " E[:,:,1] and dots for nesting; also table=KEY, rows=x or y, cells=pairs,"
              + " sheet=NAME, file=NAME (in a zip), s=31 (Touchstone) and beam=N.")
  @Nullable Variables variables;

  @Option(
      names = "--spacing",
      paramLabel = "DX[,DY]",
      description = "A grid, centred on 0, for values that have no coordinates.")
  @Nullable Lengths spacing;

  @Option(
      names = "--shape",
      paramLabel = "NX,NY",
      description = "That grid's points, if the values are one flat list.")
  @Nullable GridShape shape;

  @Option(
      names = "--order",
      paramLabel = "A,B",
      description =
          "The list's faster and slower axis, as in y,-x or x,y,serpentine (default: x,y).")
  @Nullable ScanOrder order;

  @Option(
      names = "--positions",
      paramLabel = "P",
      description =
          "For a folder of one file per point: a pattern such as x{x}_y{y}.s2p, or a file,x,y"
              + " list.")
  @Nullable String positions;

  @Option(
      names = "--plane",
      paramLabel = "Z",
      description = "The plane to take from a file that holds several.")
  @Nullable Length plane;

  @Option(
      names = "--polarisation",
      paramLabel = "AXIS",
      description = "Which field the file holds, x or y, if it holds one.")
  Setup.@Nullable Polarisation polarisation;

  @Option(names = "--conjugate", description = "The file uses exp(-iwt).")
  boolean conjugate;

  @Option(names = "--rms", description = "Its absolute levels are rms (default for dBuV/m).")
  boolean rms;

  @Option(names = "--peak", description = "They are peak values (default for V/m).")
  boolean peak;

  ScanOptions options() {
    return ScanOptions.DEFAULT
        .with(FileOption.FREQUENCIES, frequencies)
        .with(FileOption.DISTANCE, distance)
        .with(FileOption.DIAMETER, diameter)
        .with(FileOption.CENTRE, centre)
        .with(FileOption.LENGTH_UNIT, lengthUnit)
        .with(FileOption.VALUES, values)
        .with(FileOption.VALUE_SCALE, valueScale)
        .with(FileOption.VALUE_OFFSET, valueOffset)
        .with(FileOption.PHASE_FILE, phase)
        .with(FileOption.COLUMNS, columns)
        .with(FileOption.VARIABLES, variables)
        .with(FileOption.SPACING, spacing)
        .with(FileOption.SHAPE, shape)
        .with(FileOption.ORDER, order)
        .with(FileOption.POSITIONS, positions)
        .with(FileOption.PLANE, plane)
        .with(FileOption.POLARISATION, polarisation)
        .with(FileOption.CONJUGATE, conjugate)
        .with(FileOption.RMS, rms)
        .with(FileOption.PEAK, peak);
  }
}

package org.nearzone.check;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Check;
import org.nearzone.field.FarField;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;

/** Internal: every check of a file's physics, in the order that they are made. */
public final class FileChecks {
  private FileChecks() {}

  /**
   * A file's samples at each frequency, checked and perhaps mended. Any H that they hold has then
   * done its job, and is dropped.
   *
   * @param conjugated whether the user had them conjugated
   */
  public static List<Samples> ofSamples(List<Samples> sweep, boolean conjugated) {
    if (sweep.isEmpty()) {
      return sweep;
    }
    // One frame serves a whole file, and its lowest frequency is the most finely sampled.
    FrameCheck frame = FrameCheck.of(sweep.get(0), conjugated);
    List<Samples> checked = new ArrayList<>();
    for (Samples listed : sweep) {
      Samples mended = frame.mended(listed);
      List<Check> found = new ArrayList<>(frame.checks());
      found.add(FillCheck.noFill(mended));
      found.add(FillCheck.complexValues(mended));
      checked.add(mended.with(mended.values(), mended.setup().withChecks(found)));
    }
    return checked;
  }

  /** The same file's scans, once its samples have been laid on a grid. */
  public static List<Scan> ofSweep(List<Scan> sweep, String file, boolean conjugated) {
    List<Check> found = TimeSignCheck.of(sweep, file, conjugated);
    List<Scan> checked = new ArrayList<>();
    for (Scan scan : sweep) {
      checked.add(scan.with(scan.setup().withChecks(found)));
    }
    return checked;
  }

  /** A scan that holds all its polarisations, so that its whole power is known. */
  public static Scan ofWholeScan(Scan scan, String file) {
    return scan.with(scan.setup().withChecks(List.of(PowerCheck.of(scan, file))));
  }

  /**
   * A pattern, checked and perhaps mended.
   *
   * @param radiatedWatts the radiated power that the file states, or NaN
   */
  public static FarField ofPattern(FarField pattern, double radiatedWatts, String file) {
    return PowerCheck.of(PoleCheck.of(pattern, file), radiatedWatts, file);
  }

  /** What to do about a time convention that seems to be the wrong one. */
  static String conjugateCure(boolean conjugated) {
    return conjugated ? "drop ‹conjugate›, or the line that says exp(−iωt)" : "add ‹conjugate›";
  }
}

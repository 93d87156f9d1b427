package org.nearzone.cli;

import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Units;
import org.nearzone.propagation.Cuts;
import picocli.CommandLine.Option;

/** The flags that lay out points across the beam. */
final class RangeFlags {
  @Option(
      names = "--span",
      order = 5,
      paramLabel = "W[,H]",
      description = "Full width of the result (default: the scan's).")
  String span = "";

  @Option(
      names = "--step",
      order = 6,
      paramLabel = "S[,T]",
      description = "Its spacing (default: the scan's).")
  String step = "";

  @Option(
      names = "--through",
      order = 7,
      paramLabel = "X,Y",
      description = "Its centre, where the cuts cross (default: the scan's centre).")
  String through = "";

  /** Two lengths; one stands for both, except for a position. */
  static double[] pair(String text, double wavelength, String flag) {
    boolean position = !flag.equals("--span") && !flag.equals("--step");
    double[] values = Units.range(text, flag, t -> Units.length(t, wavelength, flag));
    if (values.length > 2
        || (position
            ? values.length < 2
            : Interval.of(values).low() < 0
                || (flag.equals("--step") && Interval.of(values).low() == 0))) {
      throw new InputException(
          flag
              + (position
                  ? " takes x,y, as in 0,25mm."
                  : " takes one length above zero, or two for x and y."));
    }
    return new double[] {values[0], values[values.length - 1]};
  }

  /** The axes that the flags give, with the defaults of two others. */
  Cuts cuts(Axis x, Axis y, double wavelength) {
    double[] centre =
        through.isEmpty()
            ? new double[] {x.centre(), y.centre()}
            : pair(through, wavelength, "--through");
    Axis[] axes = {x, y};
    for (int i = 0; i < 2 && !(span + step).isEmpty(); i++) {
      double width = span.isEmpty() ? axes[i].width() : pair(span, wavelength, "--span")[i];
      double spacing = step.isEmpty() ? axes[i].step() : pair(step, wavelength, "--step")[i];
      double parts = Math.rint(axes[i].width() / spacing);
      // A finer step over the scan's own width keeps the scan's points.
      boolean refines =
          span.isEmpty()
              && Math.abs(parts * spacing - width) < 1e-6 * spacing
              && parts < Limits.COUNT;
      axes[i] =
          refines
              ? new Axis(axes[i].start(), spacing, (int) parts + 1)
              : Axis.centred(span.isEmpty() ? axes[i].centre() : centre[i], width, spacing);
    }
    return new Cuts(axes[0], axes[1], centre[0], centre[1]);
  }
}

package org.nearzone.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Numbers;
import org.nearzone.field.Options;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.format.FileOption;
import org.nearzone.scan.Corrected;
import org.nearzone.scan.Gate;
import org.nearzone.scan.GateChoice;

/** Keeps only some delays of a frequency sweep, which removes the room's echoes. */
record TimeGating(Options given, Context context) implements Step {
  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    Optional<GateRequest> request = given.get(ScanOption.GATE);
    if (request.isEmpty()) {
      return sweep;
    }
    List<Scan> scans = ScanState.scans(sweep);
    Interval delays = request.get().delays();
    GateChoice gate =
        delays == null ? GateChoice.automatic(scans) : GateChoice.stated(scans, delays);
    List<Corrected> done = gate.applyTo(scans);
    List<ScanState> gated = new ArrayList<>();
    for (int f = 0; f < sweep.size(); f++) {
      gated.add(sweep.get(f).withLog(sweep.get(f).log().with(gate)).after(done.get(f), context));
    }
    return picked(gated);
  }

  /**
   * Another file's sweep under the main scan's gate, if that has one.
   *
   * @param adapt gives the gate for that file's scans, from the main scan's
   */
  static List<ScanState> following(
      ScanState main, List<ScanState> other, BiFunction<Gate, List<Scan>, Gate> adapt) {
    Optional<GateChoice> gate = main.log().gate();
    if (gate.isEmpty()) {
      return other;
    }
    List<Scan> scans = ScanState.scans(other);
    List<Corrected> done = gate.get().adapted(own -> adapt.apply(own, scans)).applyTo(scans);
    return IntStream.range(0, other.size())
        .mapToObj(f -> other.get(f).withScan(done.get(f).scan()))
        .toList();
  }

  /** The frequencies that the user asked for. */
  private List<ScanState> picked(List<ScanState> sweep) {
    Optional<Numbers> asked = given.get(FileOption.FREQUENCIES);
    if (asked.isEmpty()) {
      return sweep;
    }
    double[] wanted = asked.get().values();
    List<ScanState> some =
        sweep.stream()
            .filter(
                one ->
                    Arrays.stream(wanted)
                        .anyMatch(f -> Physics.sameFrequency(f, one.scan().frequency())))
            .toList();
    if (some.size() < wanted.length) {
      double[] held = sweep.stream().mapToDouble(one -> one.scan().frequency()).toArray();
      throw InputException.at(
          sweep.get(0).file(),
          0,
          "it holds " + Text.frequencies(held) + ". Pick from those with ‹freq›.");
    }
    return some;
  }
}

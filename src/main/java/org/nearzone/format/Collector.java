package org.nearzone.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** Gathers what a reader finds, and applies the user's options to it in one place. */
final class Collector {
  final ReadOptions options;
  private final Input input;
  private final SortedMap<Double, List<Samples>> samples = new TreeMap<>();
  private final SortedMap<Double, FarField> patterns = new TreeMap<>();
  private List<String> header = List.of();
  private long total;

  Collector(Input input, ReadOptions options) {
    this.input = input;
    this.options = options;
  }

  String file() {
    return input.name();
  }

  void warn(String note) {
    options.warn().accept(note);
  }

  void header(List<String> lines) {
    header = lines;
  }

  static void requireFrequencies(int count, String file) {
    if (count > Limits.FREQUENCIES) {
      throw InputException.at(
          file,
          0,
          "it holds more than the limit of " + Limits.FREQUENCIES + " frequencies. Split it.");
    }
  }

  /** Takes a block whose columns a reader knows, named as in {@code --columns}. */
  void add(Block block, String names, double frequency, Setup setup) {
    // The format has settled the units and what the values are, so those flags do not apply.
    ReadOptions o = options;
    ReadOptions known =
        new ReadOptions(
            o.frequencies(),
            o.distance(),
            o.diameter(),
            "",
            "",
            "",
            "",
            "",
            o.plane(),
            o.conjugate(),
            o.irregular(),
            o.primary(),
            o.warn());
    new Fields(block, Column.list(names), known).addTo(this, frequency, setup);
  }

  /** Takes samples whose z is the file's own, and whose setup has the file's distance or NaN. */
  void add(Samples found) {
    Units.plausibleFrequency(found.frequency(), file());
    samples.computeIfAbsent(found.frequency(), f -> new ArrayList<>()).add(found);
    requireFrequencies(samples.size(), file());
    total += found.size();
    if (total > Limits.SAMPLES) {
      Limits.requireSamples((double) total, file());
    }
  }

  void add(FarField found) {
    Units.plausibleFrequency(found.frequency(), file());
    if (patterns.putIfAbsent(found.frequency(), options.conjugate() ? found.conjugate() : found)
        != null) {
      warn(
          file()
              + " holds more than one pattern at "
              + Text.frequency(found.frequency())
              + "; the first is used.");
    }
    requireFrequencies(patterns.size(), file());
  }

  Content finish(String format) {
    if (samples.isEmpty() && patterns.isEmpty()) {
      throw InputException.at(
          file(), 0, "it holds no field values. Check that it was exported whole.");
    }
    Set<Double> held = samples.isEmpty() ? patterns.keySet() : samples.keySet();
    double[] all = held.stream().mapToDouble(f -> f).toArray();
    Set<Double> wanted =
        new TreeSet<>(options.primary() && options.frequencies().length > 0 ? Set.of() : held);
    for (double f : options.primary() ? options.frequencies() : new double[0]) {
      double nearest = Collections.min(held, Comparator.comparingDouble(g -> Math.abs(g - f)));
      if (!Physics.sameFrequency(nearest, f)) {
        throw InputException.at(
            file(),
            0,
            "--freq asks for "
                + Text.frequency(f)
                + " but the file holds "
                + Text.frequencies(all)
                + ". The nearest is "
                + Text.frequency(nearest)
                + "; leave --freq out to use all.");
      }
      wanted.add(nearest);
    }
    List<Samples> near = new ArrayList<>();
    samples.forEach(
        (f, parts) -> {
          if (wanted.contains(f)) {
            near.add(placed(joined(parts)));
          }
        });
    return new Content(
        input,
        format,
        header,
        near,
        patterns.values().stream().filter(p -> wanted.contains(p.frequency())).toList());
  }

  private Samples joined(List<Samples> parts) {
    Samples first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    int n = parts.stream().mapToInt(Samples::size).sum();
    Samples all = first.pick(new int[n]);
    int at = 0;
    for (Samples part : parts) {
      if (part.values().length != first.values().length) {
        throw InputException.at(
            file(),
            part.lines()[0],
            "this block has other components than the first. Export them to separate files.");
      }
      System.arraycopy(part.x(), 0, all.x(), at, part.size());
      System.arraycopy(part.y(), 0, all.y(), at, part.size());
      System.arraycopy(part.lines(), 0, all.lines(), at, part.size());
      for (int i = 0; i < part.size(); i++) {
        all.z()[at + i] = part.z()[i] + part.setup().plane() - first.setup().plane();
      }
      for (int c = 0; c < all.values().length; c++) {
        System.arraycopy(part.values()[c], 0, all.values()[c], 2 * at, 2 * part.size());
      }
      at += part.size();
    }
    return all;
  }

  private Samples placed(Samples s) {
    double own = s.setup().distance();
    double given = options.distance();
    double distance =
        Double.isNaN(given) || (!options.primary() && !Double.isNaN(own)) ? own : given;
    if (own > 0 && Math.abs(distance - own) > 1e-9) {
      warn(
          file()
              + " gives a distance of "
              + Text.length(own)
              + "; --distance "
              + Text.length(given)
              + " is used instead.");
    }
    if (Double.isNaN(distance) && Interval.of(s.z()).furthest(0) > 1e-3 * s.wavelength()) {
      distance = 0;
      if (options.primary()) {
        warn(
            file()
                + ": its z is taken to count from the aperture. If it does not, add the offset with"
                + " --distance.");
      }
    }
    Setup setup =
        s.setup()
            .withDistance(distance)
            .withDiameter(options.diameter() > 0 ? options.diameter() : s.setup().diameter());
    double[] z = s.z().clone();
    for (int i = 0; i < z.length; i++) {
      z[i] += setup.plane();
    }
    Samples moved = s.at(s.x(), s.y(), z).with(s.values(), setup);
    if (!Double.isNaN(options.plane())) {
      double near = 0.02 * s.wavelength();
      boolean ownZ = Arrays.stream(s.z()).anyMatch(v -> Math.abs(v - options.plane()) < near);
      moved = moved.filter(i -> Math.abs((ownZ ? s.z()[i] : z[i]) - options.plane()) < near);
      if (moved.size() == 0) {
        Interval range = Interval.of(s.z());
        throw InputException.at(
            file(),
            0,
            "it has no plane at z = "
                + Text.length(options.plane())
                + "; its z runs from "
                + Text.length(range.low())
                + " to "
                + Text.length(range.high())
                + ". Change --plane.");
      }
    }
    return options.conjugate() ? moved.conjugate() : moved;
  }
}

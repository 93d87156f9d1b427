package org.nearzone.aperture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.SpectrumEnvelope;

/** A model's spectrum: radial for a circle, and a product of two transforms for a rectangle. */
final class ModelSpectrum implements Spectrum {
  /** The spectrum is kept out to this many k, which covers fields from about λ out. */
  private static final double CUTOFF = 1.5;

  /** Far out, the envelope is sampled every this share of the radius, since it falls smoothly. */
  private static final double ENVELOPE_STEP = 0.2;

  private final Model model;
  private final double gain;

  /** One radial transform; or those along x and y, then those of a blocked middle. */
  private final List<RadialTransform> parts;

  private @Nullable SpectrumEnvelope profile;

  ModelSpectrum(Model model) {
    this.model = model;
    gain = 1;
    parts = new ArrayList<>();
    if (model.isCircular()) {
      parts.add(new RadialTransform(model, model.radius(), model.blockage(), 1));
    }
    for (double to :
        model.isCircular()
            ? new double[0]
            : model.blockage() > 0 ? new double[] {1, model.blockage()} : new double[] {1}) {
      parts.add(new RadialTransform(model, model.radius(), 0, to));
      parts.add(new RadialTransform(model, model.halfHeight(), 0, to));
    }
  }

  private ModelSpectrum(ModelSpectrum other, double gain) {
    model = other.model;
    parts = other.parts;
    this.gain = gain;
  }

  @Override
  public double frequency() {
    return model.frequency();
  }

  @Override
  public int components() {
    return 1;
  }

  @Override
  public double plane() {
    return 0;
  }

  @Override
  public Spectrum scaled(double factor) {
    return new ModelSpectrum(this, gain * factor);
  }

  @Override
  public boolean isRound() {
    return model.isCircular();
  }

  @Override
  public double power(Components components) {
    return Physics.density(gain * gain * model.meanSquare() * model.area());
  }

  @Override
  public Footprint footprint() {
    int corners = model.isCircular() ? 16 : 4;
    double[] xs = new double[corners];
    double[] ys = new double[corners];
    for (int i = 0; i < corners; i++) {
      double angle = (2 * i + 1) * Math.PI / corners;
      xs[i] = model.radius() * Math.cos(angle) / Math.cos(Math.PI / corners);
      ys[i] = model.halfHeight() * Math.sin(angle) / Math.cos(Math.PI / corners);
    }
    return new Footprint(xs, ys, Math.PI / (CUTOFF * k()), Math.PI / (CUTOFF * k()), false);
  }

  @Override
  public void at(double kx, double ky, double[] out) {
    double[] re = new double[4];
    double[] im = new double[4];
    for (int p = 0; p < parts.size(); p++) {
      double at =
          model.isCircular() ? Math.sqrt(kx * kx + ky * ky) : Math.abs(p % 2 == 0 ? kx : ky);
      if (at <= CUTOFF * k()) {
        parts.get(p).upTo(at, Workers.SERIAL).get(at, re, im, p);
      }
    }
    out[0] =
        gain
            * (model.isCircular()
                ? re[0]
                : re[0] * re[1] - im[0] * im[1] - re[2] * re[3] + im[2] * im[3]);
    out[1] =
        gain
            * (model.isCircular()
                ? im[0]
                : re[0] * im[1] + im[0] * re[1] - re[2] * im[3] - im[2] * re[3]);
  }

  @Override
  public Rows rows(Lattice lattice, Workers workers) {
    double dk = lattice.dk();
    int along = lattice.along();
    double limit = Math.min(CUTOFF * k(), dk * (Math.max(along, lattice.across()) + 2));
    parts.forEach(part -> part.upTo(limit, workers));
    boolean turned = lattice.transposed();
    double alongOrigin = lattice.originAlong();
    double acrossOrigin = lattice.originAcross();
    double[] ramp = Phasors.ramp(along * dk * alongOrigin, -dk * alongOrigin, 2 * along + 1);
    return (n, folded) -> {
      double[] re = new double[along + 1];
      double[] im = new double[along + 1];
      half(n, dk, turned, limit, re, im);
      double scale = dk * dk / (2 * Math.PI);
      double cos = scale * Math.cos(n * dk * acrossOrigin) * (folded && n != 0 ? 2 : 1);
      double sin = folded ? 0 : -scale * Math.sin(n * dk * acrossOrigin);
      double[] row = new double[ramp.length];
      for (int i = 0; i <= 2 * along; i++) {
        int m = Math.abs(i - along);
        row[2 * i] = re[m] * cos - im[m] * sin;
        row[2 * i + 1] = re[m] * sin + im[m] * cos;
      }
      Phasors.multiply(row, 0, ramp, 0, row, 0, 2 * along + 1);
      return new double[][] {row};
    };
  }

  /** Row n for m ≥ 0. A radial spectrum is needed only inside the circle that the lattice holds. */
  private void half(int n, double dk, boolean turned, double limit, double[] re, double[] im) {
    if (model.isCircular()) {
      parts.get(0).upTo(limit, Workers.SERIAL).ring(dk, n, re.length, re, im);
    }
    double[] value = new double[2];
    for (int m = 0; m < re.length; m++) {
      if (!model.isCircular()) {
        at(turned ? n * dk : m * dk, turned ? m * dk : n * dk, value);
      }
      re[m] = model.isCircular() ? gain * re[m] : value[0];
      im[m] = model.isCircular() ? gain * im[m] : value[1];
    }
  }

  /** The envelope, from a cycle's worth of samples at each of a series of radii. */
  @Override
  public synchronized SpectrumEnvelope profile() {
    if (profile != null) {
      return profile;
    }
    SpectrumEnvelope out = new SpectrumEnvelope(k(), CUTOFF * k());
    for (int axis = 0; axis < Math.min(2, parts.size()); axis++) {
      double cycle = 2 * Math.PI / (axis == 0 ? model.radius() : model.halfHeight());
      double other =
          model.isCircular()
              ? 1
              : Interval.of(norms(parts.get(1 - axis).exact(0, cycle / 4, 8))).high();
      double last = 0;
      for (double radius = 0;
          radius < CUTOFF * k();
          radius += Math.max(cycle, ENVELOPE_STEP * radius)) {
        last =
            gain
                * gain
                * other
                * Interval.of(norms(parts.get(axis).exact(radius, cycle / 6, 6))).high();
        out.add(
            radius,
            Math.max(cycle, ENVELOPE_STEP * radius),
            last * (model.blockage() > 0 && radius > 0 ? 2 : 1));
      }
      out.addEdge(axis, last);
    }
    profile = out.finish(gain * Math.sqrt(model.meanSquare()));
    return profile;
  }

  private static double[] norms(double[] pairs) {
    return IntStream.range(0, pairs.length / 2)
        .mapToDouble(i -> Phasors.normSquared(pairs, i))
        .toArray();
  }
}

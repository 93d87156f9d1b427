package org.nearzone.site;

import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * What real ground does to an antenna's image. The TE and TM parts of each wave are weighted by
 * their own Fresnel coefficients, in the antenna's own coordinates.
 *
 * <p>A high antenna has each of its plane waves weighted, which holds in the near zone too. A low
 * one also launches a surface wave, which no plane wave in air describes. Its image's field is
 * weighted along the ray to each place instead, with Norton's term for that wave.
 */
final class Reflection {
  /**
   * The TM coefficient turns over within an angle Δ of grazing, which spreads the field this many
   * λ/Δ up and down.
   */
  private static final double SPREAD = 3;

  /** Under a height of this many λ/Δ the weighted plane waves err by more than the rays do. */
  private static final double LOW = 0.7;

  /** With Δ under this the spread is too tall to sample, and the ground is nearly a metal. */
  private static final double LEAST_IMPEDANCE = 0.01;

  /** Past this numerical distance three terms of the asymptotic series give Norton's F to 0.1%. */
  private static final double FAR_NUMERICALLY = 12;

  /** Nearer, its power series has converged after this many terms. */
  private static final int TERMS = 70;

  private final VectorPattern antenna;
  private final Ground ground;
  private final double hertz;
  private final Place pivot;
  private final Place up;

  /**
   * |Δ| = |√(ε − 1)/ε|, the surface impedance at grazing incidence over free space's. It is about
   * the Brewster angle.
   */
  private final double impedance;

  /** The reflection by a ground of finite conductivity, for an antenna that lies so on its site. */
  Reflection(VectorPattern antenna, Placement onSite, Ground ground) {
    this.antenna = antenna;
    this.ground = ground;
    hertz = antenna.source().frequency();
    pivot = VectorPattern.pivot(antenna.source());
    up = onSite.vectorIn(0, 1, 0);
    Complex epsilon = ground.complex(hertz);
    impedance = epsilon.subtract(1).sqrt().divide(epsilon).norm();
  }

  /** Whether an antenna at some height needs {@link #alongRay}, and not {@link #source}. */
  boolean goesByRays(double height) {
    return impedance < LEAST_IMPEDANCE || height * impedance < LOW * antenna.source().wavelength();
  }

  /** A source whose field at a place's mirror image gives the reflection. */
  Source source(Workers workers) {
    return antenna.resampled(
        along ->
            weighted(antenna.at(along), along, sine -> ground.overPerfect(hertz, continued(sine))),
        SPREAD * antenna.source().wavelength() / impedance,
        workers);
  }

  /**
   * Waves that rise never meet the ground, but a sudden change at grazing would diffract. So the
   * coefficients go smoothly on through it, and level off half way to their pole at −Δ.
   */
  private double continued(double sine) {
    return sine >= 0 ? sine : impedance / 2 * Math.tanh(2 * sine / impedance);
  }

  /** Weights the antenna's own field at a place's mirror image. */
  double[] alongRay(double[] field, Place image) {
    double r = image.distance(pivot);
    Place along =
        new Place((image.x() - pivot.x()) / r, (image.y() - pivot.y()) / r, image.z() / r);
    return weighted(field, along, sine -> withSurfaceWave(sine, r));
  }

  /** Each coefficient Γ becomes Γ + (1 − Γ)F(w), with the numerical distance w = −jkr(s + Δ)²/2. */
  private Complex[] withSurfaceWave(double sine, double distance) {
    Complex epsilon = ground.complex(hertz);
    Complex below = epsilon.add(sine * sine - 1).sqrt();
    Complex scale = new Complex(0, -antenna.source().spectrum().k() * distance / 2);
    Complex te = norton(below.add(sine).square().multiply(scale));
    Complex tm = norton(below.divide(epsilon).add(sine).square().multiply(scale));
    Complex[] plain = ground.overPerfect(hertz, sine);
    // A perfect ground's TE coefficient is −1, so that weight is −Γ.
    return new Complex[] {
      plain[0].subtract(plain[0].add(1).multiply(te)),
      plain[1].subtract(plain[1].subtract(1).multiply(tm))
    };
  }

  /** Norton's attenuation function F(w) = 1 − j√(πw) exp(−w) erfc(j√w). */
  static Complex norton(Complex w) {
    Complex twice = w.multiply(2);
    if (w.norm() > FAR_NUMERICALLY) {
      Complex x = twice.reciprocal();
      return x.multiply(15).add(3).multiply(x).add(1).multiply(x).negate();
    }
    Complex sum = w.multiply(Math.PI).sqrt().multiply(w.negate().exp()).multiplyMinusI();
    Complex term = Complex.ONE;
    for (int n = 0; n < TERMS; n++) {
      sum = sum.add(term);
      term = term.multiply(twice).divide(-(2.0 * n + 1));
    }
    return sum;
  }

  private double[] weighted(double[] wave, Place along, DoubleFunction<Complex[]> coefficients) {
    Complex[] weights =
        coefficients.apply(-(along.x() * up.x() + along.y() * up.y() + along.z() * up.z()));
    double[] out =
        Phasors.add(new double[6], weights[1].getReal(), weights[1].getImaginary(), wave);
    // A TE wave's field is level, along k̂ × up. Straight down there is no such line, and the two
    // weights agree.
    double[] level = {
      along.y() * up.z() - along.z() * up.y(),
      0,
      along.z() * up.x() - along.x() * up.z(),
      0,
      along.x() * up.y() - along.y() * up.x(),
      0
    };
    double norm = Phasors.normSquared(level);
    if (norm > 0) {
      double[] part = new double[2];
      Phasors.dot(wave, level, 0, 3, part, 0);
      Complex extra =
          weights[0].subtract(weights[1]).multiply(new Complex(part[0], part[1])).divide(norm);
      Phasors.add(out, extra.getReal(), extra.getImaginary(), level);
    }
    return out;
  }
}

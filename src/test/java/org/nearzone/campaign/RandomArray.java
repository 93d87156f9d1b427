package org.nearzone.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.nearzone.Exact;
import org.nearzone.field.Place;

/**
 * A simulated array that a seed draws. Lengths are in wavelengths of 10 GHz.
 *
 * @param centre where its middle lies in the aperture plane
 * @param places its elements
 * @param commanded the weight that each is meant to have at 10 GHz
 * @param dead which of them radiate nothing
 * @param alongX the share of each element's moment that lies along x
 * @param alongY and along y
 * @param backing the strength of the dipole that stands behind each, from 0 to 1
 * @param feedDelay the delay of a series feed, in periods of 10 GHz for each wavelength along x
 * @param width its longer side
 */
record RandomArray(
    Place centre,
    List<Place> places,
    List<Complex> commanded,
    List<Boolean> dead,
    Complex alongX,
    Complex alongY,
    double backing,
    double feedDelay,
    double width) {
  /** Wider arrays would need scans too large for a thousand of them to be run. */
  private static final double WIDEST = 7;

  static RandomArray draw(Random random) {
    // Half of the arrays have no grating lobes, so that there are enough clean scans among them.
    double pitch =
        random.nextBoolean() ? random.nextDouble(0.5, 0.65) : random.nextDouble(0.5, 1.5);
    int most = (int) Math.min(10, WIDEST / pitch);
    int columns = random.nextInt(3, most + 1);
    int rows = random.nextInt(3, most + 1);
    double edge = new double[] {1, 0.4, 0.2, 0.08}[random.nextInt(4)];
    double steer = random.nextInt(3) == 0 ? 0 : random.nextDouble(0.55);
    double towards = random.nextDouble(2 * Math.PI);
    double depth = random.nextInt(5) == 0 ? random.nextDouble(2) : 0;
    double focus = random.nextInt(10) == 0 ? random.nextDouble(5, 15) : 1e6;
    Place centre =
        random.nextInt(3) == 0
            ? new Place(random.nextDouble(-2, 2), random.nextDouble(-2, 2), 0)
            : new Place(0, 0, 0);
    double thinned = random.nextInt(4) == 0 ? random.nextDouble(0.03, 0.25) : 0;
    int hole = random.nextInt(8) == 0 ? random.nextInt(columns * rows) : -1000;
    List<Place> places = new ArrayList<>();
    List<Complex> commanded = new ArrayList<>();
    List<Boolean> dead = new ArrayList<>();
    for (int n = 0; n < columns * rows; n++) {
      double x = pitch * (n % columns - (columns - 1) / 2.0);
      double y = pitch * (n / columns - (rows - 1) / 2.0);
      double across = 2 * x / (columns * pitch);
      double up = 2 * y / (rows * pitch);
      // A deep array is a bowl, whose elements are phased as if it were flat.
      double z = -depth * (1 - (across * across + up * up) / 2);
      double path =
          steer * (x * Math.cos(towards) + y * Math.sin(towards))
              + z * Math.sqrt(1 - steer * steer)
              - (x * x + y * y) / (2 * focus);
      places.add(new Place(centre.x() + x, centre.y() + y, z));
      commanded.add(
          Exact.turn(-2 * Math.PI * path).multiply(taper(across, edge) * taper(up, edge)));
      boolean inHole = Set.of(0, 1, columns, columns + 1).contains(n - hole);
      dead.add(inHole || (random.nextDouble() < thinned && n != columns * rows / 2));
    }
    double tilt =
        random.nextBoolean() ? Math.PI / 2 * random.nextInt(2) : random.nextDouble(Math.PI);
    Complex lag = Exact.turn(random.nextBoolean() ? 0 : random.nextDouble(2 * Math.PI));
    return new RandomArray(
        centre,
        places,
        commanded,
        dead,
        new Complex(Math.abs(Math.cos(tilt)) < 1e-9 ? 0 : Math.cos(tilt)),
        lag.multiply(Math.sin(tilt)),
        random.nextInt(4) == 0 ? 0 : random.nextDouble(0.7, 1),
        random.nextInt(3) == 0 ? random.nextDouble(1, 2.5) : 0,
        pitch * Math.max(columns, rows));
  }

  private static double taper(double position, double edge) {
    return edge + (1 - edge) * Math.pow(Math.cos(Math.PI / 2 * position), 2);
  }

  boolean isFlat() {
    return places.stream().allMatch(place -> place.z() == 0);
  }

  /** Its dipoles at a frequency. A series feed squints the beam as the frequency moves. */
  Dipoles at(double frequency) {
    Dipoles made = new Dipoles(frequency, new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < places.size(); n++) {
      Place at = places.get(n);
      double late = feedDelay * (at.x() - centre.x()) * (frequency / Exact.FREQUENCY - 1);
      Complex weight = commanded.get(n).multiply(Exact.turn(-2 * Math.PI * late)).multiply(1e-4);
      if (!dead.get(n)) {
        made.addBacked(
            at.x() * Exact.L,
            at.y() * Exact.L,
            at.z() * Exact.L,
            alongX.multiply(weight),
            alongY.multiply(weight),
            backing);
      }
    }
    return made;
  }
}

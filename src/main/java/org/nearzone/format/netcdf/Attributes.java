package org.nearzone.format.netcdf;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.spectrum.Source;
import ucar.nc2.Attribute;

/** The global attributes of a NetCDF file that is to be written, in their order. Immutable. */
public final class Attributes {
  /** No attributes. */
  public static final Attributes NONE = new Attributes(List.of());

  private final List<Attribute> all;

  private Attributes(List<Attribute> all) {
    this.all = all;
  }

  /** These attributes and a text, which replaces an earlier one of its name. */
  public Attributes with(String name, String text) {
    return with(new Attribute(name, text));
  }

  /** The same for a number. */
  public Attributes with(String name, double number) {
    return with(new Attribute(name, number));
  }

  private Attributes with(Attribute added) {
    List<Attribute> more = new ArrayList<>(all);
    more.removeIf(earlier -> earlier.getShortName().equals(added.getShortName()));
    more.add(added);
    return new Attributes(more);
  }

  /** These attributes and those that say what a source's values are. */
  public Attributes describing(Source source) {
    return with("field", source.describeField())
        .with("calibration", source.describeLevel())
        .with("antenna_size", 2 * Math.max(source.validity().halfX(), source.validity().halfY()));
  }

  List<Attribute> all() {
    return all;
  }
}

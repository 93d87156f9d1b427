package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.analysis.CouplingResult;
import org.nearzone.coupling.Link;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** S21 between two antennas, beside Friis's formula. */
public record CouplingView(CouplingResult result) implements ResultView {
  /** A listing shows this many links at most. The table has them all. */
  private static final int MOST_LISTED = 60;

  /** What may be swept: each one's key, its label on an axis, and its value. */
  private record Swept(String key, String label, ToDoubleFunction<Link> value) {}

  private static final List<Swept> SWEPT =
      List.of(
          new Swept("z_m", "range z [m]", Link::z),
          new Swept("offset_x_m", "offset x [m]", link -> link.pose().x()),
          new Swept("offset_y_m", "offset y [m]", link -> link.pose().y()),
          new Swept("yaw_deg", "yaw [deg]", link -> link.pose().yaw()),
          new Swept("pitch_deg", "pitch [deg]", link -> link.pose().pitch()),
          new Swept("roll_deg", "roll [deg]", link -> link.pose().roll()));

  @Override
  public Row summary() {
    return new Row().put("first", result.first().name()).put("second", result.second().name());
  }

  @Override
  public List<Row> rows() {
    return result.frequencies().stream()
        .map(
            one ->
                Row.at(one.hertz())
                    .put("friis_from_m", one.friisFrom())
                    .putRows("coupling", one.links().stream().map(CouplingView::row).toList()))
        .toList();
  }

  private static Row row(Link link) {
    Row row = new Row();
    SWEPT.forEach(swept -> row.put(swept.key, swept.value.applyAsDouble(link)));
    return row.put("s21_db", link.s21Db())
        .put("phase_deg", link.phaseDegrees())
        .put("friis_db", link.friisDb())
        .put("near_field_correction_db", link.friisDb() - link.s21Db())
        .put("ripple_db", link.rippleDb())
        .put("supported", link.isSupported())
        .put("reason", link.doubt());
  }

  /** A row for each frequency and link. */
  public List<Row> table() {
    return result.frequencies().stream()
        .flatMap(one -> one.links().stream().map(link -> Row.at(one.hertz()).putAll(row(link))))
        .toList();
  }

  /** The quantities that take more than one value. */
  private List<Swept> varying() {
    List<Link> links = result.frequencies().get(0).links();
    return SWEPT.stream()
        .filter(swept -> Interval.of(links.stream().mapToDouble(swept.value).toArray()).width() > 0)
        .toList();
  }

  @Override
  public List<String> listing() {
    List<String> keys = new ArrayList<>(List.of(Row.FREQUENCY, "z_m"));
    varying().stream().map(Swept::key).filter(key -> !keys.contains(key)).forEach(keys::add);
    keys.addAll(List.of("s21_db", "phase_deg", "friis_db", "ripple_db", "supported"));
    List<Row> all = table();
    int stride = (all.size() - 1) / MOST_LISTED + 1;
    CouplingResult.AtFrequency middle = SourceRows.middle(result.frequencies());
    List<String> lines = new ArrayList<>(Listing.of(summary(), List.of()));
    lines.addAll(List.of(friis(middle), ""));
    lines.addAll(
        Listing.table(
            IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(i -> all.get(i).only(keys))
                .toList()));
    if (stride > 1) {
      lines.add("(One row in " + stride + " is shown. ‹output› or ‹json› gives them all.)");
    }
    return lines;
  }

  private static String friis(CouplingResult.AtFrequency one) {
    return "At "
        + Text.frequency(one.hertz())
        + ", Friis's formula is within 0.1 dB "
        + (Double.isNaN(one.friisFrom())
            ? "at no range"
            : "from z = " + Text.lengthUp(one.friisFrom()));
  }

  /**
   * A panel for each thing that is swept, with the others at the central pose, the middle range and
   * the middle frequency.
   */
  @Override
  public Figure figure() {
    CouplingResult.AtFrequency middle = SourceRows.middle(result.frequencies());
    Link centre =
        SourceRows.middle(
            middle.links().stream().filter(link -> link.pose().equals(middle.central())).toList());
    List<Panel> panels = new ArrayList<>();
    boolean sweep = result.frequencies().size() > 1;
    for (Swept swept : varying().isEmpty() && !sweep ? SWEPT.subList(0, 1) : varying()) {
      List<Link> line =
          middle.links().stream()
              .filter(
                  link ->
                      SWEPT.stream()
                          .allMatch(
                              other ->
                                  other.equals(swept)
                                      || other.value.applyAsDouble(link)
                                          == other.value.applyAsDouble(centre)))
              .sorted(Comparator.comparingDouble(swept.value))
              .toList();
      double[] at = line.stream().mapToDouble(swept.value).toArray();
      boolean ranges = swept.equals(SWEPT.get(0));
      boolean wide = ranges && at[0] > 0 && at[at.length - 1] > 8 * at[0];
      Panel panel =
          panel(
              ranges
                  ? friis(middle)
                  : "At z = " + Text.length(centre.z()) + " and " + Text.frequency(middle.hertz()),
              wide
                  ? new Scale(swept.label, at[0], at[at.length - 1], true)
                  : Scale.over(swept.label, at),
              at,
              line);
      double[] from = {middle.friisFrom(), middle.friisFrom()};
      panels.add(
          ranges && Interval.of(at).contains(from[0])
              ? panel.line("Friis holds from", from, new double[] {Physics.FLOOR_DB, 100}, 6, true)
              : panel);
    }
    if (sweep) {
      double[] gigahertz =
          result.frequencies().stream().mapToDouble(one -> one.hertz() / 1e9).toArray();
      int index = middle.links().indexOf(centre);
      panels.add(
          panel(
              "At z = " + Text.length(centre.z()),
              Scale.over("frequency [GHz]", gigahertz),
              gigahertz,
              result.frequencies().stream().map(one -> one.links().get(index)).toList()));
    }
    return new Figure(
        "Coupling of "
            + SourceRows.shortName(result.first())
            + " and "
            + SourceRows.shortName(result.second()),
        panels,
        Math.min(2, panels.size()),
        420);
  }

  private static Panel panel(String title, Scale axis, double[] at, List<Link> links) {
    double[] s21 = links.stream().mapToDouble(Link::s21Db).toArray();
    double[] friis = links.stream().mapToDouble(Link::friisDb).toArray();
    Interval levels =
        Interval.of(DoubleStream.concat(Arrays.stream(s21), Arrays.stream(friis)).toArray());
    double depth = Math.max(10, Math.min(80, 5 * Math.ceil(levels.width() / 5) + 5));
    double[] supported = links.stream().mapToDouble(link -> link.isSupported() ? 1 : 0).toArray();
    return new Panel(title, axis, Scale.decibels("S21 [dB]", depth, levels.high()))
        .valid(new Surface(at, new double[1], supported)::nearest)
        .line("S21", at, s21, 0, false)
        .line("Friis", at, friis, 1, true);
  }
}

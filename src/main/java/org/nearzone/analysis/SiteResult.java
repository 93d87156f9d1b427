package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.hazard.Beams;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.SiteAssessment;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;

/**
 * The keep-out zone of one or more antennas' beams, on a site or in free space.
 *
 * <pre>{@code
 * Site mast = Site.mounted(3, 5).withGround(Ground.AVERAGE);
 * SiteResult zone =
 *     Nearzone.hazard(List.of(sweep), Beams.WORST, mast, one -> Hazard.of(one, Limit.FCC_PUBLIC));
 * }</pre>
 *
 * @param sweeps the sources, each of whose frequencies is one beam
 * @param names each beam's name
 * @param assessment the zone and the verdict
 * @param places the exposure at each listed place
 * @param placeNames their names, which may be empty
 * @param provenance the files that were read, and the warnings
 */
public record SiteResult(
    List<Sweep> sweeps,
    List<String> names,
    SiteAssessment assessment,
    List<SiteAssessment.AtPlace> places,
    List<String> placeNames,
    Provenance provenance)
    implements Result {
  /** Every beam's survey is held at once, so there may be only this many. */
  private static final int MOST_BEAMS = 2000;

  /**
   * Internal: assesses the question that a function asks of each source.
   *
   * @hidden
   */
  public static SiteResult of(
      List<Sweep> sweeps,
      Beams beams,
      Site site,
      Function<Source, Hazard> question,
      NamedRows<List<Place>> places,
      Context context) {
    places.value().forEach(site::requireAboveGround);
    List<Source> sources = sweeps.stream().flatMap(sweep -> sweep.sources().stream()).toList();
    if (sources.size() > MOST_BEAMS) {
      throw new InputException(
          "That is "
              + sources.size()
              + " beams, past the limit of "
              + MOST_BEAMS
              + ". Pick fewer frequencies with ‹freq›.");
    }
    List<String> names = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      HazardResult.requirePower(sweep);
      boolean several = sweep.sources().size() > 1;
      sweep
          .sources()
          .forEach(
              source ->
                  names.add(
                      sweep.name() + (several ? " at " + Text.frequency(source.frequency()) : "")));
      if (several && beams == Beams.SUM) {
        context.warn(
            sweep.name()
                + " holds "
                + Text.frequencies(sweep.frequencies())
                + ", and each counts as a transmitter of its own. Pick with ‹freq› if they are not"
                + " all on.");
      }
    }
    List<Hazard> hazards =
        context.workers().map(sources.size(), n -> question.apply(sources.get(n)));
    SiteAssessment found =
        SiteAssessment.of(
            hazards,
            beams,
            site,
            context.workers(),
            () -> context.step("hazard", 3L * hazards.size()));
    found.warnings().forEach(context::warn);
    return new SiteResult(
        List.copyOf(sweeps),
        List.copyOf(names),
        found,
        found.at(places.value()),
        IntStream.range(0, places.value().size()).mapToObj(places::name).toList(),
        context.provenance());
  }
}

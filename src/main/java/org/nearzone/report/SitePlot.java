package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Physics;
import org.nearzone.hazard.Beams;
import org.nearzone.hazard.SiteAssessment;
import org.nearzone.hazard.SiteMap;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;
import org.nearzone.site.Site;

/** A site's side view and its plan, and which beam decides each part of them. */
final class SitePlot {
  /** The levels reach this far either side of the limit, dB. */
  private static final double DEPTH_DB = 20;

  /** The scale of beam numbers has this many pure colours, so that so many beams get one each. */
  private static final int COLOURS = 6;

  private SitePlot() {}

  static Figure of(SiteView site) {
    List<Panel> panels = new ArrayList<>();
    for (SiteMap.View view : site.views()) {
      panels.add(levels(site, view));
      if (site.hasSeveralBeams()) {
        panels.add(beams(site, view));
      }
    }
    String what =
        site.hasSeveralBeams()
            ? site.result.names().size()
                + " beams, "
                + (site.found.beams() == Beams.SUM ? "together" : "in turn")
            : site.name(0);
    return new Figure("Keep-out zone of " + what, panels, site.hasSeveralBeams() ? 2 : 1, 380);
  }

  private static Panel axes(SiteView site, SiteMap.View view, String title) {
    SiteMap map = site.map(view);
    boolean mounted = site.found.site().isMounted();
    Surface supported = surface(map, p -> map.supported()[p] ? 1 : 0);
    return new Panel(
            title,
            Scale.over(
                mounted ? "z along the ground [m]" : "z from the aperture [m]", supported.x()),
            Scale.over(
                view != SiteMap.View.SIDE
                    ? "x [m]"
                    : mounted ? "height over the ground [m]" : "y [m]",
                supported.y()))
        .nodes(map.z().count(), map.across().count())
        .valid(supported::nearest);
  }

  private static Surface surface(SiteMap map, IntToDoubleFunction value) {
    return new Surface(
        map.z().values(),
        map.across().values(),
        IntStream.range(0, map.shares().length).mapToDouble(value).toArray());
  }

  private static Panel levels(SiteView site, SiteMap.View view) {
    SiteMap map = site.map(view);
    String title =
        switch (view) {
          case SIDE -> "Side view: the highest at any x";
          case TOP -> "From above: the highest at any y";
          case PERSON -> "Plan: the highest over a standing person";
        };
    // What the source does not support is left blank unless it is over the limit, so that it cannot
    // pass for safe.
    Surface level =
        surface(
            map,
            p ->
                map.supported()[p] || map.shares()[p] > 1
                    ? Physics.powerDb(map.shares()[p])
                    : Double.NaN);
    Panel panel =
        axes(site, view, title)
            .map(
                level::nearest,
                Scale.over("dB from the limit", -DEPTH_DB, DEPTH_DB),
                Colours.SMOOTH);
    String name = "keep out";
    for (SiteMap.Loop loop : map.loops()) {
      panel.line(name, loop.z(), loop.across(), 1, false);
      name = "";
    }
    Site mount = site.found.site();
    if (view == SiteMap.View.SIDE && mount.isMounted()) {
      double[] ends = {map.z().start(), map.z().end()};
      double head = SiteAssessment.PERSON_HEIGHT;
      double mast = map.z().step() / 2;
      panel
          .line(
              "ground and mast",
              new double[] {ends[0], ends[1], Double.NaN, mast, mast},
              new double[] {0, 0, Double.NaN, 0, mount.height()},
              6,
              false)
          .line("head height", ends, new double[] {head, head}, 6, true);
    }
    return panel;
  }

  private static Panel beams(SiteView site, SiteMap.View view) {
    SiteMap map = site.map(view);
    Surface number = surface(map, p -> map.shares()[p] > 1 ? map.beams()[p] + 1 : Double.NaN);
    return axes(site, view, "The beam that decides, where the limit is exceeded")
        .map(
            number::nearest,
            Scale.over("beam number", 1, Math.max(COLOURS, site.result.names().size())),
            Colours.NUMBERED);
  }
}

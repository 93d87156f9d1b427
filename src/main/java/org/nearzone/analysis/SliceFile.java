package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.Attributes;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/** Writes slices that a program computed itself, in the layout of a prediction. */
public final class SliceFile {
  private SliceFile() {}

  /** Writes cuts, or planes, of increasing range. An earlier file survives any failure. */
  public static void write(Path file, Source source, List<Slice> slices) {
    boolean cuts = requireAlike(file, source, slices);
    Slice first = slices.get(0);
    Components components = source.absolute() ? source.complete() : source.stored();
    if (first.first().components() == Components.MAGNETIC.count()) {
      components = Components.MAGNETIC;
    }
    List<Slice> complete = components.isDerived() ? withEz(source, slices) : slices;
    Attributes attributes =
        Attributes.NONE
            .with("through_x", first.last().x().centre())
            .with("through_y", first.first().y().centre());
    FieldWriter.Layout layout = new FieldWriter.Layout(List.of(source), components, false);
    double[] z = slices.stream().mapToDouble(Slice::z).toArray();
    try (Outputs outputs = new Outputs(List.of())) {
      try (FieldWriter writer =
          FieldWriter.grids(
              outputs,
              file,
              attributes,
              layout,
              z,
              first.first().x(),
              first.last().y(),
              cuts ? List.of("xz", "yz") : List.of("xy"))) {
        for (int r = 0; r < z.length; r++) {
          if (cuts) {
            writer.putCuts(0, r, complete.get(r));
          } else {
            writer.putPlane(0, r, complete.get(r));
          }
        }
        writer.finish();
      }
      outputs.commit();
    }
  }

  /** Refuses slices that one file cannot hold, and says whether they are cuts. */
  private static boolean requireAlike(Path file, Source source, List<Slice> slices) {
    boolean sound =
        !slices.isEmpty()
            && isCutsOrPlane(slices.get(0))
            && Math.min(3, slices.get(0).first().components()) == source.stored().count();
    for (int i = 1; sound && i < slices.size(); i++) {
      sound =
          slices.get(i).z() > slices.get(i - 1).z()
              && shape(slices.get(i)).equals(shape(slices.get(0)));
    }
    if (!sound) {
      throw new InputException(
          file
              + ": the slices must be this source's, all cuts or all planes, on the same axes and"
              + " in order of increasing range. Write cuts and planes to separate files.");
    }
    return slices.get(0).grids().size() == 2;
  }

  private static boolean isCutsOrPlane(Slice slice) {
    return slice.grids().size() == 1
        || (slice.grids().size() == 2
            && slice.first().y().count() == 1
            && slice.last().x().count() == 1);
  }

  private record Shape(Axis x, Axis y, int components) {}

  private static List<Shape> shape(Slice slice) {
    return slice.grids().stream()
        .map(grid -> new Shape(grid.x(), grid.y(), grid.components()))
        .toList();
  }

  /** The caller's slices of one polarisation, with the Ez that the power density needs. */
  private static List<Slice> withEz(Source source, List<Slice> slices) {
    Propagator propagator = Propagator.of(source, source.complete(), Settings.DEFAULT);
    Grid first = slices.get(0).first();
    Grid last = slices.get(0).last();
    double[] z = slices.stream().mapToDouble(Slice::z).toArray();
    List<List<Grid>> computed =
        slices.get(0).grids().size() == 2
            ? propagator
                .cuts(new Cuts(first.x(), last.y(), last.x().start(), first.y().start()), z)
                .stream()
                .map(Slice::grids)
                .toList()
            : Arrays.stream(z)
                .mapToObj(range -> List.of(propagator.plane(first.x(), first.y(), range)))
                .toList();
    List<Slice> complete = new ArrayList<>();
    for (int r = 0; r < z.length; r++) {
      Slice own = slices.get(r);
      for (int g = 0; g < own.grids().size(); g++) {
        computed.get(r).get(g).values()[0] = own.grids().get(g).values()[0];
      }
      complete.add(new Slice(own.z(), computed.get(r), own.errorDb(), own.size(), own.summation()));
    }
    return complete;
  }
}

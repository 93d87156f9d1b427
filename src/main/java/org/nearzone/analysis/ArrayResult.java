package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Samples;
import org.nearzone.inverse.ArrayDiagnosis;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.ListFile;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/**
 * Each element of an array against its commanded weight, at each frequency of a sweep.
 *
 * @param sweep the array
 * @param diagnoses one for each frequency
 * @param names one for each element, or none if the layout gives none
 * @param provenance where it came from
 */
public record ArrayResult(
    Sweep sweep, List<ArrayDiagnosis> diagnoses, List<String> names, Provenance provenance)
    implements Result {
  /** A diagnosis takes about this many fits, which scales its progress bar. */
  private static final long FITS = 5;

  /** Diagnoses the elements that a layout lists, from a sweep of scans. */
  public static ArrayResult of(Sweep sweep, ListFile layout, Context context) {
    List<ArrayDiagnosis> diagnoses = new ArrayList<>();
    List<String> names = List.of();
    for (Source source : sweep.sources()) {
      NamedRows<Samples> elements = layout.layout(source.frequency(), context);
      ArrayDiagnosis array =
          ArrayDiagnosis.of(
              source.scan().orElseThrow(),
              elements.value(),
              context.workers(),
              () -> context.step("fit", FITS * sweep.sources().size()));
      array.warnings().forEach(context::warn);
      diagnoses.add(array);
      names = elements.names();
    }
    return new ArrayResult(sweep, List.copyOf(diagnoses), names, context.provenance());
  }
}

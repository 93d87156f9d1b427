package org.nearzone.report;

import java.util.List;
import org.nearzone.analysis.SourceResult;

/** A source that is ready for questions, and what its corrections did. */
public record SourceView(SourceResult result) implements ResultView {
  @Override
  public Row summary() {
    return SourceRows.of(result.sweep());
  }

  @Override
  public List<Row> rows() {
    return List.of(SourceRows.of(result.summary()));
  }
}

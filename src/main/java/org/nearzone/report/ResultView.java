package org.nearzone.report;

import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.plot.Figure;

/**
 * One result as people and programs read it. Its JSON, listing, CSV and page all come from here.
 */
public interface ResultView {
  /** What holds for the whole result. */
  Row summary();

  /** The figures at each frequency. */
  List<Row> rows();

  /** The result as lines of text. */
  default List<String> listing() {
    return Listing.of(summary(), rows());
  }

  /** Its picture. That of a sweep shows one frequency, which its title names. */
  default Figure figure() {
    throw new InputException("This result has no picture.");
  }

  /** The body of its page. */
  default Html page() {
    throw new InputException(
        "This result has no page. Only a far field, a comparison, a hazard and a diff have one.");
  }

  /** A view of values that are not a result's, with its own lines if there are any. */
  static ResultView plain(Row summary, List<Row> rows, List<String> lines) {
    return new ResultView() {
      @Override
      public Row summary() {
        return summary;
      }

      @Override
      public List<Row> rows() {
        return rows;
      }

      @Override
      public List<String> listing() {
        return lines.isEmpty() ? Listing.of(summary, rows) : lines;
      }
    };
  }
}

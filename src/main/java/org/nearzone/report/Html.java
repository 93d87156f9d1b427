package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.nearzone.field.Text;
import org.nearzone.pipeline.Provenance;

/** A self-contained page, built so that every text passed in stays text. */
final class Html {
  private final StringBuilder body = new StringBuilder();
  private final String title;

  Html(String title) {
    this.title = title;
    tag("h1", title);
  }

  static String resource(String name) {
    return Text.resource(Html.class, name);
  }

  /** A figure to so many decimals, or a dash if there is none. */
  static String figure(double value, int decimals) {
    return Double.isFinite(value)
        ? fmt("%." + decimals + "f", value).replaceFirst("^-(0\\.?0*)$", "$1").replace('-', '−')
        : "–";
  }

  /** Adds markup that is the program's own. */
  Html markup(String html) {
    body.append(html).append('\n');
    return this;
  }

  Html tag(String name, String text) {
    return markup("<" + name + ">" + Text.escaped(text) + "</" + name + ">");
  }

  Html list(Collection<String> items) {
    return items.isEmpty()
        ? this
        : markup(
            items.stream()
                .map(i -> "<li>" + Text.escaped(i) + "</li>")
                .collect(Collectors.joining("", "<ul>", "</ul>")));
  }

  Html verdict(String kind, String headline, Collection<String> findings) {
    return markup("<section id=\"verdict\" class=\"" + kind + "\">")
        .tag("h2", headline)
        .list(findings)
        .markup("</section>");
  }

  Html table(List<String> header, List<List<String>> rows) {
    markup("<table><thead><tr>");
    header.forEach(cell -> tag("th", cell));
    markup("</tr></thead><tbody>");
    rows.forEach(
        row ->
            markup(
                row.stream()
                    .map(cell -> "<td>" + Text.escaped(cell) + "</td>")
                    .collect(Collectors.joining("", "<tr>", "</tr>"))));
    return markup("</tbody></table>");
  }

  String finish(Provenance provenance) {
    if (!provenance.warnings().isEmpty()) {
      tag("h2", "Warnings").list(provenance.warnings());
    }
    tag("h2", "Provenance").tag("p", Provenance.program());
    if (!provenance.command().isEmpty()) {
      tag("pre", provenance.command());
    }
    for (Provenance.File file : provenance.files()) {
      tag("h3", file.name())
          .tag("p", file.format() + ", SHA-256 " + file.sha256())
          .tag(
              "pre",
              String.join("\n", file.header().subList(0, Math.min(14, file.header().size()))));
    }
    return "<!DOCTYPE html>\n"
        + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
        + " content=\"width=device-width, initial-scale=1\"><meta"
        + " http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src"
        + " data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\"><title>"
        + Text.escaped(title)
        + "</title><style>"
        + resource("report.css")
        + "</style></head><body>\n"
        + body
        + "</body></html>\n";
  }

  /** Plots against frequency, and perhaps a row for each, if there are several. */
  Html sweep(List<Row> results, boolean withTable) {
    if (results.stream().map(row -> row.number(Row.FREQUENCY)).distinct().count() > 1) {
      markup(SweepPlot.of(results).svg());
      List<List<String>> cells = Listing.cells(Listing.sweep(results));
      return withTable ? table(cells.get(0), cells.subList(1, cells.size())) : this;
    }
    return this;
  }
}

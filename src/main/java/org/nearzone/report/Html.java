package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nearzone.field.Option;
import org.nearzone.field.Text;
import org.nearzone.pipeline.Provenance;

/** A self-contained page, built so that every text passed in stays text. */
public final class Html {
  private final StringBuilder body = new StringBuilder();
  private final String title;

  /** Sentences that name an option. They are for the operator, so they wait for the provenance. */
  private final Set<String> advice = new LinkedHashSet<>();

  Html(String title) {
    this.title = title;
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

  /** Adds some data, the chart code, and the script that draws the one with the other. */
  Html charts(Object data, String script) {
    // Gson escapes <, > and &, so no name can end the script element.
    return markup(
            "<script type=\"application/json\" id=\"data\">"
                + DataJson.of(data, UnaryOperator.identity())
                + "</script>")
        .markup("<script>" + ChartData.script() + resource(script) + "</script>");
  }

  Html tag(String name, String text) {
    return markup("<" + name + ">" + Text.escaped(text) + "</" + name + ">");
  }

  Html list(Collection<String> items) {
    return bullets(
        items.stream().map(this::withoutAdvice).filter(item -> !item.isEmpty()).toList());
  }

  private Html bullets(Collection<String> items) {
    return items.isEmpty()
        ? this
        : markup(
            items.stream()
                .map(item -> "<li>" + Text.escaped(item) + "</li>")
                .collect(Collectors.joining("", "<ul>", "</ul>")));
  }

  /**
   * A text without the sentences that name an option. If its first does, the option is put in plain
   * words.
   */
  String withoutAdvice(String text) {
    if (Option.mentionedIn(text).isEmpty()) {
      return text;
    }
    advice.add(text);
    List<String> sentences = List.of(text.split("(?<=\\.) (?=[A-Z‹])", -1));
    String first =
        Option.respell(sentences.get(0), name -> "the setting “" + name.replace('-', ' ') + "”");
    return Stream.concat(
            Stream.of(first),
            sentences.stream().skip(1).filter(sentence -> Option.mentionedIn(sentence).isEmpty()))
        .collect(Collectors.joining(" "));
  }

  Html verdict(String kind, String headline, Collection<String> findings) {
    return markup("<section id=\"verdict\" class=\"" + kind + "\">")
        .tag("h2", withoutAdvice(headline))
        .list(findings)
        .markup("</section>");
  }

  /** A table whose first row is its header. */
  Html table(List<List<String>> cells) {
    return table(cells.get(0), cells.subList(1, cells.size()));
  }

  Html table(List<String> header, List<List<String>> rows) {
    markup("<table><thead><tr>");
    header.forEach(cell -> tag("th", cell));
    markup("</tr></thead><tbody>");
    rows.forEach(
        row ->
            markup(
                row.stream()
                    .map(cell -> "<td>" + Text.escaped(withoutAdvice(cell)) + "</td>")
                    .collect(Collectors.joining("", "<tr>", "</tr>"))));
    return markup("</tbody></table>");
  }

  String finish(Heading heading, Provenance provenance) {
    int warnings = provenance.warnings().size();
    if (warnings > 0) {
      body.insert(
          body.indexOf("</section>"),
          "<p>"
              + (warnings == 1 ? "One warning is" : warnings + " warnings are")
              + " listed under Provenance.</p>");
    }
    markup("<section id=\"provenance\">").tag("h2", "Provenance").tag("p", Provenance.program());
    if (warnings > 0) {
      tag("h3", "Warnings").bullets(provenance.warnings());
    }
    if (!advice.isEmpty()) {
      tag("h3", "Advice for the operator").bullets(advice);
    }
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
        + Text.escaped(heading.titleOr(title))
        + "</title><style>"
        + ChartData.style()
        + resource("report.css")
        + "</style></head><body>\n"
        + heading.html(title)
        + body
        + "</section></body></html>\n";
  }

  /** Plots against frequency, and perhaps a row for each, if there are several. */
  Html sweep(List<Row> results, boolean withTable) {
    if (results.stream().map(row -> row.number(Row.FREQUENCY)).distinct().count() > 1) {
      markup(SweepPlot.of(results).svg());
      return withTable
          ? markup("<section class=\"sweep\">")
              .table(narrowCells(Listing.sweep(results)))
              .markup("</section>")
          : this;
    }
    return this;
  }

  /** A sweep's table with the units of levels and angles in its header, so that it fits a sheet. */
  private static List<List<String>> narrowCells(List<Row> rows) {
    Predicate<String> inHeader = key -> Listing.unit(key).matches("dB.?|deg");
    List<List<String>> cells = new ArrayList<>();
    cells.add(
        rows.get(0).keys().stream()
            .map(
                key ->
                    Listing.name(key) + (inHeader.test(key) ? " [" + Listing.unit(key) + "]" : ""))
            .toList());
    for (Row row : rows) {
      cells.add(
          row.keys().stream()
              .map(key -> inHeader.test(key) ? figure(row.number(key), 2) : Listing.text(row, key))
              .toList());
    }
    return cells;
  }
}

package org.nearzone.report;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Input;
import org.nearzone.format.Readers;

/**
 * What a report says at its top: a title, a logo, and facts such as a serial number. It is
 * immutable.
 *
 * <pre>{@code
 * Heading heading = Heading.NONE.withTitle("Acceptance test").withFact("Serial number", "1042");
 * Report.of(Nearzone.farField(sweep)).withHeading(heading).writePage(Path.of("unit.html"));
 * }</pre>
 */
public final class Heading {
  /** The report's own title, and nothing else. */
  public static final Heading NONE = new Heading("", List.of(), "");

  /** A logo is copied into every report, so it must be small. */
  private static final int LARGEST_LOGO = 2 << 20;

  private final String title;
  private final List<Map.Entry<String, String>> facts;
  private final String logo;

  private Heading(String title, List<Map.Entry<String, String>> facts, String logo) {
    this.title = title;
    this.facts = facts;
    this.logo = logo;
  }

  /**
   * Names the report.
   *
   * @param words its title
   * @return the new heading
   */
  public Heading withTitle(String words) {
    return new Heading(words, facts, logo);
  }

  /**
   * Adds a fact under the title.
   *
   * @param name such as "Operator"
   * @param value its text
   * @return the new heading
   */
  public Heading withFact(String name, String value) {
    return new Heading(
        title, Stream.concat(facts.stream(), Stream.of(Map.entry(name, value))).toList(), logo);
  }

  /**
   * Puts a picture beside the title. The file is read now.
   *
   * @param file a PNG, JPEG or SVG picture of 2 MB at most
   * @return the new heading
   * @throws InputException if it is none of those
   */
  public Heading withLogo(Path file) {
    Input input = new Input(file);
    if (file.toFile().length() > LARGEST_LOGO) {
      throw InputException.at(input.name(), 0, "a logo may be 2 MB at most. Save it smaller.");
    }
    byte[] bytes = Readers.guarded(input, input::bytes);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    String kind;
    if (text.startsWith("\u0089PNG")) {
      kind = "png";
    } else if (text.startsWith("\u00FF\u00D8\u00FF")) {
      kind = "jpeg";
    } else if (text.contains("<svg")) {
      // A browser runs no script in an SVG that is shown as an image.
      kind = "svg+xml";
    } else {
      throw InputException.at(
          input.name(), 0, "a logo must be a PNG, JPEG or SVG picture. Save it as one.");
    }
    return new Heading(
        title,
        facts,
        "data:image/" + kind + ";base64," + Base64.getEncoder().encodeToString(bytes));
  }

  String titleOr(String usual) {
    return title.isBlank() ? usual : title;
  }

  /** The top of a page whose kind has a usual title. */
  String html(String usual) {
    StringBuilder html =
        new StringBuilder("<header><div><h1>" + Text.escaped(titleOr(usual)) + "</h1><dl>");
    for (Map.Entry<String, String> fact : facts) {
      html.append(
          "<div><dt>"
              + Text.escaped(fact.getKey())
              + "</dt><dd>"
              + Text.escaped(fact.getValue())
              + "</dd></div>");
    }
    return html
        + "</dl></div>"
        + (logo.isEmpty() ? "" : "<img alt=\"Logo\" src=\"" + logo + "\">")
        + "</header>\n";
  }
}

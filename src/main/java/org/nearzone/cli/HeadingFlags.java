package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Endings;
import org.nearzone.report.Heading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags for the top of a report. */
@Command(optionListHeading = "A report's heading")
final class HeadingFlags {
  @Option(names = "--title", paramLabel = "TEXT", description = "The report's title.")
  @Nullable String title;

  @Option(
      names = "--about",
      paramLabel = "KEY=VALUE",
      description = "A fact under the title, as in Serial=1042; may be repeated.")
  List<String> facts = new ArrayList<>();

  @Option(
      names = "--logo",
      paramLabel = "FILE",
      description = "A PNG, JPEG or SVG picture beside the title.")
  @Nullable Path logo;

  /**
   * The heading, which is checked before any long work. It has no effect unless a page is written.
   */
  Heading heading(@Nullable Path output, Run run) {
    run.idle.when(
        output == null || !Endings.PAGE.contains(Endings.of(output)),
        "it is for a report; add -o FILE.html",
        "title",
        "about",
        "logo");
    Heading heading = title == null ? Heading.NONE : Heading.NONE.withTitle(title);
    for (String fact : Converters.given(facts)) {
      String[] parts = fact.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new InputException(
            "--about takes KEY=VALUE, as in --about Serial=1042, and "
                + Text.quote(fact)
                + " has no key.");
      }
      heading = heading.withFact(parts[0].strip(), parts[1].strip());
    }
    if (logo == null) {
      return heading;
    }
    run.opening(logo);
    return heading.withLogo(logo);
  }
}

package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nearzone.view.Flag;

/**
 * The Python package's keywords are the commands' flags. This test writes their file, with
 * -Drewrite.
 */
class PythonOptionsTest {
  private static final Path FILE = Path.of("src/main/python/nearzone/_options.py");

  private static final String TOP =
      """
      \"""Each command's keywords. This file is made from the commands' own flags, so do not edit it.

      After a flag changes, write it again with: mvn test -Dtest=PythonOptionsTest -Drewrite
      \"""

      # fmt: off
      from typing import Annotated, TypedDict

      from ._values import File, Output, Several, Switch, Value
      """;

  @Test
  void theKeywordsAreTheFlags() throws IOException {
    Map<String, String> classes = new LinkedHashMap<>();
    for (String command : Subcommand.NAMES) {
      Map<String, List<Flag>> groups =
          FlagCatalogue.of(command).stream()
              .filter(flag -> !flag.name().equals("json"))
              .collect(Collectors.groupingBy(Flag::group, LinkedHashMap::new, Collectors.toList()));
      String own = Subcommand.named(command).getClass().getSimpleName();
      List<Flag> first = Objects.requireNonNullElse(groups.remove(own), List.of());
      groups.forEach((group, flags) -> classes.put(group, typedDict(group, "TypedDict", flags)));
      classes.put(
          own,
          typedDict(own.replace("Command", "Options"), String.join(", ", groups.keySet()), first));
    }
    String text = TOP + String.join("", classes.values());
    if (System.getProperty("rewrite") != null) {
      Files.writeString(FILE, text);
    }
    assertThat(Files.readString(FILE).replace("\r", ""))
        .as("run this test with -Drewrite")
        .isEqualTo(text);
  }

  private static String typedDict(String name, String parents, List<Flag> flags) {
    StringBuilder text =
        new StringBuilder("\n\nclass " + name + "(" + parents + ", total=False):\n");
    for (Flag flag : flags) {
      String type =
          switch (flag.kind()) {
            case SWITCH -> "Switch";
            case VALUE -> "Value";
            case FILE -> "File";
            case VALUE_OR_FILE -> "Value";
            case OUTPUT -> "Output";
          };
      text.append(
          String.format(
              "    %s: Annotated[%s, \"%s\", \"%s\"]\n",
              flag.name().replace('-', '_'),
              flag.repeatable() ? "Several" : type,
              flag.kind().name().toLowerCase(Locale.ROOT) + (flag.repeatable() ? " repeated" : ""),
              flag.description().replace("\"", "\\\"")));
    }
    return text.toString();
  }
}

package org.nearzone.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/** The commands and their flags, as flags.txt declares them. */
final class Catalogue {
  private static final Map<String, Section> SECTIONS = load();

  private Catalogue() {}

  /**
   * One flag.
   *
   * @param label what its value is called, or nothing if it takes none
   */
  record Flag(List<String> names, String label, String help, boolean required, boolean repeats) {
    /** Its first long name, without the dashes. */
    String key() {
      return names.get(names.get(0).startsWith("--") ? 0 : 1).substring(2);
    }
  }

  /** A command or a group of flags, with the cells of its first line. */
  record Section(List<String> head, List<Flag> flags, List<String> examples) {}

  private static Map<String, Section> load() {
    Map<String, Section> sections = new LinkedHashMap<>();
    Section section = new Section(List.of(), new ArrayList<>(), new ArrayList<>());
    for (String line : Text.resource(Catalogue.class, "flags.txt").split("\n", -1)) {
      List<String> cells = new ArrayList<>();
      for (String cell : line.split("\\|", -1)) {
        cells.add(cell.strip());
      }
      if (line.startsWith("== ")) {
        section = new Section(cells, new ArrayList<>(), new ArrayList<>());
        sections.put(cells.get(0).substring(3), section);
      } else if (line.startsWith("$ ")) {
        section.examples().add(line.substring(2));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> words =
            List.of(cells.get(0).substring(line.startsWith("-") ? 0 : 2).split(" ", -1));
        boolean valued = !words.get(words.size() - 1).startsWith("-");
        section
            .flags()
            .add(
                new Flag(
                    words.subList(0, words.size() - (valued ? 1 : 0)),
                    valued ? words.get(words.size() - 1) : "",
                    cells.get(1),
                    line.startsWith("!"),
                    line.startsWith("+")));
      }
    }
    return sections;
  }

  static List<String> commands() {
    return SECTIONS.keySet().stream().filter(name -> !name.startsWith(":")).toList();
  }

  static Section section(String name) {
    Section section = SECTIONS.get(name);
    if (section == null) {
      throw new InputException(
          "There is no command "
              + Text.quote(name)
              + ". Use one of "
              + String.join(", ", commands())
              + ".");
    }
    return section;
  }

  /** A command's own section, and then its groups of flags. */
  static List<Section> sections(String command) {
    List<Section> sections = new ArrayList<>(List.of(section(command.replace(':', ' '))));
    for (String group : (sections.get(0).head().get(3) + " common").strip().split(" ", -1)) {
      sections.add(section(":" + group));
    }
    return sections;
  }

  /** A command's flags, by each of their names. */
  static Map<String, Flag> flags(String command) {
    Map<String, Flag> flags = new LinkedHashMap<>();
    for (Section section : sections(command)) {
      for (Flag flag : section.flags()) {
        for (String name : flag.names()) {
          flags.put(name, flag);
        }
      }
    }
    return flags;
  }
}

package org.nearzone.view;

import java.util.Arrays;
import java.util.List;

/** What the page can ask for. Each is one command, and can be saved in some forms. */
enum View {
  /** What a file holds, or what it leaves unsaid. */
  READING("inspect"),
  /** The corrected source, made ready for the other views. */
  SOURCE("predict"),
  /** The same with its error budget, which takes longer. */
  BAND("predict"),
  SCAN(
      "inspect",
      new Save("Picture", "inspect", "--plot @scan.png"),
      new Save("NetCDF", "convert", "-o @scan.nc"),
      new Save("Flags", "inspect", "--save-flags @flags.txt")),
  SPECTRUM("predict", new Save("Picture", "predict", "-o @cuts.nc --spectrum @spectrum.png")),
  CUTS("predict", Save.ofPrediction("cuts")),
  SECTION("predict", Save.ofPrediction("section")),
  COMPARE(
      "compare",
      new Save("Report", "compare", "-o @comparison.html"),
      new Save("Picture", "compare", "--plot @comparison.png")),
  FARFIELD(
      "farfield",
      new Save("Report", "farfield", "-o @far.html"),
      new Save("NetCDF", "farfield", "-o @far.nc"),
      new Save("Picture", "farfield", "--plot @far.png")),
  HOLOGRAM(
      "hologram",
      new Save("Picture", "hologram", "-o @hologram.png"),
      new Save("NetCDF", "hologram", "-o @hologram.nc")),
  HAZARD(
      "hazard",
      new Save("Report", "hazard", "-o @hazard.html"),
      new Save("Picture", "hazard", "--plot @hazard.png"),
      new Save("Outline", "hazard", "--polygon @zone.csv"));

  /**
   * One form in which a view is saved.
   *
   * @param outputs the flags that name its files, in which @ stands for the start of a name. The
   *     last is the download.
   */
  record Save(String label, String command, String outputs) {
    private static Save[] ofPrediction(String name) {
      String field = "-o @" + name;
      return new Save[] {
        new Save("NetCDF", "predict", field + ".nc"),
        new Save("Table", "predict", field + ".csv"),
        new Save("Picture", "predict", field + ".nc --plot @" + name + ".png")
      };
    }

    /** Those flags, for files whose names start with some text. */
    List<String> words(String start) {
      return Arrays.stream(outputs.split(" ", -1)).map(word -> word.replace("@", start)).toList();
    }
  }

  final String command;

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  final List<Save> saves;

  View(String command, Save... saves) {
    this.command = command;
    this.saves = List.of(saves);
  }
}

package org.nearzone.cli;

import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.report.ResultView;

/** One of the commands. picocli fills its annotated fields, and it then makes one library call. */
interface Subcommand {
  /** Every command's name, in the order of the help. */
  List<String> NAMES =
      List.of(
          "plan",
          "inspect",
          "predict",
          "plot",
          "compare",
          "farfield",
          "diff",
          "hologram",
          "hazard",
          "couple",
          "aperture",
          "nomograph",
          "convert",
          "elements",
          "retrieve",
          "batch",
          "view");

  /** Does the work, stages the output files, and returns what is to be printed. */
  ResultView run(Run run);

  /** The result for the workbench's screen, for which no file is written. */
  default ResultView show(Run run) {
    return run(run);
  }

  /** Goes on once the result is printed, as a server does. */
  default void goOn() {}

  /** The command with a name. Only that one is built, since each adds to the start-up time. */
  static Subcommand named(String name) {
    return switch (name) {
      case "plan" -> new PlanCommand();
      case "diff" -> new DiffCommand();
      case "inspect" -> new InspectCommand();
      case "predict" -> new PredictCommand();
      case "plot" -> new PlotCommand();
      case "compare" -> new CompareCommand();
      case "farfield" -> new FarfieldCommand();
      case "hologram" -> new HologramCommand();
      case "hazard" -> new HazardCommand();
      case "couple" -> new CoupleCommand();
      case "aperture" -> new ApertureCommand();
      case "nomograph" -> new NomographCommand();
      case "convert" -> new ConvertCommand();
      case "elements" -> new ElementsCommand();
      case "retrieve" -> new RetrieveCommand();
      case "batch" -> new BatchCommand();
      case "view" -> new ViewCommand();
      default ->
          throw new InputException(
              "There is no command "
                  + Text.quote(name)
                  + ". Use one of "
                  + String.join(", ", NAMES)
                  + ".");
    };
  }
}

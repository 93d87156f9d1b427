package org.nearzone.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the common commands on a tiny model, so that the launcher can archive the classes they load.
 */
final class ClassArchiveWarmup {
  private ClassArchiveWarmup() {}

  /** Works in the folder that the one argument names. */
  public static void main(String[] args) {
    Main.setProperties();
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    for (String line :
        List.of(
            "convert --diameter 3lambda --freq 10GHz --step 0.51lambda -o @scan.csv",
            "predict @scan.csv --z 0.2m:9m:9 --span 0.3m -o @cuts.nc",
            "predict @scan.csv --z 0.2m --planes --json -o @cuts.nc",
            "convert --diameter 60lambda --freq 10GHz --step 0.48lambda --distance 0m -o @wide.csv",
            "predict @wide.csv --z 0.6m:90m:200 --span 12m -o @wide.nc",
            "compare @scan.csv @cuts.nc -o @report.html",
            "inspect @scan.csv",
            "hazard @scan.csv --power 1W --limit fcc-public",
            "farfield @scan.csv --az 0 -o @far.csv")) {
      Main.run(
          Arrays.stream(line.split(" ", -1))
              .map(word -> word.replace("@", args[0] + "/"))
              .toArray(String[]::new),
          silent,
          silent);
    }
    // The command's own start and end load a few classes too.
    Main.main(new String[] {"--version"});
  }
}

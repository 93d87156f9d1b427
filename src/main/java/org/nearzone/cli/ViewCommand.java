package org.nearzone.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;
import org.nearzone.view.Commands;
import org.nearzone.view.Flag;
import org.nearzone.view.Workbench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The workbench. */
@Command(
    name = "view",
    description =
        "Explore a scan in the browser. The first file is the scan, and any others are"
            + " measurements. Stop it with Ctrl-C.",
    footer = {
      "nearzone view testdata/scan.csv testdata/measured.csv",
      "nearzone view --port 8123 --no-open"
    })
final class ViewCommand implements Subcommand {
  private static final int HIGHEST_PORT = 65535;

  @Parameters(paramLabel = "FILES", arity = "0..*")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on (default: any free one).")
  @Nullable Integer port;

  @Option(names = "--no-open", description = "Only print the address, and open no browser.")
  boolean noOpen;

  @Mixin LevelFlags level = new LevelFlags();
  @Mixin FileFlags file = new FileFlags();
  @Mixin CorrectionFlags corrections = new CorrectionFlags();

  private @Nullable Workbench workbench;

  @Override
  public ResultView run(Run run) {
    if (port != null && (port < 0 || port > HIGHEST_PORT)) {
      throw new InputException(
          "--port must be from 1 to " + HIGHEST_PORT + ", or 0 for any free one.");
    }
    Commands commands = new WorkbenchCommands(run.context.threads());
    Map<String, List<String>> settings = new LinkedHashMap<>();
    for (Flag flag : commands.flags("predict")) {
      boolean off = flag.kind() == Flag.Kind.FILE && ScanOption.isOff(run.given.text(flag.name()));
      if (run.given.has(flag.name()) && !off) {
        settings.put(flag.name(), run.given.values().getOrDefault(flag.name(), List.of()));
        run.idle.used(flag.name());
      }
    }
    Workbench started =
        new Workbench(
            commands, Converters.given(files), settings, Objects.requireNonNullElse(port, 0));
    workbench = started;
    Runtime.getRuntime().addShutdownHook(new Thread(started::close));
    if (!noOpen && !openBrowser(started.address())) {
      run.context.warn("No browser could be opened. Open the address yourself.");
    }
    return ResultView.plain(
        new Row().put("address", started.address()), List.of(), List.of(started.address()));
  }

  /**
   * Asks the desktop to open an address. Java's own way needs a display, which Nearzone does
   * without.
   */
  private static boolean openBrowser(String address) {
    String system = System.getProperty("os.name", "");
    List<String> opener =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    try {
      new ProcessBuilder(opener)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void goOn() {
    try (Workbench serving = Objects.requireNonNull(workbench)) {
      serving.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

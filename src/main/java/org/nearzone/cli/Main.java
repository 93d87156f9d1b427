package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Outputs;

/** The {@code nearzone} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Naming the libraries' silent logger spares a search through every jar.
    System.setProperty("slf4j.provider", "org.slf4j.nop.NOPServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");

    PrintWriter out =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true);
    Runtime.getRuntime().addShutdownHook(new Thread(Outputs::abandonAll));
    // NetCDF-Java prints remarks on damaged files, which must not land among the results.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    System.exit(run(args, out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true)));
  }

  static String program() {
    return "Nearzone "
        + Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  static int dispatch(Run run) {
    run.stageSweep();
    return switch (run.flags.command) {
      case "elements" -> InverseCommands.elements(run);
      case "retrieve" -> InverseCommands.retrieve(run);
      case "inspect" -> InspectCommand.run(run);
      case "predict" -> PredictCommand.run(run);
      case "plot" -> PlotCommand.run(run);
      case "compare" -> CompareCommand.run(run);
      case "farfield" -> FarfieldCommand.run(run);
      case "hologram" -> HologramCommand.run(run);
      case "hazard" -> HazardCommand.run(run);
      case "aperture" -> ModelCommands.aperture(run);
      case "nomograph" -> ModelCommands.nomograph(run);
      case "convert" -> ConvertCommand.run(run);
      default -> BatchCommand.run(run);
    };
  }

  private static int execute(List<String> args, PrintWriter out, PrintWriter err) {
    switch (args.isEmpty() ? "" : args.get(0)) {
      case "" -> {
        err.print(Help.general());
        return 2;
      }
      case "-V", "--version" -> out.println(program());
      case "-h", "--help", "help" ->
          out.print(
              args.size() > 1 && Catalogue.commands().contains(args.get(1))
                  ? Help.of(args.get(1))
                  : Help.general());
      case "completion" -> out.print(Help.completion());
      default -> {
        Flags flags = new Flags(args);
        if (flags.has("help")) {
          out.print(Help.of(flags.command));
          return 0;
        }
        flags.requireWhole();
        try (Run run = new Run(args, flags, err, () -> {})) {
          try {
            int status = dispatch(run);
            run.idle.warnings().forEach(run::warn);
            run.finish(out);
            return status;
          } catch (InputException e) {
            throw Hints.after(e, run, out);
          }
        }
      }
    }
    return 0;
  }

  /** Runs a command and returns its status. */
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    int status = attempt(args, out, err);
    if (out.checkError()) {
      err.println(
          "error: the results cannot be written to standard output. Check the disk or the pipe that"
              + " it goes to.");
      err.flush();
      return 1;
    }
    return status;
  }

  private static int attempt(String[] args, PrintWriter out, PrintWriter err) {
    try {
      return execute(List.of(args), out, err);
    } catch (InputException | InvalidPathException e) {
      err.println("error: " + Text.printable(String.valueOf(e.getMessage())));
      return 2;
    } catch (OutOfMemoryError e) {
      err.println(
          "error: the work does not fit in memory. Ask for less, or raise the heap with"
              + " NEARZONE_OPTS=-Xmx8g.");
      return 2;
    } catch (RuntimeException | LinkageError | InternalError e) {
      err.println(
          "error: Nearzone failed unexpectedly: "
              + Text.printable(e.toString())
              + ". Set NEARZONE_DEBUG=1 to see where.");
      if (System.getenv("NEARZONE_DEBUG") != null) {
        e.printStackTrace(err);
      }
      return 1;
    } finally {
      out.flush();
      err.flush();
    }
  }
}

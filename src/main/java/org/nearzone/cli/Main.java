package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.format.Outputs;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code nearzone} command. */
@Command(
    name = "nearzone",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Predicts an antenna's field from a planar near-field scan, a pattern or a model.",
    footer = {
      "",
      "Try: nearzone predict scan.csv --z 0.2m:2m:100 -o cuts.nc --plot cuts.png",
      "Each command has --help. Exit status: 0 success, 2 bad input, 3 missed --fail-above, 1"
          + " other."
    })
public final class Main {
  static final List<String> COMMANDS =
      List.of(
          "inspect",
          "predict",
          "plot",
          "compare",
          "farfield",
          "hologram",
          "hazard",
          "aperture",
          "nomograph",
          "convert",
          "batch");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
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

  static Task task(String name) {
    return switch (name) {
      case "inspect" -> new InspectCommand();
      case "predict" -> new PredictCommand();
      case "plot" -> new PlotCommand();
      case "compare" -> new CompareCommand();
      case "farfield" -> new FarfieldCommand();
      case "hologram" -> new HologramCommand();
      case "hazard" -> new HazardCommand();
      case "aperture" -> new ApertureCommand();
      case "nomograph" -> new NomographCommand();
      case "convert" -> new ConvertCommand();
      case "batch" -> new BatchCommand();
      default ->
          throw new InputException(
              "There is no command "
                  + Text.quote(name)
                  + ". Use one of "
                  + String.join(", ", COMMANDS)
                  + ".");
    };
  }

  /** A parser for a command. A file name that starts with @ is a name like any other. */
  static CommandLine parser(Object command) {
    return new CommandLine(command)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100);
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
      if (args.length == 0
          || args[0].startsWith("-")
          || args[0].equals("help")
          || args[0].equals("completion")) {
        return general(args, out, err);
      }
      Task task = task(args[0]);

      CommandLine parser = parser(task);
      parser.getCommandSpec().name("nearzone " + args[0]);
      int split =
          task instanceof BatchCommand && List.of(args).contains("--")
              ? List.of(args).indexOf("--")
              : args.length;
      if (parser.parseArgs(Arrays.copyOfRange(args, 1, split)).isUsageHelpRequested()) {
        parser.usage(out);
        return 0;
      }
      return task.execute(List.of(args), out, err);
    } catch (CommandLine.ParameterException e) {
      err.println(
          "error: "
              + Text.printable(String.valueOf(e.getMessage()))
              + ". See '"
              + e.getCommandLine().getCommandName()
              + " --help'.");
      return 2;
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

  private static int general(String[] args, PrintWriter out, PrintWriter err) {
    Main main = new Main();
    CommandLine parser = parser(main);
    boolean word = args.length > 0 && !args[0].startsWith("-");
    parser.parseArgs(word ? new String[0] : args);
    if (main.version) {
      out.println(program());
      return 0;
    }
    COMMANDS.forEach(name -> parser.addSubcommand(name, parser(task(name))));
    if (word && args[0].equals("completion")) {
      out.print(picocli.AutoComplete.bash("nearzone", parser));
    } else {
      parser
          .getSubcommands()
          .getOrDefault(word && args.length > 1 ? args[1] : "", parser)
          .usage(args.length == 0 ? err : out);
    }
    return args.length == 0 ? 2 : 0;
  }
}

package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import org.nearzone.field.Faults;
import org.nearzone.field.InputException;
import org.nearzone.format.Outputs;
import org.nearzone.pipeline.Memory;
import org.nearzone.pipeline.Monitor;
import org.nearzone.pipeline.Provenance;
import org.nearzone.report.ResultView;

/** The {@code nearzone} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    setProperties();
    PrintWriter out =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true);
    Runtime.getRuntime().addShutdownHook(new Thread(Outputs::abandonAll));
    // NetCDF-Java prints remarks on damaged files, which must not land among the results.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    System.exit(run(args, out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true)));
  }

  /** Sets what the libraries read from system properties. */
  static void setProperties() {
    System.setProperty("java.awt.headless", "true");
    // Naming the libraries' silent logger spares a search through every jar.
    System.setProperty("slf4j.provider", "org.slf4j.nop.NOPServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");

    // picocli would otherwise load the SQL and date classes, and look for Groovy, at every start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Java 17 would generate a class for a constructor once picocli has called it 15 times.
    System.setProperty("sun.reflect.inflationThreshold", "100000");
  }

  private static int execute(List<String> args, PrintWriter out, PrintWriter err) {
    switch (args.isEmpty() ? "" : args.get(0)) {
      case "" -> {
        err.print(Help.general());
        return ExitStatus.BAD_INPUT;
      }
      case "-V", "--version" -> out.println(Provenance.program());
      case "-h", "--help", "help" ->
          out.print(
              args.size() > 1 && Subcommand.NAMES.contains(args.get(1))
                  ? Help.of(args.get(1))
                  : Help.general());
      case "bridge" -> Bridge.serve(System.in, out);
      case "completion" -> out.print(Help.completion());
      default -> {
        return runCommand(args, out, err);
      }
    }
    return ExitStatus.SUCCESS;
  }

  private static int runCommand(List<String> args, PrintWriter out, PrintWriter err) {
    Invocation invocation = Invocation.parse(args);
    if (invocation.common().help) {
      out.print(Help.of(args.get(0)));
      return ExitStatus.SUCCESS;
    }
    invocation.requireSound();
    try (Run run = new Run(args, invocation, err, Monitor.SILENT, Memory.NONE)) {
      try {
        ResultView result = invocation.command().run(run);
        run.idle.warnings().forEach(run.context::warn);
        run.commit(result, out);
        out.flush();
        invocation.command().goOn();
        return run.status();
      } catch (InputException refusal) {
        throw OfferedCommand.addTo(refusal, run, out);
      }
    }
  }

  /** Runs a command and returns its status. */
  static int run(String[] args, PrintWriter out, PrintWriter err) {
    int status = attempt(args, out, err);
    if (out.checkError()) {
      err.println(
          "error: the results cannot be written to standard output. Check the disk or the pipe that"
              + " it goes to.");
      err.flush();
      return ExitStatus.FAULT;
    }
    return status;
  }

  private static int attempt(String[] args, PrintWriter out, PrintWriter err) {
    try {
      return execute(List.of(args), out, err);
    } catch (RuntimeException | LinkageError | InternalError | OutOfMemoryError e) {
      err.println("error: " + Run.asFlags(Faults.inWords(e)));
      if (Faults.isRefusal(e)) {
        return ExitStatus.BAD_INPUT;
      }
      if (System.getenv("NEARZONE_DEBUG") != null) {
        e.printStackTrace(err);
      }
      return ExitStatus.FAULT;
    } finally {
      out.flush();
      err.flush();
    }
  }
}

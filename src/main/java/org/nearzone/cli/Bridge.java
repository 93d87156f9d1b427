package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nearzone.field.Faults;
import org.nearzone.field.InputException;
import org.nearzone.format.netcdf.MatlabCopy;
import org.nearzone.format.netcdf.ResultFile;

/**
 * Runs commands for the Python package and the MATLAB function, in one warm process. It reads a
 * line of JSON for each command, and writes one back. It is private to those two, and may change
 * with them.
 */
final class Bridge {
  /** The commands that have fields to give, beside their figures. */
  private static final List<String> WITH_FIELDS =
      List.of("predict", "farfield", "hologram", "convert", "retrieve");

  /**
   * One command.
   *
   * @param scratch an empty folder that the caller removes
   * @param matlab whether the fields are wanted as a MAT file, and not as NetCDF
   */
  private record Request(List<String> words, String scratch, boolean matlab) {}

  /**
   * What came of it.
   *
   * @param result what --json prints, or null if the command was refused
   * @param fields the file that holds the fields, or nothing
   */
  private record Reply(
      int status, JsonElement result, List<String> warnings, String error, String fields) {
    Reply with(String file) {
      return new Reply(status, result, warnings, error, file);
    }
  }

  private Bridge() {}

  /** Answers each line of the input, until it ends or the program that started this one does. */
  static void serve(InputStream in, PrintWriter out) {
    System.clearProperty("nearzone.terminal");
    ProcessHandle.current().parent().ifPresent(Bridge::endWith);
    Gson json = new GsonBuilder().serializeNulls().create();
    new BufferedReader(new InputStreamReader(in, UTF_8))
        .lines()
        .forEach(line -> out.println(json.toJson(answer(json.fromJson(line, Request.class)))));
  }

  /** A killed caller cannot stop long work, so this process watches for that itself. */
  @SuppressWarnings(
      "FutureReturnValueIgnored") // Nothing is left to do once this process has ended.
  private static void endWith(ProcessHandle caller) {
    caller.onExit().thenRun(() -> System.exit(ExitStatus.FAULT));
  }

  private static Reply answer(Request request) {
    try {
      if (request.words.get(0).equals("view")) {
        throw new InputException(
            "The workbench runs until it is stopped. Start it from a shell, with nearzone view.");
      }
      Reply reply =
          WITH_FIELDS.contains(request.words.get(0)) ? runForFields(request) : run(request.words);
      if (!request.matlab || reply.fields.isEmpty()) {
        return reply;
      }
      Path copy = Path.of(request.scratch, "fields.mat");
      MatlabCopy.write(Path.of(reply.fields), copy);
      return reply.with(copy.toString());
    } catch (RuntimeException | OutOfMemoryError e) {
      int status = Faults.isRefusal(e) ? ExitStatus.BAD_INPUT : ExitStatus.FAULT;
      return new Reply(status, JsonNull.INSTANCE, List.of(), Run.asFlags(Faults.inWords(e)), "");
    }
  }

  /**
   * Runs a command so that its fields land in a NetCDF file. If its output is of another kind, that
   * takes a second run.
   */
  private static Reply runForFields(Request request) {
    GivenFlags given = Invocation.parse(request.words).given();
    String own = Path.of(request.scratch, "fields.nc").toString();
    boolean named = given.has("output");
    Reply reply =
        run(
            named
                ? request.words
                : Stream.concat(request.words.stream(), Stream.of("--output=" + own)).toList());
    if (reply.result.isJsonNull()) {
      return reply;
    }
    if (!named) {
      reply
          .result
          .getAsJsonObject()
          .getAsJsonArray("outputs")
          .remove(new com.google.gson.JsonPrimitive(own));
      return reply.with(own);
    }
    if (ResultFile.isNetcdf(Path.of(given.text("output")))) {
      return reply.with(given.text("output"));
    }
    Reply again =
        run(given.without(GivenFlags.OUTPUTS).without(List.of("flags")).with("output", own).line());
    return again.result.isJsonNull()
        ? new Reply(
            reply.status,
            reply.result,
            Stream.concat(
                    reply.warnings.stream(),
                    Stream.of(
                        "The file was written, but its fields cannot be returned: " + again.error))
                .toList(),
            "",
            "")
        : reply.with(own);
  }

  private static Reply run(List<String> words) {
    List<String> line = new ArrayList<>(words);
    if (!line.contains("--json")) {
      line.add(1, "--json");
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(line.toArray(new String[0]), new PrintWriter(out), new PrintWriter(err));
    String[] parts = err.toString().split("(?m)^error: ", 2);
    if (parts.length > 1) {
      List<String> warnings =
          Stream.of(parts[0].split("(?m)^warning: ", -1))
              .map(String::strip)
              .filter(text -> !text.isEmpty())
              .toList();
      return new Reply(status, JsonNull.INSTANCE, warnings, parts[1].strip(), "");
    }
    JsonElement result = JsonParser.parseString(out.toString());
    return new Reply(
        status,
        result,
        result.getAsJsonObject().getAsJsonArray("warnings").asList().stream()
            .map(JsonElement::getAsString)
            .toList(),
        "",
        "");
  }
}

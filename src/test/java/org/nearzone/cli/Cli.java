package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Physics;
import org.nearzone.format.netcdf.ResultFile;
import org.nearzone.numeric.Phasors;

/** The outcome of a command that was run in this JVM. */
public record Cli(int status, String out, String err) {
  /** Runs a line of words, in which each {} stands for the next value. */
  public static Cli run(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Arrays.stream(line.split(" "))
            .map(word -> word.equals("{}") ? next.next().toString() : word)
            .toArray(String[]::new);
    int status = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    assertThat(out + "" + err).as("an option that was not spelled as a flag").doesNotContain("‹");
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs a command that must succeed, with --json. */
  public static Cli ok(String line, Object... values) {
    Cli result = run(line + " --json", values);
    assertThat(result.status).as(result.err).isZero();
    return result;
  }

  /** Runs a command that must be refused cleanly, and returns its message. */
  public static String refused(String line, Object... values) {
    Cli result = run(line, values);
    assertThat(result.status).as(line + ": " + result.err).isEqualTo(2);
    assertThat(result.err).contains("error: ").doesNotContain("Exception", "\tat ");
    return result.err;
  }

  public List<JsonObject> results() {
    return JsonParser.parseString(out).getAsJsonObject().getAsJsonArray("results").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  /** A number from the first result. */
  public double get(String key) {
    return results().get(0).get(key).getAsDouble();
  }

  /** Part of a variable of a NetCDF file. */
  public static double[] variable(Path file, String name, int... indices) {
    try (ResultFile result = new ResultFile(file)) {
      return result.values(name, indices);
    }
  }

  /** The worst difference of two lists of complex values, in dB from the second's peak. */
  public static double differenceDb(double[] a, double[] b) {
    assertThat(a).hasSameSizeAs(b);
    double worst =
        IntStream.range(0, a.length / 2)
            .mapToDouble(i -> Math.hypot(a[2 * i] - b[2 * i], a[2 * i + 1] - b[2 * i + 1]))
            .max()
            .orElseThrow();
    return Physics.db(
        worst
            / Math.sqrt(
                IntStream.range(0, b.length / 2)
                    .mapToDouble(i -> Phasors.normSquared(b, i))
                    .max()
                    .orElseThrow()));
  }
}

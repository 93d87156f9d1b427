package org.nearzone.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Text;
import org.nearzone.view.Workbench;

/** A workbench in this JVM, and a client that talks to it as the page does. */
final class Bench implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final Workbench server;
  private final AtomicLong serial = new AtomicLong();
  final URI address;

  Bench(Path... files) {
    server = new Workbench(new WorkbenchCommands(null), List.of(files), Map.of(), 0);
    address = URI.create(server.address());
  }

  /** A question, whose flags are written as "z=1m span=2m". */
  Map<String, Object> question(String view, String flags, Object... files) {
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (String flag : Text.shellWords(flags)) {
      given.put(flag.split("=")[0], List.of(flag.contains("=") ? flag.split("=", 2)[1] : "true"));
    }
    return new HashMap<>(
        Map.of(
            "view",
            view,
            "serial",
            serial.incrementAndGet(),
            "flags",
            given,
            "files",
            Stream.of(files).map(String::valueOf).toList()));
  }

  /** The lines of a reply, as they come. */
  Stream<JsonObject> lines(Map<String, Object> question) throws Exception {
    return send(
            "ask", new Gson().toJson(question).getBytes(UTF_8), HttpResponse.BodyHandlers.ofLines())
        .body()
        .map(line -> JsonParser.parseString(line).getAsJsonObject());
  }

  JsonObject last(Map<String, Object> question) throws Exception {
    return lines(question).reduce((earlier, later) -> later).orElseThrow();
  }

  JsonObject answer(Map<String, Object> question) throws Exception {
    JsonObject last = last(question);
    assertThat(last.get("kind").getAsString()).as(last::toString).isEqualTo("answer");
    return last.getAsJsonObject("content");
  }

  String error(Map<String, Object> question) throws Exception {
    JsonObject last = last(question);
    assertThat(last.get("kind").getAsString()).isEqualTo("error");
    return last.get("content").getAsString();
  }

  HttpResponse<String> upload(String name, byte[] content) throws Exception {
    return send(
        "upload?name=" + java.net.URLEncoder.encode(name, UTF_8),
        content,
        HttpResponse.BodyHandlers.ofString());
  }

  /** A POST, or with no body a GET. */
  <T> HttpResponse<T> send(String path, byte[] body, HttpResponse.BodyHandler<T> reader)
      throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path));
    return CLIENT.send(
        (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofByteArray(body)))
            .build(),
        reader);
  }

  /** The status of a request that is written out in full, since a client would mend it. */
  int status(String line, String... headers) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.setSoTimeout(10_000);
      socket
          .getOutputStream()
          .write(
              (line + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
  }

  static JsonObject panel(JsonObject answer, int index) {
    return answer
        .getAsJsonObject("screen")
        .getAsJsonObject("figure")
        .getAsJsonArray("panels")
        .get(index)
        .getAsJsonObject();
  }

  /**
   * The x and the y of the line whose name starts with some text; none if there is no such line.
   */
  static double[][] line(JsonObject panel, String name) {
    return panel.getAsJsonArray("lines").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(line -> line.get("name").getAsString().startsWith(name))
        .limit(1)
        .flatMap(line -> Stream.of("x", "y").map(key -> bytes(line.get(key)).asFloatBuffer()))
        .map(floats -> IntStream.range(0, floats.limit()).mapToDouble(floats::get).toArray())
        .toArray(double[][]::new);
  }

  /** A map's place and value at one node, and 1 if it is not supported. */
  static double[] node(JsonObject panel, int i, int j) {
    JsonObject map = panel.getAsJsonObject("map");
    ByteBuffer cells = bytes(map.get("cells"));
    int columns = map.get("columns").getAsInt();
    int rows = cells.limit() / 2 / columns;
    int cell = Short.toUnsignedInt(cells.getShort(2 * (j * columns + i)));
    return new double[] {
      along(panel.getAsJsonObject("x"), i / (columns - 1.0)),
      along(panel.getAsJsonObject("y"), j / (rows - 1.0)),
      map.get("first").getAsDouble() + ((cell & 0x7FFF) - 1) * map.get("step").getAsDouble(),
      cell >> 15
    };
  }

  private static double along(JsonObject scale, double part) {
    return scale.get("low").getAsDouble() * (1 - part) + scale.get("high").getAsDouble() * part;
  }

  private static ByteBuffer bytes(JsonElement base64) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(base64.getAsString()))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() {
    server.close();
  }
}

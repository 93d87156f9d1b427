package org.nearzone.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.nearzone.field.Faults;
import org.nearzone.field.InputException;
import org.nearzone.field.Option;
import org.nearzone.field.Text;
import org.nearzone.report.ChartData;
import org.nearzone.report.DataJson;

/** The server's few addresses: the page, its start, uploads, questions and downloads. */
final class Routes extends Handler.Abstract {
  /** A question is a few flags, so a longer one is a mistake. */
  private static final int LONGEST_QUESTION = 1 << 16;

  private final Guard guard;
  private final Shelf shelf;
  private final Answers answers;
  private final Jobs jobs;
  private final Supplier<Object> start;

  /** Routes whose page begins from what a supplier gives. */
  Routes(Guard guard, Shelf shelf, Answers answers, Jobs jobs, Supplier<Object> start) {
    this.guard = guard;
    this.shelf = shelf;
    this.answers = answers;
    this.jobs = jobs;
    this.start = start;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Guard.HEADERS.forEach(response.getHeaders()::put);
    try {
      try {
        route(request, response);
      } catch (InputException refusal) {
        response.setStatus(HttpStatus.BAD_REQUEST_400);
        send(response, "text/plain", spelled(Faults.inWords(refusal)));
      }
      callback.succeeded();
    } catch (IOException gone) {
      callback.failed(gone);
    }
    return true;
  }

  private void route(Request request, Response response) throws IOException {
    String path = request.getHttpURI().getPath();
    if (!guard.admits(
        path,
        request.getHeaders().get(HttpHeader.HOST),
        request.getHeaders().get(HttpHeader.ORIGIN),
        Request.getLocalPort(request))) {
      response.setStatus(HttpStatus.FORBIDDEN_403);
      send(response, "text/plain", "Open the whole address that nearzone view printed.");
      return;
    }
    String name = path.substring(guard.root.length());
    switch (request.getMethod() + " " + name) {
      case "GET " -> send(response, "text/html", Text.resource(Routes.class, "index.html"));
      case "GET charts.js" -> send(response, "text/javascript", ChartData.script());
      case "GET charts.css" -> send(response, "text/css", ChartData.style());
      case "GET start" ->
          send(response, "application/json", DataJson.of(start.get(), UnaryOperator.identity()));
      case "GET download" -> download(request, response);
      case "POST upload" -> upload(request, response);
      case "POST ask" -> ask(request, response);
      default -> {
        if (name.matches("[a-z]+\\.(js|css)") && Routes.class.getResource(name) != null) {
          send(
              response,
              name.endsWith(".js") ? "text/javascript" : "text/css",
              Text.resource(Routes.class, name));
        } else {
          notFound(response);
        }
      }
    }
  }

  private static void notFound(Response response) throws IOException {
    response.setStatus(HttpStatus.NOT_FOUND_404);
    send(response, "text/plain", "There is nothing at this address.");
  }

  private static void send(Response response, String type, String text) throws IOException {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, type + "; charset=utf-8");
    Content.Sink.write(response, true, ByteBuffer.wrap(text.getBytes(UTF_8)));
  }

  private static String parameter(Request request, String name) {
    return Objects.requireNonNullElse(Request.extractQueryParameters(request).getValue(name), "");
  }

  /** A message with each option as its flag, which the page turns into a link to the control. */
  private String spelled(String text) {
    return shelf.withoutFolders(Option.respell(text, name -> "--" + name));
  }

  private void upload(Request request, Response response) throws IOException {
    // The size is known before anything is stored, so a file past the limit is refused at once.
    if (request.getLength() < 0) {
      throw new InputException("An upload must state its length.");
    }
    send(
        response,
        "text/plain",
        shelf.add(parameter(request, "name"), request.getLength(), Request.asInputStream(request)));
  }

  /** Replies with lines of JSON: the progress, and then the answer. */
  private void ask(Request request, Response response) throws IOException {
    byte[] body = Request.asInputStream(request).readNBytes(LONGEST_QUESTION + 1);
    if (body.length > LONGEST_QUESTION) {
      throw new InputException("The settings are too long. Put a long list in a file.");
    }
    Question question = Question.parse(new String(body, UTF_8));
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "application/x-ndjson; charset=utf-8");
    jobs.answer(
        question,
        message -> {
          String line = DataJson.of(message, this::spelled) + "\n";
          Content.Sink.write(
              response, !message.kind().equals("progress"), ByteBuffer.wrap(line.getBytes(UTF_8)));
        });
  }

  private void download(Request request, Response response) throws IOException {
    Path file = answers.take(parameter(request, "key")).orElse(null);
    if (file == null) {
      notFound(response);
      return;
    }
    String name =
        URLEncoder.encode(String.valueOf(file.getFileName()), UTF_8)
            .replace("+", "%20")
            .replace("*", "%2A");
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "application/octet-stream");
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_DISPOSITION, "attachment; filename*=UTF-8''" + name);
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, Files.size(file));
    try (OutputStream out = Content.Sink.asOutputStream(response)) {
      Files.copy(file, out);
    } finally {
      Answers.discard(file);
    }
  }
}

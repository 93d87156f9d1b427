package org.nearzone.view;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.nearzone.field.InputException;
import org.nearzone.pipeline.Provenance;

/** The workbench's server, which listens on this machine only. */
public final class Workbench implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** A browser opens six connections, and each waits on its own thread. */
  private static final int MOST_THREADS = 24;

  private final Guard guard = new Guard();
  private final Server server = new Server(new QueuedThreadPool(MOST_THREADS, 2));
  private final ServerConnector connector;
  private final Shelf shelf;
  private final Jobs jobs;

  /**
   * What the page starts with.
   *
   * @param given the scan and then the measurements, as they were named
   * @param files every file that can be chosen
   * @param settings the texts that the controls start with
   * @param commands each command's flags
   */
  record Start(
      String program,
      List<String> given,
      List<String> files,
      Map<String, List<String>> settings,
      Map<String, List<Flag>> commands) {}

  /**
   * Starts the server.
   *
   * @param files the scan, and then the measurements
   * @param settings the texts of the flags that the controls start with. Any files that they name
   *     may be read.
   * @param port the port, or 0 for any free one
   */
  public Workbench(
      Commands commands, List<Path> files, Map<String, List<String>> settings, int port) {
    shelf = newShelf(Stream.concat(files.stream(), filesIn(settings, commands)).toList());
    Answers answers = new Answers(commands, shelf);
    jobs = new Jobs(answers, shelf);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(LOOPBACK);
    connector.setPort(port);
    server.addConnector(connector);
    server.setHandler(
        new Routes(guard, shelf, answers, jobs, () -> start(commands, files, settings)));
    try {
      server.start();
    } catch (Exception e) {
      close();
      throw new InputException(
          "The workbench cannot listen on port "
              + port
              + ", which is in use or not allowed. Give another ‹port›, or leave it out.",
          e);
    }
  }

  private static Shelf newShelf(List<Path> named) {
    try {
      return new Shelf(named);
    } catch (IOException e) {
      throw new InputException(
          "The workbench needs a temporary folder for uploads. Name one with"
              + " NEARZONE_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
  }

  private static Stream<Path> filesIn(Map<String, List<String>> settings, Commands commands) {
    return commands.flags(View.SOURCE.command).stream()
        .flatMap(
            flag ->
                settings.getOrDefault(flag.name(), List.of()).stream()
                    .filter(
                        text ->
                            flag.kind() == Flag.Kind.FILE
                                || (flag.kind() == Flag.Kind.VALUE_OR_FILE
                                    && new File(text).exists())))
        .map(Path::of);
  }

  private Start start(Commands commands, List<Path> files, Map<String, List<String>> settings) {
    Map<String, List<Flag>> flags = new LinkedHashMap<>();
    for (View view : View.values()) {
      flags.put(view.name(), commands.flags(view.command));
    }
    return new Start(
        Provenance.program(),
        files.stream().map(Path::toString).toList(),
        shelf.names(),
        settings,
        flags);
  }

  /** The page's address, which holds the token. */
  public String address() {
    return "http://" + LOOPBACK + ":" + connector.getLocalPort() + guard.root;
  }

  /** Waits until the server has stopped. */
  public void await() throws InterruptedException {
    server.join();
  }

  /** Stops the server, and removes the uploads. */
  @Override
  public void close() {
    try (shelf;
        jobs) {
      server.stop();
    } catch (Exception e) {
      throw new IllegalStateException("the server did not stop", e);
    }
  }
}

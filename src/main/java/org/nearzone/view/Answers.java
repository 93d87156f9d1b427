package org.nearzone.view;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.CutsResult;
import org.nearzone.compare.Comparison;
import org.nearzone.field.InputException;
import org.nearzone.pipeline.Monitor;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.report.ComparisonView;
import org.nearzone.report.CutsView;
import org.nearzone.report.ResultView;
import org.nearzone.report.Screen;

/** Answers the page's questions, each with one command. */
final class Answers {
  /** A download waits to be fetched until this many newer ones are made. */
  private static final int WAITING_DOWNLOADS = 4;

  private final Commands commands;
  private final Shelf shelf;
  private final CommandWords words;
  private final Map<String, Path> downloads = new LinkedHashMap<>();
  private volatile @Nullable Compared lastComparison;

  /**
   * A card's content, with the command line that makes the same result and the forms that it can be
   * saved in.
   */
  record Answer(Screen screen, List<String> warnings, String command, List<String> saves) {}

  /** A file that is ready to be fetched. */
  record Download(String key, String name) {}

  private record Compared(List<String> words, Comparison comparison) {}

  Answers(Commands commands, Shelf shelf) {
    this.commands = commands;
    this.shelf = shelf;
    words = new CommandWords(commands, shelf);
  }

  /** An {@link Answer}, a {@link FileReading} or a {@link Download}. */
  Object to(Question question, Monitor monitor) throws IOException {
    if (question.save() != null) {
      return save(question, monitor);
    }
    if (question.view() == View.READING) {
      return read(question, monitor);
    }
    List<String> line = line(question);
    Commands.Shown shown = commands.show(line, monitor);
    ResultView view = shown.view();
    if (view instanceof ComparisonView comparison) {
      lastComparison = new Compared(line, comparison.result().comparison());
    } else if (view instanceof CutsView cuts) {
      view =
          new CutsView(
              cuts.result(),
              comparison(question.compared()),
              cuts(question.uncorrected(), monitor));
    }
    List<View.Save> saves = question.view().saves;
    return new Answer(
        Screen.of(view),
        shown.warnings(),
        saves.isEmpty() ? "" : words.toShow(question),
        saves.stream().map(View.Save::label).toList());
  }

  private List<String> line(Question question) {
    View view = question.view();
    // The flag that asks for the spectrum also names its picture, which a screen does not write.
    return words.toRun(
        view.command, question, view == View.SPECTRUM ? view.saves.get(0).words("") : List.of());
  }

  /** A comparison that the page has already been shown. Moving a cut never starts a new one. */
  private Optional<Comparison> comparison(@Nullable Question question) {
    Compared last = lastComparison;
    return question != null && last != null && last.words.equals(line(question))
        ? Optional.of(last.comparison)
        : Optional.empty();
  }

  private Optional<CutsResult> cuts(@Nullable Question question, Monitor monitor) {
    return question != null
            && commands.show(line(question), monitor).view() instanceof CutsView cuts
        ? Optional.of(cuts.result())
        : Optional.empty();
  }

  private FileReading read(Question question, Monitor monitor) {
    if (question.files().size() != 1) {
      throw new InputException("Choose one file as the scan.");
    }
    ScanOptions options = ScanOptions.DEFAULT;
    for (Map.Entry<String, List<String>> given : question.flags().entrySet()) {
      Flag flag = words.flag(View.READING.command, given.getKey());
      for (String text : given.getValue()) {
        options =
            options.withSetting(
                flag.name(), words.value(flag, text, name -> words.path(name).toString()));
      }
    }
    return FileReading.of(words.path(question.files().get(0)), options, monitor);
  }

  private Download save(Question question, Monitor monitor) throws IOException {
    View.Save form = question.form();
    Path folder = shelf.newFolder();
    boolean written = false;
    try {
      List<String> outputs = form.words(folder + File.separator + CommandWords.stem(question));
      commands.write(words.toRun(form.command(), question, outputs), monitor);
      written = true;
      return offer(folder, Path.of(outputs.get(outputs.size() - 1)));
    } finally {
      if (!written) {
        Shelf.remove(folder.toFile());
      }
    }
  }

  private synchronized Download offer(Path folder, Path file) {
    String key = String.valueOf(folder.getFileName());
    downloads.put(key, file);
    if (downloads.size() > WAITING_DOWNLOADS) {
      take(downloads.keySet().iterator().next()).ifPresent(Answers::discard);
    }
    return new Download(key, String.valueOf(file.getFileName()));
  }

  /** Hands over a download, once. The taker discards it. */
  synchronized Optional<Path> take(String key) {
    return Optional.ofNullable(downloads.remove(key));
  }

  static void discard(Path download) {
    Shelf.remove(Objects.requireNonNull(download.getParent()).toFile());
  }
}

package org.nearzone.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nearzone.field.InputException;
import org.nearzone.format.FileContent;
import org.nearzone.format.FileOption;
import org.nearzone.format.LayoutGuess;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Monitor;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.ReadingGuess;
import org.nearzone.pipeline.ScanOptions;

/**
 * What a file holds or, if it leaves something unsaid, what the page must ask for.
 *
 * @param refusal why it cannot be read as it is; empty if it can
 * @param contents its columns or arrays, in words
 * @param asks the settings that it needs, each with its likeliest value
 */
record FileReading(
    double[] frequencies,
    boolean isPattern,
    String refusal,
    List<String> contents,
    List<Ask> asks) {
  /**
   * One setting to ask for.
   *
   * @param evidence the line of the file that seems to state it, if any does
   * @param required whether the user must type it, because nothing in the file hints at it
   */
  record Ask(String name, String guess, String evidence, boolean required) {}

  /** Reads a file with some options. */
  static FileReading of(Path file, ScanOptions options, Monitor monitor) {
    try {
      FileContent content = new Pipeline(options, Context.ofLibrary(monitor)).read(file);
      return new FileReading(
          content.frequencies(),
          content.samples().isEmpty() && !content.seemsSphericalScan(),
          "",
          List.of(),
          List.of());
    } catch (InputException refusal) {
      if (refusal.needs().isEmpty()) {
        throw refusal;
      }
      ReadingGuess guess = ReadingGuess.of(file, options);
      return new FileReading(
          new double[0],
          false,
          String.valueOf(refusal.getMessage()),
          guess.contents(),
          asks(guess, refusal.needs(), options));
    }
  }

  private static List<Ask> asks(ReadingGuess guess, String needed, ScanOptions options) {
    Map<String, String> wanted =
        new LinkedHashMap<>(
            options.values().has(FileOption.DISTANCE) ? guess.guessed() : guess.withDistance());
    wanted.putIfAbsent(needed, "");
    List<Ask> asks = new ArrayList<>();
    wanted.forEach(
        (name, value) -> {
          String evidence =
              guess.offers().stream()
                  .filter(offer -> offer.option().equals(name) && offer.value().equals(value))
                  .map(LayoutGuess.Offer::line)
                  .findFirst()
                  .orElse("");
          boolean blind = evidence.isEmpty() && List.of("freq", "spacing").contains(name);
          asks.add(new Ask(name, value, evidence, blind || value.isEmpty()));
        });
    return asks;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Numbers;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.Sweep;
import picocli.CommandLine;

/**
 * The two antennas of {@code couple}. The source's flags describe both, but for those that only one
 * kind can take. Each may have flags of its own, which override them.
 */
final class AntennaPair {
  private static final String MODEL = "model";

  /** Each of these names a part of one scan. */
  private static final List<String> OF_ONE_SCAN = List.of("pol2", "combine", "phase");

  /** A model takes these, beside its own. */
  private static final List<String> FOR_ANY = List.of("freq", "power", "gain", "polarisation");

  private final List<String> names;
  private final Run run;
  private final GivenFlags shared;

  AntennaPair(List<String> named, SourceFlags flags, Run run) {
    this.run = run;
    run.idle.used("polarisation");
    names = named.isEmpty() ? List.of(MODEL, MODEL) : named;
    if (names.size() != 2 || flags.pattern != null) {
      throw new InputException(
          "couple needs two antennas, as in: nearzone couple a.csv b.csv --z 1m. Each is a scan, a"
              + " pattern's file or the word model.");
    }
    List<String> others = new ArrayList<>(run.given.values().keySet());
    others.removeIf(
        key ->
            Objects.requireNonNull(run.given.spec().mixins().get("source")).findOption("--" + key)
                != null);
    shared = run.given.without(others);
    if (names.stream().filter(name -> !name.equals(MODEL)).distinct().count() > 1) {
      OF_ONE_SCAN.stream()
          .filter(shared::has)
          .findFirst()
          .ifPresent(
              key -> {
                throw new InputException(
                    "--"
                        + key
                        + " names a part of one scan. Say whose it is, as in --first "
                        + key
                        + "=FILE.");
              });
    }
  }

  /** Both antennas. A file is read first, so that a model can take its frequencies. */
  List<Sweep> load(List<String> firstFlags, List<String> secondFlags) {
    if (names.get(0).equals(MODEL) && !names.get(1).equals(MODEL)) {
      Sweep second = load(1, secondFlags, null);
      return List.of(load(0, firstFlags, second), second);
    }
    Sweep first = load(0, firstFlags, null);
    return List.of(first, load(1, secondFlags, first));
  }

  private Sweep load(int index, List<String> own, @Nullable Sweep other) {
    SourceFlags flags = flagsOf(index, Converters.given(own));
    Context context = run.context.about(index == 0 ? "First: " : "Second: ");
    if (names.get(index).equals(MODEL)) {
      if (flags.file.frequencies == null && other != null) {
        flags.file.frequencies = new Numbers(other.frequencies());
      }
      // A model knows its spillover, which any input power brings in.
      flags.level.power = Objects.requireNonNullElse(flags.level.power, 1.0);
      return flags.load(null, run);
    }
    if (flags.model.isGiven()) {
      throw new InputException(
          names.get(index)
              + " is a file, so it takes no model's flags. Write model in place of a file to use"
              + " them.");
    }
    Pipeline pipeline = new Pipeline(flags.options().forGainOnly(), context);
    return pipeline.ofScanOrPattern(pipeline.read(Path.of(names.get(index))));
  }

  private SourceFlags flagsOf(int index, List<String> own) {
    GivenFlags flags = shared;
    if (names.contains(MODEL) && !names.get(0).equals(names.get(1))) {
      List<String> ofModels = new ArrayList<>(List.of("diameter"));
      new CommandLine(new ModelFlags())
          .getCommandSpec()
          .options()
          .forEach(option -> ofModels.add(GivenFlags.key(option)));
      boolean model = names.get(index).equals(MODEL);
      flags =
          flags.without(
              shared.values().keySet().stream()
                  .filter(key -> !FOR_ANY.contains(key) && ofModels.contains(key) != model)
                  .toList());
    }
    List<String> words =
        new ArrayList<>(
            flags.without(own.stream().map(text -> text.split("=", -1)[0]).toList()).flagWords());
    own.forEach(text -> words.add("--" + text));
    SourceFlags parsed = new SourceFlags();
    Invocation.fill(parsed, run.given.spec().name(), words);
    if (parsed.pattern != null) {
      throw new InputException("Name a pattern's file as FIRST or SECOND, and not with --pattern.");
    }
    return parsed;
  }
}

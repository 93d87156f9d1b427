package org.nearzone.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.acceptance.Mask;
import org.nearzone.analysis.FarFieldOptions;
import org.nearzone.farfield.GainTerm;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.pipeline.DecibelsOrFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that complete a gain, and hold a far field to a specification or a mask. */
@Command(optionListHeading = "Gain, specification and mask")
final class AcceptanceFlags {
  @Option(
      names = "--mismatch",
      paramLabel = "FILE|DB",
      description = "The antenna's S11, which tells its gain from its realised gain.")
  @Nullable DecibelsOrFile mismatch;

  @Option(
      names = "--term",
      paramLabel = "N=DB",
      description =
          "State a term of the gain's 18-term budget, by its number or name, as in 3=0.25dB; may be"
              + " repeated.")
  List<String> terms = new ArrayList<>();

  @Option(
      names = "--spec",
      paramLabel = "FILE",
      description = "Rows of figure,min,max and perhaps from,to. Anything but a pass exits 3.")
  @Nullable Path specification;

  @Option(
      names = "--mask",
      paramLabel = "NAME|FILE",
      description =
          "itu-s465, itu-s580, fcc-25.209, or rows of angle [deg] and level [dBi] or level [dB].")
  @Nullable String mask;

  @Option(
      names = "--mask-to",
      paramLabel = "DEG",
      converter = Converters.Degrees.class,
      description = "Judge the mask only this far from the peak.")
  @Nullable Double maskTo;

  FarFieldOptions options(Run run) {
    FarFieldOptions options = FarFieldOptions.DEFAULT.withMismatch(mismatch);
    for (String term : Converters.given(terms)) {
      String[] parts = term.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(
            "--term takes a term's number or name and its size, as in --term 3=0.25dB.");
      }
      options = options.withTerm(term(parts[0].strip()), Units.decibels(parts[1], "--term"));
    }
    if (specification != null) {
      run.context.readingTable(specification);
      options = options.withSpecification(specification);
    }
    run.idle.when(mask == null, "there is no --mask", "mask-to");
    if (mask == null) {
      return options;
    }
    Mask whole = mask(mask, run);
    return options.withMask(maskTo == null ? whole : whole.upTo(maskTo));
  }

  @SuppressWarnings("EnumOrdinal") // A term's number is its place in the budget.
  private static GainTerm term(String word) {
    return word.matches("[1-9]|1[0-8]")
        ? GainTerm.values()[Integer.parseInt(word) - 1]
        : Text.choice(word, "--term", GainTerm.class);
  }

  private static Mask mask(String word, Run run) {
    Optional<Mask> standard = Mask.named(word);
    if (standard.isPresent()) {
      return standard.get();
    }
    Path file = Path.of(word);
    if (!Files.exists(file)) {
      throw new InputException(
          "--mask: there is no file "
              + Text.quote(word)
              + ", and no such standard. Use itu-s465, itu-s580, fcc-25.209 or a file.");
    }
    run.context.readingTable(file);
    return FarFieldOptions.readMask(file);
  }
}

package org.nearzone.cli;

import java.nio.file.InvalidPathException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** picocli's errors in Nearzone's words: the cause, and then the cure. */
final class UsageErrors {
  private UsageErrors() {}

  /**
   * Throws the error that helps most, if there is one. A mistyped flag comes before a missing one.
   */
  static void throwPlainest(List<Exception> errors, CommandSpec command) {
    for (Exception error : errors) {
      if (error instanceof UnmatchedArgumentException unmatched) {
        throw usage(unmatched(unmatched.getUnmatched(), command), command);
      }
    }
    if (!errors.isEmpty()) {
      throw inOurWords(errors.get(0), command);
    }
  }

  /**
   * Whether an error is that a required flag or file is absent, and not that one is written
   * wrongly.
   */
  static boolean isOmission(Exception error) {
    return error instanceof MissingParameterException missing
        && (missing.getMissing().get(0).isPositional()
            || String.valueOf(error.getMessage()).startsWith("Missing required option"));
  }

  private static InputException inOurWords(Exception error, CommandSpec command) {
    if (error instanceof MissingParameterException missing) {
      ArgSpec first = missing.getMissing().get(0);
      return isOmission(error)
          ? missing(first, command)
          : usage(name(first) + " needs its value, " + first.paramLabel(), command);
    }
    if (error instanceof OverwrittenOptionException twice) {
      return usage(name(twice.getOverwritten()) + " is given twice", command);
    }
    if (error instanceof ParameterException bad && bad.getArgSpec() != null) {
      if (bad.getCause() instanceof InputException
          || bad.getCause() instanceof InvalidPathException) {
        return new InputException(
            String.valueOf(bad.getCause().getMessage())
                .replace(Converters.THE_FLAG, name(bad.getArgSpec())),
            bad);
      }
      if (bad.getArgSpec().typeInfo().isBoolean()) {
        return usage(name(bad.getArgSpec()) + " takes no value", command);
      }
    }
    return usage(String.valueOf(error.getMessage()), command);
  }

  private static String unmatched(List<String> words, CommandSpec command) {
    for (String word : words) {
      if (word.length() > 1 && word.startsWith("-")) {
        String flag = word.split("=", -1)[0];
        return "Unknown flag "
            + Text.quote(flag)
            + ". The nearest is "
            + Collections.min(
                command.optionsMap().keySet(),
                Comparator.comparingInt(known -> Text.edits(flag, known)));
      }
    }
    return Text.quote(words.get(words.size() - 1))
        + " is not a flag, and "
        + command.name()
        + " takes "
        + (command.positionalParameters().isEmpty() ? "no file" : "one file");
  }

  static InputException missing(ArgSpec wanted, CommandSpec command) {
    return usage(
        "Missing "
            + (wanted instanceof OptionSpec option ? option.names()[0] + " " : "")
            + wanted.paramLabel(),
        command);
  }

  private static String name(ArgSpec arg) {
    return arg instanceof OptionSpec option ? "--" + GivenFlags.key(option) : arg.paramLabel();
  }

  private static InputException usage(String cause, CommandSpec command) {
    return new InputException(cause + ". See 'nearzone " + command.name() + " --help'.");
  }
}

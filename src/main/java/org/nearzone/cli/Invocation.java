package org.nearzone.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A command line that picocli has parsed.
 *
 * @param command with its fields filled
 * @param common the flags that every command takes
 * @param given the files and flags as they were written
 * @param errors what picocli found wrong, which {@link #requireSound} reports
 */
record Invocation(
    Subcommand command, CommonFlags common, GivenFlags given, List<Exception> errors) {
  /**
   * Parses a command line that starts with the command, together with any saved flags that it
   * names.
   */
  static Invocation parse(List<String> args) {
    String name = args.get(0);
    // What follows "--" in a batch is another command line.
    int end = name.equals("batch") && args.contains("--") ? args.indexOf("--") : args.size();
    List<String> words = args.subList(1, end);
    List<String> rest = args.subList(Math.min(end + 1, args.size()), args.size());
    Invocation typed = parse(name, words, rest);
    if (typed.common.saved == null) {
      return typed;
    }
    List<String> all = new ArrayList<>(SavedFlags.wordsFor(typed.given, typed.common.saved));
    all.addAll(words);
    Invocation whole = parse(name, all, rest);
    return new Invocation(
        whole.command, whole.common, whole.given.typedAs(typed.given), whole.errors);
  }

  private static Invocation parse(String name, List<String> words, List<String> rest) {
    Subcommand command = Subcommand.named(name);
    CommonFlags common = new CommonFlags();
    ParseResult parsed = parser(command, common).parseArgs(words.toArray(new String[0]));
    return new Invocation(command, common, GivenFlags.of(parsed, rest), parsed.errors());
  }

  /** Fills a group of flags from some words, which are part of a command's line. */
  static void fill(Object group, String command, List<String> words) {
    CommandLine parser = configured(new CommandLine(group)).setCommandName(command);
    Converters.register(parser);
    UsageErrors.throwPlainest(
        parser.parseArgs(words.toArray(new String[0])).errors(), parser.getCommandSpec());
  }

  /** picocli's model of one command. */
  static CommandSpec spec(String name) {
    return parser(Subcommand.named(name), new CommonFlags()).getCommandSpec();
  }

  private static CommandLine parser(Subcommand command, CommonFlags common) {
    CommandLine parser = configured(new CommandLine(command).addMixin("common", common));
    Converters.register(parser);
    return parser;
  }

  /**
   * A parser that takes every word as it stands, and gathers errors so that the plainest can be
   * told.
   */
  static CommandLine configured(CommandLine parser) {
    parser.getCommandSpec().parser().collectErrors(true).expandAtFiles(false);
    return parser;
  }

  /** Refuses a line with a mistake in it, or one that lacks a required flag or file. */
  void requireSound() {
    UsageErrors.throwPlainest(errors, given.spec());
    requireSoundWithout(List.of());
  }

  /** The same, for a line that may lack some of the required flags. */
  void requireSoundWithout(List<String> spared) {
    UsageErrors.throwPlainest(
        errors.stream().filter(error -> !UsageErrors.isOmission(error)).toList(), given.spec());
    for (OptionSpec option : given.spec().options()) {
      String key = GivenFlags.key(option);
      if (option.required() && !given.has(key) && !spared.contains(key)) {
        throw UsageErrors.missing(option, given.spec());
      }
    }
  }
}

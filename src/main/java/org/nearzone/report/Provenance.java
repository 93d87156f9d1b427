package org.nearzone.report;

import java.util.List;

/**
 * Where a report's numbers came from.
 *
 * @param program the program and its version
 * @param command the command line
 * @param files the inputs
 * @param warnings what the user was warned of
 */
public record Provenance(String program, String command, List<File> files, List<String> warnings) {
  /** One input: its name, format, SHA-256 and first lines. */
  public record File(String name, String format, String sha256, List<String> header) {}
}

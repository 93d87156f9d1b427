package org.nearzone.cli;

/** What a command's exit status means. Scripts rely on these numbers. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int MISSED_LIMIT = 3;

  private ExitStatus() {}
}

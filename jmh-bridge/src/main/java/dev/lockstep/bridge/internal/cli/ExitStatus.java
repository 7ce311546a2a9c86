package dev.lockstep.bridge.internal.cli;

/** The exit codes. */
final class ExitStatus {
  static final int DONE = 0;
  static final int REGRESSION = 1;
  static final int BAD_INPUT = 2;
  static final int INCOMPLETE = 3;

  private ExitStatus() {}
}

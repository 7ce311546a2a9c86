package dev.lockstep.agent;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.BenchmarkException;

/** Says why a fork failed: the benchmark's own message on the first line, and details after it. */
final class Failures {
  private static final int MOST_CHARACTERS = 8000;
  private static final String THROWN = "<failure>";
  private static final Pattern CAUSE = Pattern.compile("(?m)^Caused by: (.*: .*)$");
  private static final Pattern EXIT = Pattern.compile("<forked VM failed with exit code (-?\\d+)>");
  private static final Pattern LAST_WORDS =
      Pattern.compile(
          "(?m)^#? *(SIG[A-Z]+ .*|EXCEPTION_.*|Internal Error.*|.*OutOfMemoryError.*|Unrecognized .*|Invalid .*|Error occurred during initialization.*\\R.*|Error: .*)$");

  private Failures() {}

  static String describe(Throwable error, String output) {
    String text = explain(error, output).trim();
    return text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text;
  }

  private static String explain(Throwable error, String output) {
    // The fork prints what was thrown before it tries to serialize it, which can fail.
    int thrown = output.lastIndexOf(THROWN);
    if (thrown >= 0) {
      return withCause(
          output
              .substring(thrown + THROWN.length())
              .trim()
              .split("\\R\\R\\R|Benchmark had encountered error", 2)[0]);
    }
    Matcher exit = EXIT.matcher(output);
    boolean exited = exit.find();
    String code = exited ? " with exit code " + exit.group(1) : "";
    if (output.contains("VM prematurely exited")) {
      return "The JVM exited"
          + code
          + " before the benchmark had finished: System.exit was called, or it got a signal";
    }
    if (exited) {
      Matcher cause = LAST_WORDS.matcher(output);
      return "The JVM crashed or was ended"
          + code
          + (cause.find(exit.end()) ? ": " + cause.group(1).replaceAll("\\s+", " ") : "")
          + "\n"
          + output.substring(exit.end()).trim();
    }
    Throwable cause = error.getCause() instanceof BenchmarkException ? error.getCause() : error;
    return String.valueOf(cause.getSuppressed().length > 0 ? cause.getSuppressed()[0] : cause);
  }

  /** A wrapper with no message, such as that of a static initializer, gets its cause beside it. */
  private static String withCause(String stackTrace) {
    String[] lines = stackTrace.split("\\R", 2);
    Matcher cause = CAUSE.matcher(stackTrace);
    return !lines[0].contains(": ") && cause.find()
        ? lines[0] + ": " + cause.group(1) + "\n" + lines[1]
        : stackTrace;
  }
}

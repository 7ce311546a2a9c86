package dev.lockstep.agent;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.BenchmarkException;

/** Says why a fork failed: the root cause on the first line, and details after it. */
final class Failures {
  private static final int MOST_CHARACTERS = 8000;

  /** Reports show 500 characters of the first line, to which the coordinator adds a sentence. */
  private static final int MOST_IN_FIRST_LINE = 400;

  private static final Pattern CAUSED_BY = Pattern.compile("(?m)^Caused by: (?!\\[CIRCULAR)");
  private static final Pattern EXIT = Pattern.compile("<forked VM failed with exit code (-?\\d+)>");
  private static final Pattern LAST_WORDS =
      Pattern.compile(
          "(?m)^#? *(SIG[A-Z]+ .*|EXCEPTION_.*|Internal Error.*|.*OutOfMemoryError.*|Unrecognized .*|Invalid .*|Error occurred during initialization.*\\R.*|Error: .*)$");

  private volatile boolean announced;
  private volatile String trace = "";

  /**
   * Takes what JMH itself prints. A fork prints what was thrown before it tries to serialize it,
   * which can fail.
   */
  void printed(String text) {
    if (announced && trace.isEmpty()) {
      trace = text.trim();
    }
    announced |= text.equals("<failure>");
  }

  /** Returns the fork's output with the whole trace, which a flood can have pushed out. */
  String withTrace(String output) {
    return output.contains(trace) ? output : output + "\n" + trace + "\n";
  }

  String describe(Throwable error, String output) {
    return shorten(
        trace.isEmpty() ? explain(error, output).trim() : rootCauseFirst(), MOST_CHARACTERS);
  }

  private String rootCauseFirst() {
    String[] chain = CAUSED_BY.split(trace, -1);
    String outer = heading(chain[0]);
    String root = heading(chain[chain.length - 1]);
    String line = outer.endsWith(root) ? root : root + ", which caused " + outer;
    return shorten(line, MOST_IN_FIRST_LINE) + "\n" + trace;
  }

  /** Returns the class and the message of an exception in one line. */
  private static String heading(String exception) {
    return exception
        .split("\\R\\t(at |\\.{3} |Suppressed: )", 2)[0]
        .trim()
        .replaceAll("\\s*\\R\\s*", " ");
  }

  private static String shorten(String text, int most) {
    return text.length() > most ? text.substring(0, most) + "..." : text;
  }

  private static String explain(Throwable error, String output) {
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
}

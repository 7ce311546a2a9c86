package dev.lockstep.bridge.internal.host;

import dev.lockstep.bridge.internal.machine.Limits;
import java.util.regex.Matcher;

/**
 * Adds what is known of its cause to the first line of a fork's failure, which is all that the
 * console shows.
 */
final class Diagnoses {
  private Diagnoses() {}

  /** Names a missing library, or else the log if the run keeps one. */
  static String ofEnd(String failure, boolean logged) {
    if (failure
        .lines()
        .limit(1)
        .anyMatch(line -> line.matches(".*(NoClassDefFoundError|ClassNotFoundException): \\S+"))) {
      return with(
          failure,
          " is not on the class path. Make its library a runtime dependency of the benchmarks, or name it with --build and --class-path.");
    }
    String rest = failure.contains("\n\tat ") ? "the whole trace" : "the fork's output";
    return logged ? with(failure, " (jmh.log has " + rest + ")") : failure;
  }

  static String ofLimit(String failure) {
    return Limits.in(failure).map(remedy -> with(failure, ". " + remedy)).orElse(failure);
  }

  /** Names the innermost frame that is not the JDK's, and appends them all. */
  static String ofStack(String frames) {
    return frames
        .lines()
        .skip(1)
        .filter(frame -> !frame.matches("\tat (java|jdk|sun)\\..*"))
        .findFirst()
        .map(top -> " It was " + top.strip() + ".\n" + frames)
        .orElse("");
  }

  private static String with(String failure, String words) {
    return failure.replaceFirst("(?m)$", Matcher.quoteReplacement(words));
  }
}

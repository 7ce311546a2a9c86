package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.agent.probe.Digest;
import dev.lockstep.analysis.internal.verdict.Warnings;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds out whether functions give the same results. A difference counts only if each repeats its
 * own.
 */
final class ResultCheck {
  /**
   * The order of a set, an identity's hash or a clock can fall the same way twice by chance. With
   * so many further JVMs for each function, a coin would pass for a difference in 1 of 128
   * benchmarks.
   */
  private static final int REPEATS = 3;

  private static final int EXCERPT = 60;

  private ResultCheck() {}

  /** Returns the warning for two functions, or nothing if their results agree. */
  static Optional<Warning> of(
      Lane lane, FunctionPlan one, Trace ofOne, FunctionPlan other, Trace ofOther) {
    List<String> names = List.of(one.name(), other.name());
    for (Trace trace : List.of(ofOne, ofOther)) {
      String obstacle =
          trace.failure() != null
              ? trace.failure()
              : trace.random() != null
                  ? trace.random().readable() + " draws unseeded random numbers"
                  : null;
      if (obstacle != null) {
        return Optional.of(Warnings.resultsNotCompared(names, obstacle));
      }
    }
    if (shared(ofOne, ofOther).noneMatch(i -> isComparable(ofOne, ofOther, i))) {
      return Optional.of(
          Warnings.resultsNotCompared(names, "they are no values of one thread that can be read"));
    }
    OptionalInt first = firstDifference(ofOne, ofOther);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      if (!repeats(ofOne, lane.afresh(one.fork()))
          || !repeats(ofOther, lane.afresh(other.fork()))) {
        return Optional.of(
            Warnings.resultsNotCompared(names, "they are not the same in every JVM"));
      }
    }
    int operation = first.getAsInt();
    List<String> a = valuesOf(ofOne, ofOther, operation);
    List<String> b = valuesOf(ofOther, ofOne, operation);
    int index = firstDifference(a, b);
    String place = (operation + 1) + (Math.min(a.size(), b.size()) > 1 ? " at value " + index : "");
    String textA = index < a.size() ? one.fork().secrets().from(a.get(index)) : "no more";
    String textB = index < b.size() ? other.fork().secrets().from(b.get(index)) : "no more";
    return Optional.of(
        Warnings.resultsDiffer(names, place, excerpt(textA, textB), excerpt(textB, textA)));
  }

  static boolean repeats(Trace first, Trace again) {
    return again.failure() == null && firstDifference(first, again).isEmpty();
  }

  private static OptionalInt firstDifference(Trace one, Trace other) {
    return shared(one, other)
        .filter(
            i ->
                isComparable(one, other, i)
                    && firstDifference(valuesOf(one, other, i), valuesOf(other, one, i)) >= 0)
        .findFirst();
  }

  /** Returns the index of the first value that differs, or -1. */
  private static int firstDifference(List<String> a, List<String> b) {
    int both = Math.min(a.size(), b.size());
    return IntStream.range(0, both)
        .filter(i -> differ(a.get(i), b.get(i)))
        .findFirst()
        .orElse(a.size() == b.size() ? -1 : both);
  }

  /** A floating-point number also agrees with the same number of an exact type. */
  private static boolean differ(String a, String b) {
    boolean inexact = a.startsWith(Digest.INEXACT) || b.startsWith(Digest.INEXACT);
    return !a.equals(b)
        && !(inexact && Math.abs(part(a, 0) - part(b, 0)) <= part(a, 1) + part(b, 1));
  }

  /** Returns a number, or with index 1 how far rounding can move it. Any other value gives NaN. */
  private static double part(String value, int index) {
    String[] parts =
        (value.startsWith(Digest.INEXACT) ? value.substring(1) : value + " 0").split(" ", -1);
    return parts.length == 2 && parts[0].matches("-?\\d+(\\.\\d+)?(E[+-]?\\d+)?")
        ? Double.parseDouble(parts[index])
        : Double.NaN;
  }

  /** Returns a value from shortly before the place where it first differs from another. */
  private static String excerpt(String value, String other) {
    if (value.startsWith(Digest.INEXACT)) {
      return Double.toString(part(value, 0));
    }
    int from = Math.max(0, Arrays.mismatch(value.toCharArray(), other.toCharArray()) - EXCERPT / 3);
    int to = Math.min(value.length(), from + EXCERPT);
    return (from > 0 ? "..." : "") + value.substring(from, to) + (to < value.length() ? "..." : "");
  }

  /**
   * Returns what is held against the other's result: the values, or the text where the fields are
   * not the same.
   */
  private static List<String> valuesOf(Trace own, Trace other, int operation) {
    Message.Result result = own.results().get(operation);
    Message.Result rival = other.results().get(operation);
    return result.kinds == rival.kinds || isNull(result) || isNull(rival)
        ? result.values
        : List.of(result.printed);
  }

  private static boolean isNull(Message.Result result) {
    return result.values.equals(List.of("null"));
  }

  /** Objects of two classes can hold and print one value in two ways. */
  private static boolean isComparable(Trace one, Trace other, int operation) {
    Message.Result a = one.results().get(operation);
    Message.Result b = other.results().get(operation);
    return a.known
        && b.known
        && (a.kinds == b.kinds
            || isNull(a)
            || isNull(b)
            || (!a.printed.isEmpty() && b.printed.startsWith(a.printed.split(" ", 2)[0])));
  }

  private static IntStream shared(Trace one, Trace other) {
    return IntStream.range(0, Math.min(one.results().size(), other.results().size()));
  }
}

package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.plan.FunctionPlan;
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
    return Optional.of(
        Warnings.resultsDiffer(
            names,
            operation + 1,
            ofOne.results().get(operation).example,
            ofOther.results().get(operation).example));
  }

  static boolean repeats(Trace first, Trace again) {
    return again.failure() == null && firstDifference(first, again).isEmpty();
  }

  private static OptionalInt firstDifference(Trace one, Trace other) {
    return shared(one, other)
        .filter(
            i -> {
              Message.Result a = one.results().get(i);
              Message.Result b = other.results().get(i);
              return isComparable(one, other, i)
                  && (a.hash != b.hash || Math.abs(a.sum - b.sum) > a.rounding + b.rounding);
            })
        .findFirst();
  }

  /** Objects of two classes can print one value in two ways. */
  private static boolean isComparable(Trace one, Trace other, int operation) {
    Message.Result a = one.results().get(operation);
    Message.Result b = other.results().get(operation);
    return a.known
        && b.known
        && (a.kinds == b.kinds || a.example.equals("null") || b.example.equals("null"));
  }

  private static IntStream shared(Trace one, Trace other) {
    return IntStream.range(0, Math.min(one.results().size(), other.results().size()));
  }
}

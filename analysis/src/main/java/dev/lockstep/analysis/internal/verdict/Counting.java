package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** What a function counts as one operation. A number that is not known is 0. */
public record Counting(int batchSize, int operationsPerInvocation) {

  /**
   * Returns a warning for each way in which the functions of a suite count differently, so that
   * their times are those of different amounts of work.
   */
  public static List<Warning> differences(Report.Kind kind, Map<String, Counting> functions) {
    List<Warning> warnings = new ArrayList<>();
    unequal(functions, Counting::batchSize).map(Warnings::unequalBatches).ifPresent(warnings::add);
    // Between the methods of one class, the annotation is how an author makes them comparable.
    if (kind == Report.Kind.COMPARE) {
      unequal(functions, Counting::operationsPerInvocation)
          .map(Warnings::unequalOperations)
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<Map<String, Integer>> unequal(
      Map<String, Counting> functions, ToIntFunction<Counting> count) {
    Map<String, Integer> known = new LinkedHashMap<>();
    functions.forEach((name, counting) -> known.put(name, count.applyAsInt(counting)));
    known.values().removeIf(value -> value <= 0);
    return Set.copyOf(known.values()).size() > 1 ? Optional.of(known) : Optional.empty();
  }
}

package dev.lockstep.bridge.internal.trace;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the traces of a run have shown.
 *
 * @param findings by the name of the suite
 * @param notRun the changed methods that no benchmark ran
 * @param warnings those that concern no single suite
 */
public record Survey(Map<String, Finding> findings, List<String> notRun, List<Warning> warnings) {
  public static final Survey NONE = new Survey(Map.of(), List.of(), List.of());

  /**
   * What they have shown of one suite.
   *
   * @param calls if it runs changed code, for each side but the first, each method of its operation
   *     by its {@linkplain MethodName#readable name}
   */
  public record Finding(
      Traced traced, List<Warning> warnings, Map<String, Map<String, Profile.Calls>> calls) {
    static final Finding NONE = new Finding(Traced.UNKNOWN, List.of(), Map.of());

    /**
     * Returns what holds for two sides together: the nearer reach, and all that either has changed.
     */
    Finding and(Finding other) {
      Traced.Reach reach = other.traced.reach();
      Traced nearer =
          reach == null || (traced.reach() != null && traced.reach().compareTo(reach) <= 0)
              ? traced
              : other.traced;
      Map<String, Map<String, Profile.Calls>> both = new HashMap<>(calls);
      both.putAll(other.calls);
      return new Finding(
          new Traced(
              nearer.reach(),
              nearer.reachNote(),
              union(traced.changedMethods(), other.traced.changedMethods()),
              union(traced.changedClasses(), other.traced.changedClasses()),
              traced.randomSource() != null ? traced.randomSource() : other.traced.randomSource(),
              traced.resultsCompared() && other.traced.resultsCompared()),
          Stream.concat(warnings.stream(), other.warnings.stream()).distinct().toList(),
          both);
    }

    private static List<String> union(List<String> one, List<String> other) {
      return Stream.concat(one.stream(), other.stream()).distinct().sorted().toList();
    }
  }

  public Finding of(String suite) {
    return findings.getOrDefault(suite, Finding.NONE);
  }
}

package dev.lockstep.bridge.internal.trace;

import dev.lockstep.analysis.internal.door.input.Traced;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Warning;
import java.util.List;
import java.util.Map;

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
   * @param calls if it runs changed code, each method of its operation by its {@linkplain
   *     MethodName#readable name}
   */
  public record Finding(Traced traced, List<Warning> warnings, Map<String, Profile.Calls> calls) {
    static final Finding NONE = new Finding(Traced.UNKNOWN, List.of(), Map.of());
  }

  public Finding of(String suite) {
    return findings.getOrDefault(suite, Finding.NONE);
  }
}

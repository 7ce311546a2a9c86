package dev.lockstep.bridge.internal.plan;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.analysis.model.Suite;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code --across} puts a benchmark: among the methods of its class without it, and else
 * among the values of a parameter or the methods of its name.
 *
 * @param suite what its suite is named after
 * @param shared the parameters of that suite
 * @param function its name there
 */
public record Across(String suite, Map<String, String> shared, String function) {
  /** The value that compares classes. No parameter can have this name. */
  public static final String CLASSES = "class";

  public static Across place(
      @Nullable String across, String benchmark, String className, Map<String, String> params) {
    String method = benchmark.substring(benchmark.lastIndexOf('.') + 1);
    Map<String, String> shared = new TreeMap<>(params);
    if (CLASSES.equals(across)) {
      return new Across(method, shared, className.substring(className.lastIndexOf('.') + 1));
    }
    String value = across == null ? null : shared.remove(across);
    return value == null
        ? new Across(className, shared, method)
        : new Across(
            benchmark,
            shared,
            value.isBlank() || value.startsWith(Suite.BASELINE)
                ? across + "=" + value
                : Secrets.inParameter(String.valueOf(across), value));
  }

  /** Refuses a parameter that no benchmark has. */
  public static void requireKnown(@Nullable String across, Set<String> known) {
    if (across != null && !across.equals(CLASSES) && !known.contains(across)) {
      throw new InputException(
          "No selected benchmark has a parameter '%s' for --across. Known parameters: %s. --across class compares the methods of one name in different classes."
              .formatted(across, Names.firstFew(known)));
    }
  }
}

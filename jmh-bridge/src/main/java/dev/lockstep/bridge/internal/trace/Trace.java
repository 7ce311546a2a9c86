package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.changes.MethodName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one benchmark ran on one side.
 *
 * @param ran every method, with its calls inside operations: 0 for one of the setup or of an
 *     initialiser
 * @param loaded the classes, with slashes
 * @param random a method that drew unseeded random numbers, or null
 * @param results of the first operations
 * @param failure why the trace is not whole, as a clause, or null if it is
 */
record Trace(
    Map<MethodName, Long> ran,
    List<String> loaded,
    long operations,
    @Nullable MethodName random,
    List<Message.Result> results,
    String javaVersion,
    @Nullable String failure) {
  static Trace failed(String failure) {
    return new Trace(Map.of(), List.of(), 0, null, List.of(), "", failure);
  }

  static Trace of(Message.Traced traced, Probes probes) {
    Map<MethodName, Long> ran = new HashMap<>();
    MethodName random = null;
    for (int i = 0; i < traced.hits.length; i += 2) {
      Probes.Site site = probes.site((int) traced.hits[i]);
      if (site.random()) {
        random = site.method();
      } else {
        ran.put(site.method(), traced.hits[i + 1]);
      }
    }
    String failure =
        traced.failure != null
            ? "it threw " + traced.failure.lines().findFirst().orElse("")
            : traced.operations == 0 ? "it ran no operation" : null;
    return new Trace(
        ran,
        List.copyOf(traced.loaded.keySet()),
        traced.operations,
        random,
        traced.results,
        traced.javaVersion,
        failure);
  }

  Stream<MethodName> inOperations() {
    return ran.entrySet().stream().filter(one -> one.getValue() > 0).map(Map.Entry::getKey);
  }
}

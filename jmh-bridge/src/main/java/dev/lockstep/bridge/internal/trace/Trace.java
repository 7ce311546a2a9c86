package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.model.Secrets;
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
 * @param blind what it did that the trace cannot follow, as a clause, or null
 * @param opened the files that it opened or named to a process
 * @param results of the first operations
 * @param failure why the trace is not whole, as a clause, or null if it is
 */
record Trace(
    Map<MethodName, Long> ran,
    List<String> loaded,
    long operations,
    @Nullable MethodName random,
    @Nullable String blind,
    List<String> opened,
    List<Message.Result> results,
    String javaVersion,
    @Nullable String failure) {
  static Trace failed(String failure) {
    return new Trace(Map.of(), List.of(), 0, null, null, List.of(), List.of(), "", failure);
  }

  static Trace of(Message.Traced traced, Probes probes, Secrets secrets) {
    Map<MethodName, Long> ran = new HashMap<>();
    MethodName random = null;
    String blind =
        traced.loaded.keySet().stream()
            .filter(probes::missed)
            .findFirst()
            .map(type -> "it loads " + type.replace('/', '.') + ", which can have no probes")
            .orElse(null);
    for (int i = 0; i < traced.hits.length; i += 2) {
      Probes.Site site = probes.site((int) traced.hits[i]);
      if (site.deed() == Deed.RANDOM) {
        random = site.method();
      } else if (site.deed() == null) {
        ran.put(site.method(), traced.hits[i + 1]);
      } else if (site.deed() != Deed.FINDS_CODE) {
        blind = site.method().readable() + " " + site.deed().words;
      }
    }

    String failure =
        traced.failure != null
            ? "it threw " + secrets.from(traced.failure).lines().findFirst().orElse("")
            : traced.operations == 0 ? "it ran no operation" : null;
    return new Trace(
        ran,
        List.copyOf(traced.loaded.keySet()),
        traced.operations,
        random,
        blind,
        traced.opened,
        traced.results,
        traced.javaVersion,
        failure);
  }

  Stream<MethodName> inOperations() {
    return ran.entrySet().stream().filter(one -> one.getValue() > 0).map(Map.Entry::getKey);
  }

  /** Returns the calls in one operation, by the readable name of each method. */
  Map<String, Double> callsPerOperation() {
    Map<String, Double> calls = new HashMap<>();
    inOperations()
        .forEach(
            method ->
                calls.merge(
                    method.readable(),
                    (double) ran.getOrDefault(method, 0L) / (double) operations,
                    Double::sum));
    return calls;
  }
}

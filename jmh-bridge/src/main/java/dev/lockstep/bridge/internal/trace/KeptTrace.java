package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.internal.secret.Secrets;
import dev.lockstep.bridge.internal.changes.MethodName;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Notebook;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A whole trace as a notebook holds it. */
record KeptTrace(
    List<MethodName> methods,
    List<Long> calls,
    List<String> loaded,
    long operations,
    @Nullable MethodName random,
    List<Message.Result> results,
    String javaVersion) {
  static Optional<Trace> of(ForkSpec fork) {
    return Notebook.read(fork, KeptTrace.class)
        .filter(kept -> kept.operations > 0 && kept.methods.size() == kept.calls.size())
        .map(KeptTrace::trace);
  }

  static void keep(ForkSpec fork, Trace trace) {
    trace.results().forEach(result -> result.example = Secrets.in(result.example));
    Notebook.write(
        fork,
        new KeptTrace(
            List.copyOf(trace.ran().keySet()),
            List.copyOf(trace.ran().values()),
            trace.loaded(),
            trace.operations(),
            trace.random(),
            trace.results(),
            trace.javaVersion()));
  }

  private Trace trace() {
    Map<MethodName, Long> ran = new HashMap<>();
    for (int i = 0; i < methods.size(); i++) {
      ran.put(methods.get(i), calls.get(i));
    }
    return new Trace(ran, loaded, operations, random, results, javaVersion, null);
  }
}

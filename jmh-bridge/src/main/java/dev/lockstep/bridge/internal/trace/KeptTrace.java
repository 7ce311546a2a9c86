package dev.lockstep.bridge.internal.trace;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.reporters.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A whole trace, kept beside the cached build that it ran in. It holds for one machine, JVM and set
 * of flags. It only saves time, so one that cannot be read or written is passed over.
 */
record KeptTrace(
    List<MethodName> methods,
    List<Long> calls,
    List<String> loaded,
    long operations,
    @Nullable MethodName random,
    @Nullable String blind,
    List<String> opened,
    List<Message.Result> results,
    String javaVersion) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  static Optional<Trace> of(ForkSpec fork) {
    Path file = file(fork);
    try {
      return Optional.ofNullable(
              file == null ? null : JSON.readValue(file.toFile(), KeptTrace.class))
          .filter(kept -> kept.operations > 0 && kept.methods.size() == kept.calls.size())
          .map(KeptTrace::trace);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  static void keep(ForkSpec fork, Trace trace) {

    KeptTrace kept =
        new KeptTrace(
            List.copyOf(trace.ran().keySet()),
            List.copyOf(trace.ran().values()),
            trace.loaded(),
            trace.operations(),
            trace.random(),
            trace.blind(),
            trace.opened(),
            trace.results(),
            trace.javaVersion());
    Path file = file(fork);
    try {
      List<String> texts = new ArrayList<>(trace.opened());
      trace
          .results()
          .forEach(result -> texts.add(result.printed + " " + String.join(" ", result.values)));
      String text = String.join("\n", texts);
      // No secret goes into the cache.
      if (file != null && fork.secrets().from(text).equals(text)) {
        AtomicFile.write(file, out -> out.write(JSON.writeValueAsBytes(kept)));
      }
    } catch (IOException ignored) {
      // The build has left the cache, or the disk is full.
    }
  }

  private static @Nullable Path file(ForkSpec fork) {
    Path folder = fork.side().classPath().provenance().traces();
    if (folder == null) {
      return null;
    }
    Jdk jdk = Jdk.of(fork.jvm());
    List<Object> conditions =
        List.of(
            fork.benchmark(),
            fork.mode(),
            fork.params(),
            fork.threads(),
            fork.batchSize(),
            fork.flags(),
            jdk,
            jdk.description(),
            Machine.cpuModel(),
            Machine.cpus(),
            Machine.totalBytes(),
            Path.of("").toAbsolutePath());
    return folder.resolve("KeptTrace-" + Fingerprint.digest(conditions) + ".json");
  }

  private Trace trace() {
    Map<MethodName, Long> ran = new HashMap<>();
    for (int i = 0; i < methods.size(); i++) {
      ran.put(methods.get(i), calls.get(i));
    }
    return new Trace(ran, loaded, operations, random, blind, opened, results, javaVersion, null);
  }
}

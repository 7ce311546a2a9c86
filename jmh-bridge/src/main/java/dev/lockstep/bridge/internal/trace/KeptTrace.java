package dev.lockstep.bridge.internal.trace;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.plan.Fingerprint;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.reporters.internal.json.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a whole trace beside the cached build that it ran in. It holds for one machine, JVM and set
 * of flags. It only saves time, so one that cannot be read or written is passed over.
 */
final class KeptTrace {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  private KeptTrace() {}

  static Optional<Trace> of(ForkSpec fork) {
    Path file = file(fork);
    try {
      return Optional.ofNullable(file == null ? null : JSON.readValue(file.toFile(), Trace.class))
          .filter(kept -> kept.operations() > 0);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  static void keep(ForkSpec fork, Trace trace) {

    Path file = file(fork);
    try {
      List<String> texts = new ArrayList<>(trace.opened());
      trace
          .results()
          .forEach(result -> texts.add(result.printed + " " + String.join(" ", result.values)));
      String text = String.join("\n", texts);
      // No secret goes into the cache.
      if (file != null && fork.secrets().from(text).equals(text)) {
        AtomicFile.write(file, out -> out.write(JSON.writeValueAsBytes(trace)));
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
}

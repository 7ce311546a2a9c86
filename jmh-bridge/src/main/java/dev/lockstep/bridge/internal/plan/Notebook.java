package dev.lockstep.bridge.internal.plan;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.reporters.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what was learnt of a benchmark beside the cached build that it ran in. A note holds for one
 * machine, JVM and set of flags. It only saves time, so one that cannot be read or written is
 * passed over.
 */
public final class Notebook {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  private Notebook() {}

  public static <T> Optional<T> read(ForkSpec fork, Class<T> kind) {
    Path file = file(fork, kind);
    try {
      return file == null
          ? Optional.empty()
          : Optional.ofNullable(JSON.readValue(file.toFile(), kind));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  public static void write(ForkSpec fork, Record note) {
    Path file = file(fork, note.getClass());
    try {
      if (file != null) {
        AtomicFile.write(file, out -> out.write(JSON.writeValueAsBytes(note)));
      }
    } catch (IOException ignored) {
      // The build has left the cache, or the disk is full.
    }
  }

  private static @Nullable Path file(ForkSpec fork, Class<?> kind) {
    Path folder = fork.side().classPath().provenance().notebook();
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
    return folder.resolve(kind.getSimpleName() + "-" + Fingerprint.digest(conditions) + ".json");
  }
}

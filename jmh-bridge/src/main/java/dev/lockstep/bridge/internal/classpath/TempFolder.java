package dev.lockstep.bridge.internal.classpath;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A folder for one run's jars. It goes when the run ends, or when the JVM does. */
public final class TempFolder implements AutoCloseable {
  private final Path path;

  public TempFolder() {
    try {
      path = Files.createTempDirectory("lockstep").toAbsolutePath();
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to the temporary folder %s (%s). Name another with java -Djava.io.tmpdir=DIR."
              .formatted(System.getProperty("java.io.tmpdir"), e),
          e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    delete(path);
  }

  /** Deletes as much of a folder as can be. It follows no link. */
  public static void delete(Path path) {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        try {
          Files.delete(file);
        } catch (IOException e) {
          // Windows deletes a read-only file, as git's are, only this way.
          file.toFile().delete();
        }
      }
    } catch (IOException | UncheckedIOException ignored) {
      // Some files stay in a temporary folder, which is no reason to fail a run.
    }
  }
}

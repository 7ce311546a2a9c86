package dev.lockstep.bridge.internal.classpath;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.machine.FileHold;
import dev.lockstep.bridge.internal.machine.Processes;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A folder for one run's files, which owns the processes that work with them. Both go when the run
 * ends, or with the next run if this one is killed.
 */
public final class TempFolder implements AutoCloseable {
  private static final String PREFIX = "lockstep";
  private static final String LOCK = ".owner";

  private final Path path;
  private final Optional<FileHold> hold;

  public TempFolder() {
    try {
      path = Files.createTempDirectory(PREFIX).toAbsolutePath().normalize();
      Path lock = Files.createFile(path.resolve(LOCK));
      hold = tryHold(lock);
      if (hold.isPresent()) {
        // Until the lock is taken, this folder must not pass for a dead run's. Reopening the file
        // would release it, so another one says so.
        Files.createFile(path.resolve(LOCK + ".held"));
      }
    } catch (IOException e) {
      throw new InputException(unusable(e), e);
    }
    removeAbandoned();
  }

  /** Words a failure to create a file in the system's temporary folder. */
  public static String unusable(IOException e) {
    return "Cannot write to the temporary folder %s (%s). Name another with java -Djava.io.tmpdir=DIR."
        .formatted(System.getProperty("java.io.tmpdir"), e);
  }

  private void removeAbandoned() {
    try (DirectoryStream<Path> folders =
        Files.newDirectoryStream(path.resolve("..").normalize(), PREFIX + "[0-9]*")) {
      for (Path folder : folders) {
        if (Files.exists(folder.resolve(LOCK + ".held"))
            && Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(path))) {
          tryHold(folder.resolve(LOCK)).ifPresent(dead -> remove(folder, Optional.of(dead)));
        }
      }
    } catch (IOException | DirectoryIteratorException ignored) {
      // A later run tries again.
    }
  }

  /** Some file systems have no locks. */
  private static Optional<FileHold> tryHold(Path lock) {
    try {
      return FileHold.of(lock);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The lock goes last, so that the next run goes on with a removal that is cut short. */
  private static void remove(Path folder, Optional<FileHold> hold) {
    Processes.killOwnedBy(folder);
    File[] files = folder.toFile().listFiles((in, name) -> !name.startsWith(LOCK));
    Stream.ofNullable(files).flatMap(Arrays::stream).forEach(file -> delete(file.toPath()));
    hold.ifPresent(FileHold::close);
    delete(folder);
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    remove(path, hold);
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

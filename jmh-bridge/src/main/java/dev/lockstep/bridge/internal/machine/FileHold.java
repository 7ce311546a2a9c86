package dev.lockstep.bridge.internal.machine;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A lock on a file, which the system releases however this JVM ends. */
public final class FileHold implements AutoCloseable {
  /** On POSIX, closing a second channel to a file would release this JVM's lock. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FileHold(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Locks a file that exists, or returns nothing if somebody holds it. */
  public static Optional<FileHold> of(Path path) throws IOException {
    Path file = path.toRealPath();
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    FileChannel channel = null;
    boolean locked = false;
    try {
      channel = FileChannel.open(file, StandardOpenOption.WRITE);
      locked = channel.tryLock() != null;
      return locked ? Optional.of(new FileHold(file, channel)) : Optional.empty();
    } catch (OverlappingFileLockException byOtherCodeInThisJvm) {
      return Optional.empty();
    } finally {
      if (!locked) {
        release(file, channel);
      }
    }
  }

  @Override
  public void close() {
    release(file, channel);
  }

  private static void release(Path file, @Nullable FileChannel channel) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException ignored) {
      // The system releases the lock when this JVM ends.
    }
    HELD.remove(file);
  }
}

package dev.lockstep.bridge.internal.host;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** JMH's lock file, which keeps two runs on one machine from disturbing each other. */
public final class JmhLock implements AutoCloseable {
  private static final String OVERRIDE = "run java -Djmh.ignoreLock=true -jar lockstep.jar ...";

  /** On POSIX, closing a second channel to the file would release this JVM's lock. */
  private static final AtomicBoolean HELD = new AtomicBoolean();

  private final @Nullable FileChannel channel;

  private JmhLock(@Nullable FileChannel channel) {
    this.channel = channel;
  }

  public static JmhLock acquire() {
    if (Boolean.getBoolean("jmh.ignoreLock")) {
      return new JmhLock(null);
    }
    Path file = Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");
    if (!HELD.compareAndSet(false, true)) {
      throw held(file);
    }
    try {
      return new JmhLock(lock(file));
    } catch (InputException e) {
      HELD.set(false);
      throw e;
    }
  }

  private static FileChannel lock(Path file) {
    try {
      // Linux can refuse to open another user's file in /tmp with the flag to create it.
      if (file.toFile().createNewFile()) {
        file.toFile().setWritable(true, false);
      }
      FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        channel.close();
        throw held(file);
      }
      return channel;
    } catch (OverlappingFileLockException e) {
      throw held(file);
    } catch (IOException e) {
      throw new InputException(
          "Cannot open JMH's lock file "
              + file
              + owner(file)
              + ". This is a matter of permissions, not a sign of another run. Have its owner delete it or make it writable, or "
              + OVERRIDE,
          e);
    }
  }

  private static String owner(Path file) {
    try {
      return ", which belongs to the user " + Files.getOwner(file).getName();
    } catch (IOException | UnsupportedOperationException e) {
      return "";
    }
  }

  private static InputException held(Path file) {
    return new InputException(
        "Another JMH or Lockstep run holds the lock "
            + file
            + ", and two runs would disturb each other. Wait for it to end, or "
            + OVERRIDE);
  }

  @Override
  public void close() {
    if (channel != null) {
      try {
        channel.close();
      } catch (IOException ignored) {
        // The system releases the lock when this JVM ends.
      }
      HELD.set(false);
    }
  }
}

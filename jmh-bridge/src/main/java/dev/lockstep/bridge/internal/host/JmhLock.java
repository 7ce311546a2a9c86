package dev.lockstep.bridge.internal.host;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import dev.lockstep.bridge.internal.machine.FileHold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** JMH's lock file, which keeps two runs on one machine from disturbing each other. */
public final class JmhLock implements AutoCloseable {
  private static final String OVERRIDE = "run java -Djmh.ignoreLock=true -jar lockstep.jar ...";

  /** A command can hold the lock around several runs. */
  private static final ThreadLocal<Boolean> MINE = ThreadLocal.withInitial(() -> false);

  private final @Nullable FileHold hold;

  private JmhLock(@Nullable FileHold hold) {
    this.hold = hold;
  }

  public static JmhLock acquire() {
    if (Boolean.getBoolean("jmh.ignoreLock") || MINE.get()) {
      return new JmhLock(null);
    }
    Path file = Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");
    try {
      // Linux can refuse to open another user's file in /tmp with the flag to create it.
      if (file.toFile().createNewFile()) {
        file.toFile().setWritable(true, false);
      }
      FileHold hold = FileHold.of(file).orElseThrow(() -> held(file));
      MINE.set(true);
      return new JmhLock(hold);
    } catch (IOException e) {
      throw new InputException(
          Files.exists(file)
              ? "Cannot open JMH's lock file "
                  + file
                  + owner(file)
                  + ". This is a matter of permissions, not a sign of another run. Have its owner delete it or make it writable, or "
                  + OVERRIDE
              : TempFolder.unusable(e),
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
    if (hold != null) {
      hold.close();
      MINE.remove();
    }
  }
}

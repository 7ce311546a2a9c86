package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.machine.FileHold;
import dev.lockstep.reporters.internal.json.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Makes one command the owner of a folder of reports. */
final class FolderLock implements AutoCloseable {
  private final Path file;
  private final @Nullable FileHold hold;

  private FolderLock(Path file, @Nullable FileHold hold) {
    this.file = file;
    this.hold = hold;
  }

  /** Takes the folder, and removes the half-written files of an owner that was killed. */
  static FolderLock take(Path folder) {
    Path file = folder.resolve(".lock-of-lockstep");
    try {
      boolean unused = file.toFile().createNewFile();
      FileHold hold =
          FileHold.of(file)
              // Its last owner can have deleted it meanwhile.
              .filter(held -> Files.exists(file))
              .orElseThrow(
                  () ->
                      new InputException(
                          "Another run of Lockstep is writing to "
                              + folder
                              + ". Wait for it to end, or name another folder with --out."));
      AtomicFile.removePartial(folder);
      return new FolderLock(file, hold);
    } catch (IOException aFileSystemWithoutLocks) {
      return new FolderLock(file, null);
    }
  }

  @Override
  public void close() {
    file.toFile().delete();
    if (hold != null) {
      hold.close();
    }
  }
}

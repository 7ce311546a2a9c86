package dev.lockstep.reporters.internal.json;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Stream;

/** Replaces a file in one step, so that a reader finds the old content or the new, never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file whose folder exists. If that fails, an earlier file is unchanged. */
  public static void write(Path file, Content content) throws IOException {
    // Files.createTempFile would make the report readable by its owner alone.
    Path partial = file.resolveSibling(".lockstep-" + UUID.randomUUID() + ".tmp");
    try {
      try {
        try (OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW))) {
          content.writeTo(out);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new IOException("Cannot write " + file + ": " + reason(e), e);
    }
  }

  /** Removes what a writer that was killed has left in a folder. */
  public static void removePartial(Path folder) {
    File[] files =
        folder.toFile().listFiles((in, name) -> name.matches("\\.lockstep-[-0-9a-f]{36}\\.tmp"));
    Stream.ofNullable(files).flatMap(Arrays::stream).forEach(File::delete);
  }

  /** Words a cause. The message of a file system's exception is often just the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return e instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(e.getMessage());
  }
}

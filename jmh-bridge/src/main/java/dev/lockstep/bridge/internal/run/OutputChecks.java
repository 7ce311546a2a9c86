package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Refuses a place for a report before anything is measured, and names the flag that chose it. */
final class OutputChecks {
  private OutputChecks() {}

  static void refuseSame(Path input, @Nullable Path output, String flag) {
    try {
      if (output != null && Files.exists(output) && Files.isSameFile(input, output)) {
        throw new InputException(
            "The reports would overwrite the input " + input + "." + fix(flag));
      }
    } catch (IOException ignored) {
      // Reading the input, or checking the output, reports that.
    }
  }

  /** For a file that is written in place: if it is there, its folder need not be writable. */
  static void requireWritable(Path file, String flag) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      requireCreatable(file, flag);
    } else if (!Files.isWritable(file)) {
      throw new InputException("Cannot write " + file + ": permission denied." + fix(flag));
    }
  }

  /** For a file that is made anew, even if it is there: its folder must take new files. */
  static void requireCreatable(Path file, String flag) {
    Path parent = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
    try {
      if (Files.isDirectory(file)) {
        throw new InputException("Cannot write " + file + ": it is a folder." + fix(flag));
      }
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      Path probe = Files.createTempFile(parent, ".lockstep", ".tmp");
      try {
        Files.write(probe, new byte[1]);
      } finally {
        Files.delete(probe);
      }
    } catch (FileAlreadyExistsException e) {
      throw new InputException(
          "Cannot write to "
              + parent
              + ": "
              + e.getFile()
              + " is a file, not a folder."
              + fix(flag),
          e);
    } catch (IOException e) {
      String reason =
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof FileSystemException fault
                  ? Objects.requireNonNullElse(fault.getReason(), "nothing can be created there")
                  : e.getMessage();
      throw new InputException("Cannot write to " + parent + ": " + reason + "." + fix(flag), e);
    }
  }

  private static String fix(String flag) {
    return " Name another place with " + flag + ".";
  }
}

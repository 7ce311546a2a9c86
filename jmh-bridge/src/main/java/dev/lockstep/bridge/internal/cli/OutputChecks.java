package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.reporters.internal.format.OwnFiles;
import dev.lockstep.reporters.internal.json.AtomicFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a place for a report before anything is measured, and names the flag that chose it. */
final class OutputChecks {
  private OutputChecks() {}

  static void refuseSame(Path input, @Nullable Path output, String flag) {
    if (output != null && isSame(input, output)) {
      throw new InputException("The reports would overwrite the input " + input + "." + fix(flag));
    }
  }

  static boolean isSame(Path input, Path output) {
    try {
      return Files.exists(output) && Files.isSameFile(input, output);
    } catch (IOException e) {
      // Reading the input, or checking the output, reports that.
      return false;
    }
  }

  /** Refuses a folder in which a file of the user's has one of these names. */
  static void refuseForeign(Path folder, List<String> names) {
    try {
      Set<String> foreign = new OwnFiles(folder).foreign();
      List<String> taken = names.stream().filter(foreign::contains).toList();
      if (!taken.isEmpty()) {
        throw new InputException(
            "The reports would replace %s in %s, which Lockstep did not write, or which has been edited since. Move that away, or name another place with --out."
                .formatted(Names.list(taken, taken.size()), folder));
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot read " + folder + ": " + AtomicFile.reason(e) + "." + fix("--out"), e);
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

      throw new InputException(
          "Cannot write to " + parent + ": " + AtomicFile.reason(e) + "." + fix(flag), e);
    }
  }

  private static String fix(String flag) {
    return " Name another place with " + flag + ".";
  }
}

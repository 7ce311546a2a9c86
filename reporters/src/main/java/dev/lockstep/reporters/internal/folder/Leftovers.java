package dev.lockstep.reporters.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.reporters.internal.chart.draw.Png;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a folder held before a report was written into it. A file is Lockstep's only if its content
 * says so, whatever its name.
 *
 * @param ours the names of the files that are removed unless they are written again
 * @param foreign the names of everything else
 */
record Leftovers(Set<String> ours, Set<String> foreign) {
  static final String OLD_RESULT = "jmh-result-old.json";

  /** Ends our {@link #OLD_RESULT}. JSON has no comments, but readers skip white space. */
  static final String MARK = " \t \t\t \t \n";

  static Leftovers in(Path folder) throws IOException {
    Leftovers found = new Leftovers(new HashSet<>(), new HashSet<>());
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> (isOurs(file) ? found.ours : found.foreign).add(name(file)));
    }
    return found;
  }

  private static boolean isOurs(Path file) {
    String name = name(file);
    boolean candidate = name.endsWith(".png") || name.equals(OLD_RESULT);
    if (!candidate || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream content = Files.newInputStream(file)) {
      if (name.equals(OLD_RESULT)) {
        content.skipNBytes(Files.size(file) - MARK.length());
        return Arrays.equals(content.readNBytes(MARK.length()), MARK.getBytes(UTF_8));
      }
      return Png.isMarked(content, name);
    } catch (IOException e) {
      // What cannot be read is not known to be ours.
      return false;
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}

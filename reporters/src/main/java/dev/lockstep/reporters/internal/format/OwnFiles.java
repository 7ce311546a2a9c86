package dev.lockstep.reporters.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.InputException;
import dev.lockstep.reporters.internal.file.AtomicFile;
import dev.lockstep.reporters.internal.json.ReportReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of a folder that Lockstep wrote, and so may replace or remove. A name goes into the
 * folder's list before its file is written, so a kill leaves no file of Lockstep's that looks like
 * the user's.
 */
public final class OwnFiles {
  public static final String LIST = ".lockstep-files";
  public static final String REPORT = "report.json";
  public static final String JMH_LOG = "jmh.log";

  /** The files that every report has. */
  static final List<String> TEXTS =
      List.of(REPORT, "junit.xml", "report.md", "report.html", "jmh-result.json");

  private static final String HEADING = "# The files here that Lockstep may replace or remove";

  private final Path folder;
  private final Set<String> own = new TreeSet<>();

  /** Reads the list of a folder that exists. */
  public OwnFiles(Path folder) throws IOException {
    this.folder = folder;
    Path list = folder.resolve(LIST);
    List<String> lines =
        Files.exists(list)
            ? new String(Files.readAllBytes(list), UTF_8).lines().toList()
            : List.of();
    // Up to release 0.3.0, a name had a checksum after it, and the files that are always written
    // were not listed.
    lines.forEach(line -> own.add(line.replaceFirst(" \\d+ \\p{XDigit}+$", "")));
    boolean hasReport = own.contains(REPORT) || isReport(folder.resolve(REPORT));
    if (hasReport
        && !lines.contains(HEADING)
        && (Files.exists(list) || Files.exists(folder.resolve(JMH_LOG)))) {
      own.addAll(TEXTS);
      own.add(JMH_LOG);
    }
    own.addAll(hasReport ? List.of(REPORT) : List.of());
    own.retainAll(names());
  }

  /** Returns the names of all other files. A recording's begins with its folder. */
  public Set<String> foreign() throws IOException {
    Set<String> foreign = names();
    foreign.removeAll(own);
    return foreign;
  }

  /**
   * Lists a name, and returns the file that may now be written.
   *
   * @throws IOException if a file of the user's has that name
   */
  public Path claim(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!own.contains(name)) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(
            "Cannot write " + file + ": a file is there that Lockstep did not write.");
      }
      own.add(name);
      save();
    }
    return file;
  }

  /** Removes those of its files that pass a test. */
  public void remove(Predicate<String> which) throws IOException {
    for (String name : own.stream().filter(which).toList()) {
      try {
        Files.deleteIfExists(folder.resolve(name));
      } catch (IOException e) {
        throw new IOException(
            "Cannot remove " + folder.resolve(name) + ": " + AtomicFile.reason(e), e);
      }
      own.remove(name);
    }
    save();
  }

  private void save() throws IOException {
    String text =
        HEADING + "\n" + own.stream().map(name -> name + "\n").collect(Collectors.joining());
    AtomicFile.write(folder.resolve(LIST), out -> out.write(text.getBytes(UTF_8)));
  }

  private Set<String> names() throws IOException {
    Set<String> names = new HashSet<>();
    for (String inner : List.of("", Folder.RECORDINGS + "/")) {
      if (inner.isEmpty() || Files.isDirectory(folder.resolve(inner), LinkOption.NOFOLLOW_LINKS)) {
        try (Stream<Path> files = Files.list(folder.resolve(inner))) {
          files.forEach(file -> names.add(inner + file.getFileName()));
        }
      }
    }
    return names;
  }

  private static boolean isReport(Path file) {
    try {
      return Files.isRegularFile(file)
          && !new ReportReader(json -> json.createParser(file.toFile()), "").read(false).isEmpty();
    } catch (IOException | InputException e) {
      return false;
    }
  }
}

package dev.lockstep.reporters.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.InputException;
import dev.lockstep.reporters.internal.json.AtomicFile;
import dev.lockstep.reporters.internal.json.ReportReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The files of a folder that Lockstep wrote, and so may replace or remove. A name goes into the
 * folder's list before its file is written, so a kill leaves no file of Lockstep's that looks like
 * the user's. Once a report is written the list has its size and checksum, and with any others it
 * is the user's.
 */
public final class OwnFiles {
  public static final String LIST = ".lockstep-files";
  public static final String REPORT = "report.json";
  public static final String JMH_LOG = "jmh.log";

  /** The files that every report has. */
  static final List<String> TEXTS =
      List.of(REPORT, "junit.xml", "report.md", "report.html", "jmh-result.json");

  private static final String HEADING = "# The files here that Lockstep may replace or remove";

  private static final Pattern LINE = Pattern.compile("(\\S+)( \\d+ \\p{XDigit}+|)");

  private final Path folder;

  /**
   * Each name with what follows it in the list: its stamp, or nothing while the file may change.
   */
  private final Map<String, String> own = new TreeMap<>();

  /** Reads the list of a folder that exists. */
  public OwnFiles(Path folder) throws IOException {
    this.folder = folder;
    Path list = folder.resolve(LIST);
    List<String> lines =
        Files.exists(list)
            ? new String(Files.readAllBytes(list), UTF_8).lines().toList()
            : List.of();
    lines.stream()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .forEach(line -> own.put(line.group(1), line.group(2)));
    boolean hasReport = own.containsKey(REPORT) || isReport(folder.resolve(REPORT));
    // Releases up to 0.3.0 did not list the files that are always written.
    if (hasReport
        && !lines.contains(HEADING)
        && (Files.exists(list) || Files.exists(folder.resolve(JMH_LOG)))) {
      Stream.concat(TEXTS.stream(), Stream.of(JMH_LOG)).forEach(name -> own.putIfAbsent(name, ""));
    }
    if (hasReport) {
      own.put(REPORT, "");
    }
    own.keySet().retainAll(names());
    for (Map.Entry<String, String> file : Map.copyOf(own).entrySet()) {
      if (!file.getValue().isEmpty() && !file.getValue().equals(stamp(file.getKey()))) {
        own.remove(file.getKey());
      }
    }
  }

  /** Returns the names of all other files. A recording's begins with its folder. */
  public Set<String> foreign() throws IOException {
    Set<String> foreign = names();
    foreign.removeAll(own.keySet());
    return foreign;
  }

  /**
   * Lists a name, and returns the file that may now be written.
   *
   * @throws IOException if a file of the user's has that name
   */
  public Path claim(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!own.containsKey(name) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException(
          "Cannot write " + file + ": a file is there that Lockstep did not write.");
    }
    own.put(name, "");
    save();
    return file;
  }

  /** Notes that these files are written and will not change. */
  void finish(Set<String> names) throws IOException {
    for (String name : names) {
      own.put(name, name.equals(REPORT) ? "" : stamp(name));
    }
    save();
  }

  /** Returns a file's size and checksum, or nothing if something else has taken its place. */
  private String stamp(String name) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return " " + size + " " + Long.toHexString(in.getChecksum().getValue());
    }
  }

  /** Removes those of its files that pass a test. */
  public void remove(Predicate<String> which) throws IOException {
    for (String name : own.keySet().stream().filter(which).toList()) {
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

  /** Writes the list. */
  public void save() throws IOException {
    String text =
        HEADING
            + "\n"
            + own.entrySet().stream()
                .map(file -> file.getKey() + file.getValue() + "\n")
                .collect(Collectors.joining());
    AtomicFile.write(folder.resolve(LIST), out -> out.write(text.getBytes(UTF_8)));
  }

  /** Returns the names of all files. */
  public Set<String> names() throws IOException {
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

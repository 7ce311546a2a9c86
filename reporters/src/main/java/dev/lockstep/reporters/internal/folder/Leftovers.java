package dev.lockstep.reporters.internal.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lockstep.reporters.internal.chart.draw.Png;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * What a folder held before a report was written into it. A file is Lockstep's if the folder's list
 * has its name, size and checksum, so one that the user has changed or replaced is the user's.
 *
 * @param ours the names of the files that are removed unless they are written again
 * @param foreign the names of everything else. A recording's begins with its folder
 */
record Leftovers(Set<String> ours, Set<String> foreign) {
  /** Lists the files that one report has and the next may not. */
  static final String LIST = ".lockstep-files";

  /** Far more than the list of the most charts that are drawn. */
  private static final int MOST_BYTES = 1 << 20;

  static Leftovers in(Path folder) throws IOException {
    List<String> listed = read(folder.resolve(LIST));
    Leftovers found = new Leftovers(new HashSet<>(), new HashSet<>());
    for (String name : namesIn(folder)) {
      (isOurs(folder, name, listed) ? found.ours : found.foreign).add(name);
    }
    return found;
  }

  boolean has(String name) {
    return ours.contains(name) || foreign.contains(name);
  }

  /** Writes the list of some files of a folder. */
  static void list(Path folder, Collection<String> names, OutputStream out) throws IOException {
    for (String name : names) {
      out.write((line(folder, name) + "\n").getBytes(ISO_8859_1));
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    List<String> names = new ArrayList<>(entries(folder));
    Path recordings = folder.resolve(Folder.RECORDINGS);
    if (Files.isDirectory(recordings, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(recordings)) {
      entries(recordings).forEach(name -> names.add(Folder.RECORDINGS + "/" + name));
    }
    return names;
  }

  private static List<String> entries(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }

  private static List<String> read(Path list) {
    if (!Files.isRegularFile(list)) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(list)) {
      return new String(in.readNBytes(MOST_BYTES), ISO_8859_1).lines().toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static boolean isOurs(Path folder, String name, List<String> listed) {
    try {
      if (!Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        return false;
      }
      return listed.stream().anyMatch(line -> line.startsWith(name + " "))
          ? listed.contains(line(folder, name))
          : isMarkedChart(folder, name);
    } catch (IOException | InvalidPathException e) {
      // What cannot be read is not known to be ours.
      return false;
    }
  }

  /** Release 0.1.0 wrote no list, and neither does a run that is killed among its charts. */
  private static boolean isMarkedChart(Path folder, String name) throws IOException {
    if (!name.endsWith(".png")) {
      return false;
    }
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      return Png.isMarked(in, name);
    }
  }

  private static String line(Path folder, String name) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(Files.newInputStream(folder.resolve(name)), new CRC32())) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return name + " " + size + " " + Long.toHexString(in.getChecksum().getValue());
    }
  }
}

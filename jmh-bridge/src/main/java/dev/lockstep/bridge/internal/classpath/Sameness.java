package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Finds the files that differ between two builds, however they are packed. */
public final class Sameness {
  /** These hold dates and paths, or follow from the classes. */
  private static final Pattern INCIDENTAL =
      Pattern.compile("META-INF/(MANIFEST\\.MF|maven/.*|BenchmarkList|CompilerHints)");

  private Sameness() {}

  /** Returns the names of the files whose bytes differ, or that one build lacks. */
  public static Set<String> differingFiles(List<Path> older, List<Path> newer) {
    try {
      Map<String, Set<Long>> before = checksums(older);
      Map<String, Set<Long>> after = checksums(newer);
      return Stream.concat(before.keySet().stream(), after.keySet().stream())
          .filter(name -> !Objects.equals(before.get(name), after.get(name)))
          .filter(INCIDENTAL.asMatchPredicate().negate())
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw BenchmarkClasses.unreadable(e);
    }
  }

  private static Map<String, Set<Long>> checksums(List<Path> entries) throws IOException {
    Map<String, Set<Long>> checksums = new HashMap<>();
    BiConsumer<String, Long> add =
        (name, checksum) -> {
          Set<Long> all = checksums.computeIfAbsent(name, unused -> new HashSet<>());
          // Only the first class of a name is loaded, but every resource can be.
          if (all.isEmpty() || !name.endsWith(".class")) {
            all.add(checksum);
          }
        };
    for (Path entry : entries) {
      if (Files.isDirectory(entry)) {
        Contents.forEach(entry, (name, bytes) -> add.accept(name, Contents.checksum(bytes.read())));
        continue;
      }
      try (ZipFile jar = new ZipFile(entry.toFile())) {
        jar.stream()
            .filter(file -> !file.isDirectory())
            .forEach(file -> add.accept(file.getName(), file.getCrc()));
      } catch (ZipException ignored) {
        // Java too passes over an entry that is no jar.
      }
    }
    return checksums;
  }
}

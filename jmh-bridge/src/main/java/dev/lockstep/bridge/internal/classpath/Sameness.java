package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
      throw Contents.unreadable(e);
    }
  }

  private static Map<String, Set<Long>> checksums(List<Path> entries) throws IOException {
    Map<String, Set<Long>> checksums = new HashMap<>();
    Contents.forEach(
        entries,
        (name, bytes) -> {
          Set<Long> all = checksums.computeIfAbsent(name, unused -> new HashSet<>());
          // Only the first class of a name is loaded, but every resource can be.
          if (all.isEmpty() || !name.endsWith(".class")) {
            all.add(bytes.checksum());
          }
        });
    return checksums;
  }
}

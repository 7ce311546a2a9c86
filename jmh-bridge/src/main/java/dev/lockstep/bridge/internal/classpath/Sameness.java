package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two class paths are the same if a JVM finds the same bytes under every name, in one order. */
public final class Sameness {
  /** What holds dates and paths, follows from the classes, or is only there for people to read. */
  private static final Pattern INCIDENTAL =
      Pattern.compile(
          "META-INF/(MANIFEST\\.MF|maven/.*|BenchmarkList|CompilerHints|INDEX\\.LIST|[^/]*\\.(SF|RSA|DSA|EC)|(LICENSE|NOTICE|DEPENDENCIES)[^/]*)|(.*/)?((git|build-info)\\.properties|module-info\\.class)");

  private static final Pattern VERSIONED = Pattern.compile("^META-INF/versions/\\d+/");

  private Sameness() {}

  /** Returns the names under which a JVM would find other bytes, or none in one build. */
  public static Set<String> differingFiles(List<Path> older, List<Path> newer) {
    Map<String, List<Long>> before = checksums(older, file -> false);
    Map<String, List<Long>> after = checksums(newer, file -> false);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .collect(Collectors.toSet());
  }

  /**
   * Returns the checksums of what is found under each name, in the order of the class path.
   *
   * @param reports tests for reports, which are no resources of a build that lies around them
   */
  public static Map<String, List<Long>> checksums(List<Path> entries, Predicate<Path> reports) {
    Map<String, List<Long>> all = new TreeMap<>();
    for (Path entry : ManifestJars.withNamed(entries)) {
      checksums(entry.toAbsolutePath().normalize(), reports)
          .forEach(
              (name, checksum) -> {
                List<Long> found = all.computeIfAbsent(name, unused -> new ArrayList<>());
                // Only the first class of a name is loaded, but every resource can be.
                if (found.isEmpty() || !name.endsWith(".class")) {
                  found.add(checksum);
                }
              });
    }
    all.keySet().removeIf(INCIDENTAL.asMatchPredicate());
    return all;
  }

  /** The versions of a file in a multi-release jar add up under its plain name. */
  private static Map<String, Long> checksums(Path entry, Predicate<Path> reports) {
    Map<String, Long> checksums = new HashMap<>();
    try {
      Contents.forEach(
          List.of(entry),
          (name, bytes) -> {
            String plain = bytes.isMultiRelease() ? VERSIONED.matcher(name).replaceFirst("") : name;
            if (name.endsWith(".class")
                || !(bytes instanceof Contents.Loose loose)
                || !reports.test(loose.file())) {
              checksums.merge(plain, bytes.checksum() * (2L * name.hashCode() + 1), Long::sum);
            }
          });
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
    return checksums;
  }
}

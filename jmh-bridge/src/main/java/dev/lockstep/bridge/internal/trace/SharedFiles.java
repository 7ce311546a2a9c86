package dev.lockstep.bridge.internal.trace;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the changed files of the checkout that a benchmark may read. All sides run in one folder,
 * so all would read the new ones.
 */
final class SharedFiles {
  /** What is written for a build or for people. */
  private static final Pattern NO_DATA =
      Pattern.compile(".*\\.(java|kt|scala|groovy|gradle|kts|md)|pom\\.xml");

  private SharedFiles() {}

  /** Returns the names of those that it opened, or whose folders it did. */
  static Stream<String> opened(List<Path> changed, List<String> opened) {
    Set<Path> seen = places(opened.stream());
    return changed.stream()
        .filter(file -> seen.stream().anyMatch(file::startsWith))
        .map(SharedFiles::name);
  }

  /**
   * Returns the names of those that some methods could open on any path. A process can find any
   * file by itself.
   */
  static Stream<String> possible(
      List<Path> changed, List<MethodName> methods, CallGraph graph, Probes probes) {
    Set<Deed> deeds =
        methods.stream()
            .flatMap(graph::calls)
            .flatMap(call -> probes.deed(call).stream())
            .collect(Collectors.toSet());
    Set<Path> named =
        deeds.stream().anyMatch(Deed::namesFiles)
            ? places(methods.stream().flatMap(graph::texts))
            : Set.of();
    return changed.stream()
        .filter(
            file ->
                named.contains(file)
                    || (deeds.contains(Deed.PROCESS) && !NO_DATA.matcher(name(file)).matches()))
        .map(SharedFiles::name);
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static Set<Path> places(Stream<String> names) {
    Set<Path> places = new HashSet<>();
    for (String name : names.toList()) {
      try {
        places.add(new File(name).getCanonicalFile().toPath());
      } catch (IOException | InvalidPathException ignored) {
        // A word of a command need not be the name of a file.
      }
    }
    return places;
  }
}

package dev.lockstep.bridge.internal.trace;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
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
   * Returns the names of those that a text in some methods names, if they can open a file on any
   * path.
   */
  static Stream<String> named(
      List<Path> changed, List<MethodName> methods, CallGraph graph, Probes probes) {
    Set<Path> named =
        places(
            deeds(methods, graph, probes).anyMatch(Deed::namesFiles)
                ? methods.stream().flatMap(graph::texts)
                : Stream.empty());
    return changed.stream().filter(named::contains).map(SharedFiles::name);
  }

  /**
   * Returns the names of all that hold data, if some methods can start a process, which finds files
   * by itself.
   */
  static Stream<String> ofProcesses(
      List<Path> changed, List<MethodName> methods, CallGraph graph, Probes probes) {
    return deeds(methods, graph, probes).anyMatch(Deed.PROCESS::equals)
        ? changed.stream().map(SharedFiles::name).filter(NO_DATA.asMatchPredicate().negate())
        : Stream.empty();
  }

  private static Stream<Deed> deeds(List<MethodName> methods, CallGraph graph, Probes probes) {
    return methods.stream().flatMap(graph::calls).flatMap(call -> probes.deed(call).stream());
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

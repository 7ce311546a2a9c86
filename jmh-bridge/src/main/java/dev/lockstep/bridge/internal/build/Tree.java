package dev.lockstep.bridge.internal.build;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files to build: the user's own, or a copy.
 *
 * @param root the top of the checkout
 * @param folder the place in it where the user stands
 * @param original the top of the user's own checkout
 * @param label what the user is told is built, such as {@code old (1a2b3c4d5e)}
 */
record Tree(Path root, Path folder, Path original, String label) {

  /** Returns the nearest folder, from one upwards to the root, that has one of these files. */
  Optional<Path> nearest(Path start, List<String> files) {
    return Stream.iterate(start, place -> place != null && place.startsWith(root), Path::getParent)
        .filter(place -> files.stream().map(place::resolve).anyMatch(Files::isRegularFile))
        .findFirst();
  }

  /** Returns a folder's name from the root, which is the same in every copy. */
  String nameOf(Path place) {
    return place.equals(root)
        ? "."
        : root.relativize(place).toString().replace(File.separatorChar, '/');
  }

  /**
   * Returns the jars from outside the tree that are not known to be the build's own, each with its
   * place.
   */
  Map<Path, String> foreign(List<Path> entries, Predicate<Path> built) {
    return entries.stream()
        .distinct()
        .filter(
            entry -> Files.isRegularFile(entry) && !entry.startsWith(root) && !built.test(entry))
        .collect(Collectors.toMap(entry -> entry, Path::toString));
  }
}

package dev.lockstep.bridge.internal.changes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which classes and methods differ between two class paths. It reads each class once. */
public final class BuildDifference implements AutoCloseable {
  private final ClassFiles older;
  private final ClassFiles newer;
  private final Map<String, Change> changes = new HashMap<>();

  private record Change(boolean any, Set<String> methods) {}

  /**
   * Opens both class paths.
   *
   * @param oldJava the {@code java.version} of the old side's forks, which picks the classes of a
   *     multi-release jar
   */
  public BuildDifference(List<Path> older, String oldJava, List<Path> newer, String newJava) {
    this.older = new ClassFiles(older, release(oldJava));
    this.newer = new ClassFiles(newer, release(newJava));
  }

  /** Returns whether a class differs, or is in one build only. The JDK's are in neither. */
  public boolean classChanged(String className) {
    return change(className).any();
  }

  /** Returns whether the code of any overload differs, or is in one build only. */
  public boolean methodChanged(String className, String method) {
    return change(className).methods().contains(plainName(method));
  }

  /** Returns a method's name without the number of a lambda, which changes from build to build. */
  public static String plainName(String method) {
    return Bytecode.plainName(method);
  }

  @Override
  public void close() {
    older.close();
    newer.close();
  }

  private Change change(String className) {
    return changes.computeIfAbsent(className, name -> compare(older.read(name), newer.read(name)));
  }

  private static Change compare(Optional<byte[]> oldFile, Optional<byte[]> newFile) {
    if (Arrays.equals(oldFile.orElse(null), newFile.orElse(null))) {
      return new Change(false, Set.of());
    }
    Optional<Bytecode> before = oldFile.map(Bytecode::of);
    Optional<Bytecode> after = newFile.map(Bytecode::of);
    return new Change(
        !before.equals(after),
        Stream.concat(before.stream(), after.stream())
            .flatMap(code -> code.methods().keySet().stream())
            .filter(
                method ->
                    !before
                        .map(code -> code.methods().get(method))
                        .equals(after.map(code -> code.methods().get(method))))
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** Reads {@code 1.8.0_412}, {@code 17.0.15} and {@code 26-ea}. */
  private static int release(String javaVersion) {
    String number = javaVersion.replaceFirst("^(?:1\\.)?(\\d{0,4}).*", "$1");
    return number.isEmpty() ? Runtime.version().feature() : Math.max(8, Integer.parseInt(number));
  }
}

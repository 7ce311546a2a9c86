package dev.lockstep.bridge.internal.changes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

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
    return change(className).methods().contains(Bytecode.plainName(method));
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
    Map<String, ?> oldMethods = before.map(Bytecode::methods).orElse(Map.of());
    Map<String, ?> newMethods = after.map(Bytecode::methods).orElse(Map.of());
    Set<String> methods = new HashSet<>(oldMethods.keySet());
    methods.addAll(newMethods.keySet());
    methods.removeIf(name -> Objects.equals(oldMethods.get(name), newMethods.get(name)));
    return new Change(!before.equals(after), methods);
  }

  /** Reads {@code 1.8.0_412}, {@code 17.0.15} and {@code 26-ea}. */
  private static int release(String javaVersion) {
    String number = javaVersion.replaceFirst("^(?:1\\.)?(\\d{0,4}).*", "$1");
    return number.isEmpty() ? Runtime.version().feature() : Math.max(8, Integer.parseInt(number));
  }
}

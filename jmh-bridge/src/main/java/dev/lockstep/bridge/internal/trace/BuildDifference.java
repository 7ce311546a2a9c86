package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.internal.classpath.Sameness;
import dev.lockstep.bridge.internal.machine.Jdk;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells which classes and methods differ between two class paths. Their names may have dots or
 * slashes.
 */
public final class BuildDifference implements AutoCloseable {
  public final Code older;
  public final Code newer;
  private final Map<Code, Map<String, Change>> changes = new HashMap<>();

  /**
   * How a class differs from its counterpart.
   *
   * @param declarations whether its fields, supertypes or annotations do, or it is in one build
   *     only
   * @param members whether the headers of its methods do
   * @param methods those that differ or are in one build only, by name and descriptor
   */
  public record Change(boolean declarations, boolean members, Set<String> methods) {
    private static final Change NONE = new Change(false, false, Set.of());

    public boolean any() {
      return !equals(NONE);
    }
  }

  /**
   * Opens both class paths.
   *
   * @param oldJava the {@code java.version} of the old side's forks, which picks the classes of a
   *     multi-release jar
   */
  public BuildDifference(List<Path> older, String oldJava, List<Path> newer, String newJava) {
    this.older = new Code(older, Jdk.release(oldJava));
    this.newer = new Code(newer, Jdk.release(newJava));
  }

  /** Returns whether two builds differ in nothing but dates, line numbers and the like. */
  public static boolean isNone(List<Path> older, List<Path> newer) {
    try (BuildDifference classes = new BuildDifference(older, "", newer, "")) {
      return Sameness.differingFiles(older, newer).stream()
          .allMatch(
              file ->
                  file.endsWith(".class")
                      && !file.startsWith("META-INF/")
                      && !classes.classChanged(file.replaceFirst("\\.class$", "")));
    }
  }

  /** Returns whether a class of this name differs in either build. The JDK's are in neither. */
  public boolean classChanged(String className) {
    return of(older, className).any() || of(newer, className).any();
  }

  /** Returns whether the code of any overload differs, or is in one build only. */
  public boolean methodChanged(String className, String method) {
    return Stream.of(older, newer)
        .flatMap(side -> of(side, className).methods().stream())
        .anyMatch(
            key -> key.replaceFirst("#\\d+", "").startsWith(Bytecode.plainName(method) + "("));
  }

  /** Returns whether a method of one build differs in the other, or is missing there. */
  public boolean changed(Code side, MethodName method) {
    Set<String> methods = of(side, method.owner()).methods();
    return !methods.isEmpty()
        && methods.contains(
            side.mapMethodName(method.owner(), method.name(), method.descriptor())
                + side.mapMethodDesc(method.descriptor()));
  }

  /** Returns how a class of one build differs in the other. */
  public Change of(Code side, String className) {
    return changes
        .computeIfAbsent(side, unused -> new HashMap<>())
        .computeIfAbsent(
            className.replace('.', '/'),
            name -> compare(name, side, side.equals(older) ? newer : older));
  }

  @Override
  public void close() {
    older.close();
    newer.close();
  }

  private static Change compare(String name, Code side, Code other) {
    Optional<byte[]> own = side.files.read(name);
    if (own.isEmpty() && Code.isAnonymous(name)) {
      return Change.NONE;
    }
    Optional<byte[]> theirs = other.counterpart(name, side).flatMap(other.files::read);
    // The same bytes can call an accessor that has come to do something else.
    if (Arrays.equals(own.orElse(null), theirs.orElse(null))
        && own.filter(file -> new String(file, StandardCharsets.ISO_8859_1).contains("access$"))
            .isEmpty()) {
      return Change.NONE;
    }
    Optional<Bytecode> one = own.map(file -> Bytecode.of(file, side));
    Optional<Bytecode> another = theirs.map(file -> Bytecode.of(file, other));
    Map<String, ?> ownMethods = one.map(Bytecode::methods).orElse(Map.of());
    Map<String, ?> otherMethods = another.map(Bytecode::methods).orElse(Map.of());
    Set<String> methods = new HashSet<>(ownMethods.keySet());
    methods.addAll(otherMethods.keySet());
    methods.removeIf(key -> Objects.equals(ownMethods.get(key), otherMethods.get(key)));
    return new Change(
        !one.map(Bytecode::declarations).equals(another.map(Bytecode::declarations)),
        !one.map(Bytecode::members).equals(another.map(Bytecode::members)),
        methods);
  }
}

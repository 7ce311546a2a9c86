package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.ClassIndex;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Finds what a compiler has copied from a library into the benchmarks, and differs in the old
 * library: constants, and Kotlin's inline functions.
 */
public final class CopiedCode {
  /**
   * A line of the map that Kotlin leaves for debuggers, after which stands a class whose code was
   * inlined.
   */
  private static final Pattern INLINED = Pattern.compile("(?m)^\\+ \\d+ .*\n(.+)$");

  private CopiedCode() {}

  /** Returns what was copied, by the qualified name of each benchmark class that may run it. */
  public static Map<String, String> between(List<Path> older, List<Path> newer) {
    Set<String> written = BenchmarkClasses.written(newer);
    Set<String> changed = new TreeSet<>(FileChanges.between(older, newer).classes());
    changed.removeIf(name -> written.contains(name.replace('/', '.')));
    Map<String, String> copied = new TreeMap<>();
    try (BuildDifference difference = new BuildDifference(older, "", newer, "")) {
      ClassFiles files = difference.newer.files;
      Map<String, String> constants = new TreeMap<>();
      changed.forEach(
          name -> changedConstant(difference, name).ifPresent(field -> constants.put(name, field)));
      for (String name : written) {
        files
            .read(name)
            .flatMap(
                bytes ->
                    in(
                        bytes,
                        constants,
                        type -> changed.contains(type) && difference.classChanged(type)))
            .ifPresent(
                what -> {
                  // A state or a superclass can serve any benchmark.
                  String outer = name.replaceFirst("\\$.*", "");
                  boolean benchmark =
                      files
                          .read(outer)
                          .filter(BenchmarkClasses::hasBenchmark)
                          .filter(
                              bytes -> (ClassIndex.parse(bytes).access & Opcodes.ACC_ABSTRACT) == 0)
                          .isPresent();
                  written.stream()
                      .filter(other -> !benchmark || (other + "$").startsWith(outer + "$"))
                      .forEach(other -> copied.putIfAbsent(other.replace('$', '.'), what));
                });
      }
    }
    return copied;
  }

  /** javac leaves the name of a constant's class behind. Other compilers leave nothing. */
  private static Optional<String> in(
      byte[] file, Map<String, String> constants, Predicate<String> changed) {
    ClassNode type = ClassIndex.parse(file, ClassReader.SKIP_CODE);
    String text = new String(file, StandardCharsets.ISO_8859_1);
    boolean java = type.sourceFile == null || type.sourceFile.endsWith(".java");
    return INLINED
        .matcher(Objects.requireNonNullElse(type.sourceDebug, ""))
        .results()
        .map(line -> line.group(1))
        .filter(changed)
        .map(owner -> "an inline function of " + owner.replace('/', '.'))
        .findFirst()
        .or(
            () ->
                constants.entrySet().stream()
                    .filter(constant -> !java || text.contains(constant.getKey()))
                    .map(
                        constant ->
                            "the constant "
                                + constant.getKey().replace('/', '.')
                                + "."
                                + constant.getValue())
                    .findFirst());
  }

  private static Optional<String> changedConstant(BuildDifference difference, String name) {
    List<FieldNode> before =
        difference.older.index.find(name).map(type -> type.fields).orElse(List.of());
    return difference.newer.index.find(name).stream()
        .flatMap(type -> type.fields.stream())
        .filter(
            field ->
                field.value != null
                    && (field.access & Opcodes.ACC_PRIVATE) == 0
                    && !field.name.equals("serialVersionUID"))
        .filter(
            field ->
                before.stream()
                    .anyMatch(old -> old.name.equals(field.name) && !field.value.equals(old.value)))
        .map(field -> field.name)
        .findFirst();
  }
}

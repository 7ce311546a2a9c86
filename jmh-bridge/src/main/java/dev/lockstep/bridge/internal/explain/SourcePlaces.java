package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.classpath.ClassIndex;
import dev.lockstep.bridge.internal.trace.ClassFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;

/**
 * Finds a method in the source, where its name alone is the compiler's, as for a lambda or a
 * coroutine.
 */
final class SourcePlaces {
  private SourcePlaces() {}

  /** Returns a place such as {@code Store.kt:12}, if the name needs one and its class tells it. */
  static Optional<String> of(String method, List<Path> classPath) {
    int dot = method.lastIndexOf('.');
    if (dot < 0 || !method.contains("$")) {
      return Optional.empty();
    }
    try (ClassFiles files = new ClassFiles(classPath, Runtime.version().feature())) {
      return files
          .read(method.substring(0, dot))
          .flatMap(bytes -> in(ClassIndex.parse(bytes, 0), method.substring(dot + 1)));
    }
  }

  private static Optional<String> in(ClassNode type, String name) {
    return type.methods.stream()
        .filter(one -> one.name.equals(name) && type.sourceFile != null)
        .flatMap(one -> Arrays.stream(one.instructions.toArray()))
        .flatMap(
            step ->
                step instanceof LineNumberNode number
                    ? Stream.of(number.line)
                    : Stream.<Integer>empty())
        .min(Integer::compare)
        .map(line -> type.sourceFile + ":" + line);
  }
}

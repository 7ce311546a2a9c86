package dev.lockstep.bridge.internal.build;

import dev.lockstep.bridge.internal.classpath.ClassIndex;
import dev.lockstep.bridge.internal.classpath.Contents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The classes that a build compiled itself, by the sources that they came from. */
final class BuiltClasses {
  private final Map<String, List<Built>> bySource = new HashMap<>();
  private final Map<String, List<String>> sources;

  /**
   * One class file.
   *
   * @param file its name in the entry of the class path, where it can lie under {@code
   *     META-INF/versions}
   */
  record Built(Path entry, String file, String type, byte[] bytes) {}

  /** Reads a product, unless it has generated code: nobody knows what that was made from. */
  BuiltClasses(Product product, List<String> sourceFiles) throws Edit.Unfit, IOException {
    sources =
        sourceFiles.stream().collect(Collectors.groupingBy(file -> file.replaceFirst(".*/", "")));
    for (Path entry : product.own()) {
      List<String> written = new ArrayList<>();
      List<String> generated = new ArrayList<>();
      Contents.forEach(
          List.of(entry),
          (file, content) -> {
            if (file.endsWith(".class")
                && !file.endsWith("-info.class")
                && !file.contains("_jmh")) {
              byte[] bytes = content.read();
              ClassNode type = ClassIndex.parse(bytes, ClassReader.SKIP_CODE);
              String source =
                  Objects.requireNonNullElse(
                      type.sourceFile, type.name.replaceAll(".*/|\\$.*", "") + ".java");
              (sources.containsKey(source) ? written : generated).add(type.name);
              bySource
                  .computeIfAbsent(source, unused -> new ArrayList<>())
                  .add(new Built(entry, file, type.name, bytes));
            }
          });
      // A jar with none of the checkout's classes is a library that the checkout holds.
      if (!generated.isEmpty() && (!written.isEmpty() || Files.isDirectory(entry))) {
        throw new Edit.Unfit(
            "the build generates code, such as " + generated.get(0).replace('/', '.'));
      }
    }
  }

  /** Returns the classes of an edit's file. Files of one name are told apart by their packages. */
  List<Built> of(Edit edit) {
    boolean alone = sources.getOrDefault(edit.fileName(), List.of()).size() == 1;
    return bySource.getOrDefault(edit.fileName(), List.of()).stream()
        .filter(
            one ->
                alone
                    || ("/" + edit.name())
                        .endsWith("/" + one.type().replaceFirst("[^/]*$", "") + edit.fileName()))
        .toList();
  }
}

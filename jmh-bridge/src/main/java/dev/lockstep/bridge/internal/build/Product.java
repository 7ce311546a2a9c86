package dev.lockstep.bridge.internal.build;

import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Contents;
import dev.lockstep.bridge.internal.classpath.Provenance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * What a build left.
 *
 * @param entries the benchmarks' class path
 * @param helpers those entries that hold only benchmarks, tests and their helpers
 * @param foreign those that are jars which the build only took, each with the place that it took it
 *     from
 * @param module the name under which a {@link Recipe} finds the same module in another commit
 * @param siblings the names of the modules that it depends on
 * @param notes what the user should know about the build
 * @param options how the build would run the benchmarks: values by JMH's flag, and patterns under
 *     {@link #PATTERNS}
 */
public record Product(
    List<Path> entries,
    List<Path> helpers,
    Map<Path, String> foreign,
    String module,
    List<String> siblings,
    List<String> notes,
    Map<String, List<String>> options) {
  public static final String PATTERNS = "REGEX";

  /**
   * Under this name the options hold the jars that the sources are compiled against beside the
   * entries.
   */
  static final String COMPILE_ONLY = "compile only";

  /** Returns one of which only the class path is known. */
  public static Product of(List<Path> entries, Map<Path, String> foreign) {
    return new Product(entries, List.of(), foreign, "", List.of(), List.of(), Map.of());
  }

  /** Returns the entries that the build made itself. */
  List<Path> own() {
    return entries.stream()
        .filter(entry -> Files.exists(entry) && !foreign.containsKey(entry))
        .toList();
  }

  Product withFirst(Path entry) {
    return new Product(
        Stream.concat(Stream.of(entry), entries.stream()).toList(),
        helpers,
        foreign,
        module,
        siblings,
        notes,
        options);
  }

  Product noting(String note) {
    return new Product(
        entries,
        helpers,
        foreign,
        module,
        siblings,
        Stream.concat(notes.stream(), Stream.of(note)).toList(),
        options);
  }

  /** Returns the checked class path. The name stands for it in a complaint. */
  public ClassPath classPath(String name) {
    return ClassPath.of(entries, name).from(provenance());
  }

  Provenance provenance() {
    return new Provenance(foreign, Map.of(), List.of(), Map.of(), null, Map.of(), null);
  }

  /** Copies the entries into a folder, where no later build can change them. */
  public Product copyTo(Path folder) throws IOException {
    Map<Path, Path> copies = new LinkedHashMap<>();
    Map<Path, String> taken = new HashMap<>();
    for (Path entry : entries) {
      if (Files.exists(entry) && !copies.containsKey(entry)) {
        Path place = Files.createDirectories(folder.resolve(Integer.toString(copies.size())));
        Path copy = place.resolve(String.valueOf(entry.toAbsolutePath().normalize().getFileName()));
        copies.put(
            entry, isMultiRelease(entry) ? pack(entry, Path.of(copy + ".jar")) : copy(entry, copy));
        Optional.ofNullable(foreign.get(entry)).ifPresent(origin -> taken.put(copy, origin));
      }
    }
    return new Product(
        List.copyOf(copies.values()),
        helpers.stream().map(copies::get).filter(Objects::nonNull).toList(),
        taken,
        module,
        siblings,
        notes,
        options);
  }

  /** The JVM reads the classes for later releases only from a jar. */
  private static boolean isMultiRelease(Path entry) throws IOException {
    Path versions = entry.resolve("META-INF/versions");
    try (Stream<Path> files = Files.isDirectory(versions) ? Files.walk(versions) : Stream.empty()) {
      return files.anyMatch(
          file -> Files.isRegularFile(file) && !file.endsWith("module-info.class"));
    }
  }

  private static Path pack(Path folder, Path jar) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put(
        JarFile.MANIFEST_NAME,
        "Manifest-Version: 1.0\nMulti-Release: true\n".getBytes(StandardCharsets.UTF_8));
    Contents.forEach(List.of(folder), (name, bytes) -> files.putIfAbsent(name, bytes.read()));
    Contents.writeJar(files, jar);
    return jar;
  }

  private static Path copy(Path entry, Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(entry, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::exists).toList()) {
        Path target = copy.resolve(entry.relativize(file));
        if (Files.isDirectory(file)) {
          Files.createDirectories(target);
        } else {
          // Bazel's files are read-only.
          Files.copy(file, target).toFile().setWritable(true);
        }
      }
      return copy;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}

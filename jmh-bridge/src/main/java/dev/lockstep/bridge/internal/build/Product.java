package dev.lockstep.bridge.internal.build;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a build left.
 *
 * @param entries the benchmarks' class path
 * @param helpers those entries that hold only benchmarks, tests and their helpers
 * @param module the name under which a {@link Recipe} finds the same module in another commit
 * @param siblings the names of the modules that it depends on
 * @param notes what the user should know about the build
 */
public record Product(
    List<Path> entries,
    List<Path> helpers,
    String module,
    List<String> siblings,
    List<String> notes) {

  /** Copies the entries into a folder, where no later build can change them. */
  public Product copyTo(Path folder) throws IOException {
    Map<Path, Path> copies = new LinkedHashMap<>();
    for (Path entry : entries) {
      if (Files.exists(entry) && !copies.containsKey(entry)) {
        Path place = Files.createDirectories(folder.resolve(Integer.toString(copies.size())));
        Path copy = place.resolve(String.valueOf(entry.toAbsolutePath().normalize().getFileName()));
        copy(entry, copy);
        copies.put(entry, copy);
      }
    }
    return new Product(
        List.copyOf(copies.values()),
        helpers.stream().map(copies::get).filter(Objects::nonNull).toList(),
        module,
        siblings,
        notes);
  }

  private static void copy(Path entry, Path copy) throws IOException {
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
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}

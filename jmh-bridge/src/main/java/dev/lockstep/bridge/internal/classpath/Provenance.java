package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is known of where the entries of a class path come from, if Lockstep built them.
 *
 * @param foreign the jars that the build only took, each with the place that it took it from
 * @param sources the source files of the checkout, by their names without the extension
 * @param changed the checkout's files that differ between the sides, by their absolute paths
 * @param copied for a benchmark class that was compiled against other code, what the compiler
 *     copied from that
 * @param traces a folder for the traces of this very build, or null
 * @param promised the classes of the dependency whose version the side is named after, each with
 *     its jar
 * @param replaced the benchmarks that gave way to those of a newer build, or null if none did
 */
public record Provenance(
    Map<Path, String> foreign,
    Map<String, List<String>> sources,
    List<Path> changed,
    Map<String, String> copied,
    @Nullable Path traces,
    Map<String, Path> promised,
    @Nullable Replaced replaced) {
  public static final Provenance UNKNOWN =
      new Provenance(Map.of(), Map.of(), List.of(), Map.of(), null, Map.of(), null);

  /**
   * What a side had before it got the benchmarks of a newer build.
   *
   * @param own its build with its own benchmarks
   * @param unlinked the generated classes of the newer benchmarks that cannot run on its code
   */
  public record Replaced(ClassPath own, Set<String> unlinked) {}

  public Provenance replacing(@Nullable Replaced replaced) {
    return new Provenance(foreign, sources, changed, copied, traces, promised, replaced);
  }

  public Provenance with(Map<String, String> copied) {
    return new Provenance(foreign, sources, changed, copied, traces, promised, replaced);
  }

  public Provenance builtFrom(Map<String, List<String>> sources, List<Path> changed) {
    return new Provenance(foreign, sources, changed, copied, traces, promised, replaced);
  }

  public Provenance keeping(@Nullable Path traces) {
    return new Provenance(foreign, sources, changed, copied, traces, promised, replaced);
  }

  /** Returns the same for a side that must run the classes of this jar. */
  public Provenance promising(Path jar) {
    try {
      return new Provenance(
          foreign,
          sources,
          changed,
          copied,
          traces,
          Contents.names(List.of(jar)).stream()
              .filter(name -> name.endsWith(".class"))
              .distinct()
              .collect(Collectors.toMap(BenchmarkClasses::withoutSuffix, name -> jar)),
          replaced);
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
  }

  /** Returns source files by their names without the extension. Those among resources are data. */
  public static Map<String, List<String>> byName(List<String> files) {
    return files.stream()
        .filter(file -> !file.matches("(.*/)?(test)?[rR]esources/.*"))
        .collect(Collectors.groupingBy(file -> file.replaceAll(".*/|\\.\\w+$", "")));
  }

  /** Returns the source file of a class, whose name has slashes, if the checkout has one. */
  public Optional<String> sourceOf(String type) {
    String outer = type.replaceFirst("\\$.*", "");
    return sources.getOrDefault(outer.replaceFirst(".*/", ""), List.of()).stream()
        .filter(file -> ("/" + file).contains("/" + outer + "."))
        .findFirst();
  }
}

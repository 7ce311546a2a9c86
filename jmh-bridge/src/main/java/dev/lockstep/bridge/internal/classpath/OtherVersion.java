package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Puts another version of a library, with what it needs, into a class path. */
public final class OtherVersion {
  private OtherVersion() {}

  /**
   * Returns the library's jars, and then what is left of the entries. A jar of the same artifact
   * goes. One that is merged from several is copied into {@code folder} without the library's
   * packages, so that no class of its version can fill a gap.
   */
  public static List<Path> in(List<Path> entries, List<Path> library, Path folder)
      throws IOException {
    Set<String> artifacts =
        library.stream().map(OtherVersion::artifact).collect(Collectors.toSet());
    Set<String> own =
        Contents.names(library).stream()
            .filter(name -> name.endsWith(".class") && !packageOf(name).isEmpty())
            .collect(Collectors.toSet());
    Set<String> packages = own.stream().map(OtherVersion::packageOf).collect(Collectors.toSet());
    Set<String> benchmarks = BenchmarkClasses.written(entries);
    Predicate<String> replaced =
        name ->
            name.endsWith(".class")
                && packages.contains(packageOf(name))
                && !benchmarks.contains(BenchmarkClasses.withoutSuffix(name).replace('/', '.'));
    List<Path> all = new ArrayList<>(library);
    for (Path entry : entries) {
      // An entry that only shares a package, as a benchmark's helpers can, holds no version.
      if (Contents.names(List.of(entry)).stream().noneMatch(own::contains)) {
        all.add(entry);
      } else if (!artifacts.contains(artifact(entry)) || BenchmarkClasses.anyIn(List.of(entry))) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        Contents.forEach(
            List.of(entry),
            (name, bytes) -> {
              if (!replaced.test(name)) {
                files.put(name, bytes.read());
              }
            });
        all.add(Files.createDirectories(folder).resolve(all.size() + ".jar"));
        Contents.writeJar(files, all.get(all.size() - 1));
      }
    }
    return all;
  }

  /** Returns a file's name without its version. */
  private static String artifact(Path jar) {
    return String.valueOf(jar.getFileName()).replaceFirst("-\\d.*", "");
  }

  private static String packageOf(String file) {
    return file.replaceFirst("^META-INF/versions/\\d+/", "").replaceFirst("[^/]*$", "");
  }
}

package dev.lockstep.bridge.internal.classpath;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts the benchmarks of one build in front of the code of another. */
public final class NewBenchmarks {
  /** JMH comes along, because the classes that it generated fit only its own version. */
  private static final Pattern JMH =
      Pattern.compile("org/openjdk/jmh/.*|joptsimple/.*|jmh(-security)?\\.\\w+");

  private static final String MATH = "org/apache/commons/math3/";
  private static final String HINTS = "META-INF/CompilerHints";

  private NewBenchmarks() {}

  /**
   * The old code with the new benchmarks.
   *
   * @param unlinked for each benchmark that is left out, what it lacks in the old code
   * @param unlinkedStubs the classes that JMH generated for those, with slashes
   */
  public record Joined(
      List<Path> entries, Map<String, String> unlinked, Set<String> unlinkedStubs) {}

  /**
   * Joins two builds.
   *
   * @param older private copies, which lose their lists of benchmarks
   * @param helpers entries of the new build that serve where the old one lacks a class
   * @param jar a file to write
   */
  public static Joined join(List<Path> older, List<Path> newer, List<Path> helpers, Path jar) {
    try {
      Set<String> written = BenchmarkClasses.written(newer);
      Map<String, byte[]> files = new TreeMap<>();
      try (URLClassLoader old = ClassPath.loader(older)) {
        for (Path entry : newer) {
          boolean helper = helpers.contains(entry);
          Contents.forEach(
              List.of(entry),
              (name, bytes) -> {
                if (!files.containsKey(name)
                    && !name.equals(ClassPath.BENCHMARK_LIST)
                    && (isBenchmarks(name, written)
                        || ((helper || name.startsWith(MATH)) && old.findResource(name) == null))) {
                  files.put(name, bytes.read());
                }
              });
        }
      }
      Contents.writeJar(files, jar);
      List<Path> entries = Stream.concat(Stream.of(jar), older.stream()).toList();

      Map<String, List<String>> lines = BenchmarkClasses.listed(newer);
      Map<String, String> unlinked = unlinked(lines.keySet(), files.keySet(), entries, newer);
      // Those that only the old build has stay, to be listed as removed.
      BenchmarkClasses.listed(older).forEach(lines::putIfAbsent);
      lines.keySet().removeAll(unlinked.keySet());
      for (Path entry : older) {
        removeList(entry);
      }
      String list = lines.values().stream().flatMap(List::stream).collect(joining("\n", "", "\n"));
      files.put(ClassPath.BENCHMARK_LIST, list.stripLeading().getBytes(UTF_8));
      Contents.writeJar(files, jar);
      Map<String, String> byName = new TreeMap<>();
      unlinked.forEach((stub, lack) -> byName.put(readable(stub), lack));
      return new Joined(entries, byName, unlinked.keySet());
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
  }

  private static boolean isBenchmarks(String file, Set<String> written) {
    if (file.equals(HINTS) || JMH.matcher(file).matches()) {
      return true;
    }
    String name = file.endsWith(".class") ? BenchmarkClasses.withoutSuffix(file) : "";
    return written.contains(name.replace('/', '.'))
        || (name.contains("_jmh") && BenchmarkClasses.isGenerated(name));
  }

  private static Map<String, String> unlinked(
      Set<String> stubs, Set<String> moved, List<Path> joined, List<Path> newer)
      throws IOException {
    Map<String, String> unlinked = new TreeMap<>();
    try (URLClassLoader before = ClassPath.loader(joined);
        URLClassLoader after = ClassPath.loader(newer)) {
      Linkage linkage =
          new Linkage(
              before,
              after,
              name ->
                  moved.contains(name + ".class")
                      && !name.startsWith(MATH)
                      && !JMH.matcher(name).matches());
      for (String stub : stubs) {
        linkage.lack(stub).ifPresent(lack -> unlinked.put(stub, lack));
      }
    }
    return unlinked;
  }

  /** Turns {@code a/jmh_generated/Prices_round_jmhTest} into {@code Prices.round}. */
  private static String readable(String stub) {
    return stub.replaceAll(".*/|_jmhTest$", "").replaceFirst("_", ".");
  }

  /** JMH reads every list on the class path. */
  private static void removeList(Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      Files.deleteIfExists(entry.resolve(ClassPath.BENCHMARK_LIST));
    } else if (!BenchmarkClasses.listed(List.of(entry)).isEmpty()) {
      try (FileSystem jar = FileSystems.newFileSystem(entry)) {
        Files.deleteIfExists(jar.getPath(ClassPath.BENCHMARK_LIST));
      }
    }
  }
}

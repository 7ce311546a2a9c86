package dev.lockstep.bridge.internal.classpath;

import dev.lockstep.analysis.InputException;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The class path of a program that calls the Java API, less what is there only for Lockstep. */
public final class ApplicationClassPath {

  /** A class by which to know an entry of Lockstep's own. */
  private static final List<String> OWN =
      List.of(
          "dev/lockstep/bridge/Lockstep.class",
          "dev/lockstep/reporters/Reporter.class",
          "dev/lockstep/analysis/Analysis.class");

  /** Lockstep's libraries. JMH itself needs commons-math3. */
  private static final List<Library> LIBRARIES =
      List.of(
          new Library(
              "com/fasterxml/jackson/",
              "databind/ObjectMapper",
              "core/JsonParser",
              "annotation/JsonProperty"),
          new Library("org/knowm/xchart/", "XYChart"),
          new Library("com/pngencoder/", "PngEncoder"),
          new Library("org/jspecify/", "annotations/Nullable"),
          new Library("org/objectweb/asm/", "ClassReader", "tree/ClassNode", "commons/Remapper"),
          new Library("one/convert/", "FlameGraph"),
          new Library("picocli/", "CommandLine"),
          new Library("org/apache/commons/csv/", "CSVFormat"),
          new Library("org/apache/commons/io/", "IOUtils"),
          new Library("org/apache/commons/codec/", "Encoder"));

  /** A library's package, and the class files by which its entries are known. */
  private record Library(String prefix, List<String> markers) {
    Library(String prefix, String... classes) {
      this(prefix, Stream.of(classes).map(name -> prefix + name + ".class").toList());
    }
  }

  private ApplicationClassPath() {}

  /**
   * Returns the entries that the benchmarks can need. An entry that mixes them with Lockstep stays.
   */
  public static ClassPath forForks() {
    List<Path> all = entries();
    try {
      List<Path> kept = new ArrayList<>();
      List<Path> own = new ArrayList<>();
      Map<Path, Library> libraries = new LinkedHashMap<>();
      for (Path entry : all) {
        try (URLClassLoader loader = ClassPath.loader(List.of(entry))) {
          Predicate<String> holds = name -> loader.findResource(name) != null;
          Optional<Library> library =
              LIBRARIES.stream().filter(l -> l.markers().stream().anyMatch(holds)).findFirst();
          if (holds.test(ClassPath.BENCHMARK_LIST)) {
            kept.add(entry);
          } else if (OWN.stream().anyMatch(holds)) {
            own.add(entry);
          } else if (library.isPresent() && !holds.test("org/openjdk/jmh/Main.class")) {
            libraries.put(entry, library.get());
          } else {
            kept.add(entry);
          }
        }
      }
      keepUsed(kept, libraries);
      List<Path> forForks = new ArrayList<>(all.stream().filter(kept::contains).toList());
      if (!benchmarksLink(forForks)) {
        // Last, so that the libraries inside lockstep.jar hide none of the user's.
        forForks.addAll(own);
      }
      return ClassPath.of(forForks, "This program's class path");
    } catch (IOException e) {
      throw new InputException("Cannot read this program's class path: " + e.getMessage(), e);
    }
  }

  /**
   * A build tool that runs the program in its own JVM gives it a class loader, not a class path.
   */
  static List<Path> entries() {
    List<Path> entries = new ArrayList<>();
    if (Thread.currentThread().getContextClassLoader() instanceof URLClassLoader loader) {
      for (URL url : loader.getURLs()) {
        try {
          entries.add(Path.of(url.toURI()));
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
          throw new InputException(
              "Forks cannot load classes from "
                  + url
                  + ". Name the benchmarks' class path with classPath(...).",
              e);
        }
      }
    }
    if (entries.isEmpty()) {
      entries.addAll(ClassPath.split(System.getProperty("java.class.path", "")));
    }
    return ManifestJars.expand(entries);
  }

  /** Moves to {@code kept} each library that a kept class names, and then those that it names. */
  private static void keepUsed(List<Path> kept, Map<Path, Library> libraries) throws IOException {
    for (int i = 0; i < kept.size() && !libraries.isEmpty(); i++) {
      Contents.forEach(
          List.of(kept.get(i)),
          (name, bytes) -> {
            if (name.endsWith(".class")) {
              String text = new String(bytes.read(), StandardCharsets.ISO_8859_1);
              libraries
                  .entrySet()
                  .removeIf(
                      library ->
                          text.contains(library.getValue().prefix()) && kept.add(library.getKey()));
            }
          });
    }
  }

  /**
   * A benchmark class whose {@code main} calls Lockstep can need Lockstep's classes just to be
   * verified.
   */
  private static boolean benchmarksLink(List<Path> entries) throws IOException {
    try (URLClassLoader loader = ClassPath.loader(entries)) {
      Class.forName("org.openjdk.jmh.Main", false, loader);
      for (String name : Contents.names(entries)) {
        // JMH generates a subclass of each benchmark class and state.
        if (name.endsWith("_jmhType.class")) {
          link(BenchmarkClasses.withoutSuffix(name).replace('/', '.'), loader);
        }
      }
      return true;
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return false;
    }
  }

  private static void link(String name, ClassLoader loader) {
    try {
      // The agent looks for fixtures among all methods, and a lambda in main is one.
      for (Class<?> type = Class.forName(name, false, loader);
          type != null;
          type = type.getSuperclass()) {
        Objects.requireNonNull(type.getDeclaredMethods());
      }
    } catch (NoClassDefFoundError e) {
      if (String.valueOf(e.getMessage()).startsWith("dev/lockstep/")) {
        throw e;
      }
    } catch (ClassNotFoundException | LinkageError ignored) {
      // Lockstep's classes would not cure this. If it matters, the fork reports it.
    }
  }
}

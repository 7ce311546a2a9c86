package dev.lockstep.bridge.internal.classpath;

import dev.lockstep.analysis.InputException;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spring Boot's jars and WAR files keep their classes where only a launcher can load them. */
final class NestedJars {
  private static final List<String> FOLDERS = List.of("BOOT-INF", "WEB-INF");

  /** A class that JMH generated, as every version of its list of benchmarks names it. */
  static final Pattern GENERATED = Pattern.compile("(?<![^\\s=])[^\\s=]+_jmhTest\\b");

  private NestedJars() {}

  /** Refuses a class path on which such an entry hides the benchmarks or JMH. */
  static void check(List<Path> entries, URLClassLoader loader) throws IOException {
    Matcher benchmark = GENERATED.matcher(ClassPath.benchmarkList(loader).orElse(""));
    if (benchmark.find()
        && loader.findResource(benchmark.group().replace('.', '/') + ".class") != null
        && loader.findResource("org/openjdk/jmh/Main.class") != null) {
      return;
    }
    for (Path entry : entries) {
      for (String folder : FOLDERS) {
        // Where the inner classes are given already, the fault lies elsewhere.
        if (nests(entry, folder) && !entries.contains(entry.resolve(folder).resolve("classes"))) {
          throw refusal(entry, folder);
        }
      }
    }
  }

  private static boolean nests(Path entry, String folder) throws IOException {
    List<String> inner = List.of(folder + "/classes/", folder + "/lib/");
    if (Files.isDirectory(entry)) {
      return inner.stream().map(entry::resolve).anyMatch(Files::isDirectory);
    }
    return Contents.names(List.of(entry)).stream()
        .anyMatch(name -> inner.stream().anyMatch(name::startsWith));
  }

  private static InputException refusal(Path entry, String folder) {
    boolean unpacked = Files.isDirectory(entry);
    String root = unpacked ? entry.toString() : "app";
    String inner = root + "/" + folder;
    return new InputException(
        entry
            + " keeps its classes and libraries under "
            + folder
            + ", where java -cp and JMH's forks cannot load them. "
            + (unpacked ? "Give" : "Unpack it into a folder, such as app, and give")
            // The root too, because Spring Boot leaves META-INF/BenchmarkList there.
            + (" '" + String.join(File.pathSeparator, root, inner + "/classes", inner + "/lib/*"))
            + "', or build a flat jar, as Maven's Shade plugin does.");
  }
}

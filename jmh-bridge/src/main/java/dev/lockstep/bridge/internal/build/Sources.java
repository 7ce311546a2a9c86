package dev.lockstep.bridge.internal.build;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds build files and benchmarks among a project's files. */
final class Sources {
  static final Pattern FILE = Pattern.compile(".*\\.(java|kt|scala|groovy)");

  /** Outside a comment or a string, as far as one line shows. */
  static final Pattern BENCHMARK =
      Pattern.compile(
          "(?m)^(?![ \\t]*(?:\\*[^/]|//))(?:[^\"\\n]*+\"[^\"\\n]*+\")*[^\"\\n]*"
              + "@(?:org\\.openjdk\\.jmh\\.annotations\\.)?Benchmark\\b");

  /** The annotations of kotlinx-benchmark are other names for JMH's. */
  static final Pattern PACKAGE =
      Pattern.compile("org\\.openjdk\\.jmh\\.annotations|kotlinx\\.benchmark");

  private static final Set<String> OUTPUT = Set.of("target", "build", "node_modules");
  private static final int DEEPEST_MODULE = 6;

  private Sources() {}

  /** Returns the folders at or below one that hold one of these files, the topmost first. */
  static List<Path> foldersWith(List<String> files, Path top) {
    List<Path> found = new ArrayList<>();
    List<Path> level = List.of(top);
    for (int depth = 0; depth <= DEEPEST_MODULE; depth++) {
      List<Path> next = new ArrayList<>();
      for (Path folder : level) {
        boolean module = files.stream().map(folder::resolve).anyMatch(Files::isRegularFile);
        if (module) {
          found.add(folder);
        }
        // Build files among a module's sources are the data of its tests.
        children(folder)
            .filter(child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS))
            .filter(child -> !isOutput(child) && !(module && child.endsWith("src")))
            .forEach(next::add);
      }
      level = next;
    }
    return found;
  }

  /** Returns the source files with benchmarks of the Maven module in a folder. */
  static List<Path> benchmarks(Path module) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path child : children(module).filter(child -> !isOutput(child)).toList()) {
      collect(child, found);
    }
    return found;
  }

  private static void collect(Path path, List<Path> found) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      if (!Files.exists(path.resolve(Pom.FILE))) {
        for (Path child : children(path).toList()) {
          collect(child, found);
        }
      }
    } else if (FILE.matcher(path.toString()).matches() && Files.isReadable(path)) {
      String text = Files.readString(path, StandardCharsets.ISO_8859_1);
      if (PACKAGE.matcher(text).find() && BENCHMARK.matcher(text).find()) {
        found.add(path);
      }
    }
  }

  private static boolean isOutput(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(".") || OUTPUT.contains(name);
  }

  /** A folder that cannot be read has none. */
  static Stream<Path> children(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList().stream();
    } catch (IOException | UncheckedIOException e) {
      return Stream.empty();
    }
  }
}

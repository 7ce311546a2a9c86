package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.Contents;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds benchmarks that may read what the real build leaves in the checkout, and a quick build does
 * not.
 */
final class LeftFiles {
  /** The JDK's classes for files, or a path. The name of a class has slashes too, but no dot. */
  private static final Pattern FILES =
      Pattern.compile("java/(io/(RandomAccess)?File|nio/file/)|\\w/[\\w/-]+\\.\\w");

  private LeftFiles() {}

  static void requireUnread(Product product) throws Edit.Unfit, IOException {
    Set<String> benchmarks = BenchmarkClasses.written(product.entries());
    List<String> readers = new ArrayList<>();
    Contents.forEach(
        product.own(),
        (file, bytes) -> {
          String type = file.replaceFirst("\\.class$", "").replace('/', '.');
          if (benchmarks.contains(type)
              && FILES.matcher(new String(bytes.read(), ISO_8859_1)).find()) {
            readers.add(type);
          }
        });
    if (!readers.isEmpty()) {
      throw new Edit.Unfit(readers.get(0) + " may read a file that the real build writes");
    }
  }
}

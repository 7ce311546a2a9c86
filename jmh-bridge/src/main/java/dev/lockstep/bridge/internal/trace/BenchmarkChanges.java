package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.ClassIndex;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;

/**
 * Divides what differs between two builds into the benchmarks and all else.
 *
 * @param classes the binary names of the newer build's benchmark classes that are changed or added
 * @param otherCode whether any class or resource differs that is no benchmark's in either build
 * @param release the oldest Java that can load the newer build's benchmark classes
 */
public record BenchmarkChanges(Set<String> classes, boolean otherCode, int release) {
  /** The major version of a class file lies this far above its release of Java. */
  private static final int VERSION_OFFSET = 44;

  /**
   * Compares two builds.
   *
   * @param unedited source files, by their names without folder and extension. A class from one of
   *     them differs only by what the compiler did, such as copying a constant
   */
  public static BenchmarkChanges between(List<Path> older, List<Path> newer, Set<String> unedited) {
    FileChanges files = FileChanges.between(older, newer);
    Set<String> written = BenchmarkClasses.written(newer);
    Set<String> writtenBefore = BenchmarkClasses.written(older);
    try (BuildDifference difference = new BuildDifference(older, "", newer, "")) {
      Set<String> classes = new TreeSet<>();
      int release = 0;
      for (String name : written) {
        byte[] file = difference.newer.files.read(name).orElseThrow();
        release = Math.max(release, Byte.toUnsignedInt(file[7]) - VERSION_OFFSET);
        if (difference.classChanged(name) && !unedited.contains(sourceOf(name, file))) {
          classes.add(name);
        }
      }
      boolean otherClass =
          files.classes().stream()
              .map(name -> name.replace('/', '.'))
              .filter(name -> !written.contains(name) && !writtenBefore.contains(name))
              .anyMatch(
                  name -> !BenchmarkClasses.isGenerated(name) && difference.classChanged(name));
      // javac leaves the sources that JMH generates among the classes.
      boolean resource = files.resources().stream().anyMatch(name -> !name.endsWith(".java"));
      return new BenchmarkChanges(classes, otherClass || resource, release);
    }
  }

  /** A class that does not name its source file is taken to lie in one of its own name. */
  private static String sourceOf(String name, byte[] file) {
    String source = ClassIndex.parse(file, ClassReader.SKIP_CODE).sourceFile;
    return source == null
        ? name.replaceAll(".*\\.|\\$.*", "")
        : source.replaceFirst("\\.\\w+$", "");
  }
}

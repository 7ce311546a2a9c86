package dev.lockstep.bridge.internal.build;

import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.BundledJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs JMH's generator on the compiled benchmarks that a build has not run it on. */
final class Stubs {

  private static final int OLDEST_RELEASE = 8;

  private Stubs() {}

  /** Returns the product with the stubs that it lacked. */
  static Product addTo(Product product, Tree tree, BuildProcess process, Path scratch)
      throws BuildFailure, IOException {
    Map<String, byte[]> unlisted = BenchmarkClasses.unlisted(product.own());
    if (unlisted.isEmpty()) {
      return product;
    }
    try {
      return product.withFirst(generate(unlisted, product, tree, process, scratch));
    } catch (BuildFailure e) {
      if (!BenchmarkClasses.anyIn(product.own())) {
        throw e;
      }
      return product.noting(
          "JMH's generator refuses some classes that the build has not given it either, so they are left out. "
              + e.getMessage());
    }
  }

  private static Path generate(
      Map<String, byte[]> classes, Product product, Tree tree, BuildProcess process, Path scratch)
      throws BuildFailure, IOException {
    Path input = scratch.resolve("benchmarks");
    Path sources = scratch.resolve("stub-sources");
    Path stubs = scratch.resolve("stubs");
    int release = OLDEST_RELEASE;
    for (Map.Entry<String, byte[]> file : classes.entrySet()) {
      Path copy = input.resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.getValue());
      release = Math.max(release, Javac.releaseOf(file.getValue()));
    }
    Path java =
        Path.of(
            product
                .options()
                .getOrDefault(
                    "-jvm",
                    List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()))
                .get(0));
    String classPath =
        BundledJars.joined(
            Stream.concat(
                    product.entries().stream().filter(Files::exists),
                    BundledJars.generator(scratch).stream())
                .toList(),
            scratch);
    process.runQuietly(
        List.of(
            java.toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath,
            "org.openjdk.jmh.generators.bytecode.JmhBytecodeGenerator",
            input.toString(),
            sources.toString(),
            stubs.toString(),
            "reflection"),
        tree.root());
    Path list = scratch.resolve("stub-sources.txt");
    try (Stream<Path> files = Files.walk(sources)) {
      Files.write(
          list,
          files
              .filter(Files::isRegularFile)
              .map(file -> sources.relativize(file).toString())
              .toList());
    }
    process.runQuietly(
        List.of(
            java.resolveSibling("javac").toString(),
            "-J-XX:TieredStopAtLevel=1",
            "-proc:none",
            "-implicit:none",
            "-nowarn",
            "-source",
            "" + release,
            "-target",
            "" + release,
            "-cp",
            classPath,
            "-d",
            stubs.toString(),
            "@" + list),
        sources);
    return stubs;
  }
}

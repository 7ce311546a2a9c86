package dev.lockstep.bridge.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.project.Sleeper;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewBenchmarksIT {
  private static final String BENCHMARKS =
      """
      package shop;
      import org.openjdk.jmh.annotations.*;
      public class Bench {
        @State(Scope.Thread) public static class Rounded { @Setup public void fill() { Code.added(); } }
        @Benchmark public int kept() { return Code.kept(); }
        %s
      }
      """;

  @TempDir Path folder;

  private List<Path> compile(String side, String code, String benchmarks) throws IOException {
    Path classes = Files.createDirectories(folder.resolve(side));
    List<Path> libraries = Build.of(Sleeper.class).libraries();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "--class-path=" + Build.join(libraries),
                "-processorpath",
                libraries.get(0)
                    + File.pathSeparator
                    + "target/test-libs/jmh-generator-annprocess-"
                    + Build.NEWEST_JMH
                    + ".jar",
                "-d",
                classes.toString(),
                Files.writeString(classes.resolve("Code.java"), "package shop; " + code).toString(),
                Files.writeString(classes.resolve("Bench.java"), benchmarks).toString());
    assertThat(status).isZero();
    return Stream.concat(Stream.of(classes), libraries.stream()).toList();
  }

  @Test
  void onlyTheBenchmarksThatReachWhatTheOldCodeLacksAreLeftOut() throws Exception {
    List<Path> older =
        compile(
            "old",
            "class Code { static int kept() { return 1; } private static int opened; int moved() { return 1; } }",
            BENCHMARKS.replace("Code.added();", "").formatted("@Benchmark public void gone() {}"));
    List<Path> newer =
        compile(
            "new",
            "class Code { static int kept() { return 2; } static int opened; static int moved() { return 2; } static int added() { return 2; } } class Fresh {}",
            BENCHMARKS.formatted(
                """
                @Benchmark public int fresh() { return Code.kept() + 10; }
                @Benchmark public int method() { return helper(); }
                private int helper() { return Code.added(); }
                @Benchmark public Object type() { return new Fresh(); }
                @Benchmark public void state(Rounded rounded) {}
                @Benchmark public Runnable lambda() { return () -> Code.added(); }
                @Benchmark public Runnable inner() { return new Runnable() { public void run() { Code.added(); } }; }
                @Benchmark public int access() { return Code.opened; }
                @Benchmark public int kind() { return Code.moved(); }
                """));

    NewBenchmarks.Joined joined =
        NewBenchmarks.join(older, newer, List.of(), folder.resolve("joined.jar"));

    assertThat(joined.unlinked())
        .isEqualTo(
            Map.of(
                "Bench.method", "shop.Code.added",
                "Bench.type", "shop.Fresh",
                "Bench.state", "shop.Code.added",
                "Bench.lambda", "shop.Code.added",
                "Bench.inner", "shop.Code.added",
                "Bench.access", "shop.Code.opened",
                "Bench.kind", "shop.Code.moved"));
    assertThat(BenchmarkClasses.listed(joined.entries()).keySet())
        .map(stub -> stub.replaceAll(".*Bench_|_jmhTest", ""))
        .containsExactlyInAnyOrder("kept", "fresh", "gone");
    try (URLClassLoader loader = ClassPath.loader(joined.entries())) {
      Class<?> bench = loader.loadClass("shop.Bench");
      assertThat(bench.getMethod("fresh").invoke(bench.getConstructor().newInstance()))
          .isEqualTo(11);
    }
  }
}

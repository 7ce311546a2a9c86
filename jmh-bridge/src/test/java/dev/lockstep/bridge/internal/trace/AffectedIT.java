package dev.lockstep.bridge.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Traced;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a comparison does with what the trace has shown. */
@Tag("slow")
class AffectedIT {
  private static final String QUICK = "-f 2 -i 3 -r 5ms -wi 0";
  private static final String THREE =
"""
@State(Scope.Benchmark) public class Bench {
  @State(Scope.Benchmark) public static class Data { int size = Lib.size(); }
  @Benchmark public void hot() { Lib.work(); }
  @Benchmark public void warm(Data data) { Blackhole.consumeCPU(data.size); }
  @Benchmark public void cold() { Blackhole.consumeCPU(100); }
}
class Lib {
  static void work() { Blackhole.consumeCPU(«100|1000»); }
  static int size() { return «100|Math.abs(100)»; }
  static int unused() { return «1|2»; }
}
""";

  @TempDir private Path folder;

  private Outcome compare(Builds builds, Object... arguments) throws IOException {
    return new Sandbox(folder)
        .run(
            Stream.concat(
                    Stream.of("compare", builds.older(), builds.newer()), Stream.of(arguments))
                .toArray());
  }

  private static Suite suite(Outcome outcome, String method) {
    return outcome.report().suites().stream()
        .filter(suite -> suite.identity().benchmark().endsWith("." + method))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> codes(Suite suite) {
    return suite.warnings().stream().map(Warning::code).toList();
  }

  @Test
  void whatRunsTheChangeOrIsNearIsTestedAndTheRestIsListed() throws IOException {
    Outcome outcome =
        compare(Builds.of(folder, THREE), "--affected -i 3 -r 5ms -wi 1 -w 20ms --threshold 50%")
            .expectExit(0);

    Suite cold = suite(outcome, "cold");
    assertThat(outcome.report().complete()).isTrue();
    assertThat(outcome.report().unmeasured().notRun()).containsExactly("demo.Lib.unused");
    assertThat(suite(outcome, "hot").traced().changedMethods()).containsExactly("demo.Lib.work");
    assertThat(suite(outcome, "hot").measured().screening()).isNull();
    assertThat(suite(outcome, "hot").comparisons()).hasSize(1);
    assertThat(suite(outcome, "warm").traced().reach()).isEqualTo(Traced.Reach.NEAR);
    assertThat(suite(outcome, "warm").comparisons()).hasSize(1);
    assertThat(cold.skipped()).isTrue();
    assertThat(
            List.of(
                cold.trials(),
                cold.functions(),
                cold.comparisons(),
                cold.traced().changedMethods()))
        .allMatch(List::isEmpty);
    assertThat(outcome.out())
        .contains(
            "1 benchmark was unaffected",
            "No benchmark runs 1 changed method: demo.Lib.unused.",
            "its setup or an initialiser runs demo.Lib.size");
  }

  @Test
  void aChangeThatReachesNothingPassesNoGateAndResumesAsItWas() throws IOException {
    Builds builds = Builds.of(folder, THREE);

    Outcome lenient = compare(builds, "cold --affected --fail-on-slower 5% --strict").expectExit(0);
    Outcome strict =
        compare(builds, "cold --affected --fail-on-slower 5% --strict --resume").expectExit(0);

    assertThat(lenient.out())
        .contains("The change reaches no benchmark")
        .doesNotContain("Gate passed");
    assertThat(strict.suite().skipped()).isTrue();
    assertThat(strict.report().unmeasured().notRun())
        .containsExactly("demo.Lib.size", "demo.Lib.unused", "demo.Lib.work");
  }

  @Test
  void mergedShardsNameOnlyWhatNoneOfThemRan() throws IOException {
    Builds builds = Builds.of(folder, THREE);
    for (int shard = 1; shard <= 2; shard++) {
      compare(
              builds,
              "hot cold --affected",
              QUICK,
              "--shard " + shard + "/2 --out",
              folder.resolve("shard" + shard))
          .expectExit(0);
    }

    Outcome merged =
        new Sandbox(folder)
            .run(
                "merge", folder.resolve("shard1/report.json"), folder.resolve("shard2/report.json"))
            .expectExit(0);

    assertThat(merged.report().unmeasured().notRun())
        .containsExactly("demo.Lib.size", "demo.Lib.unused");
    assertThat(suite(merged, "cold").skipped()).isTrue();
  }

  @Test
  void otherResultsFailOnlyWhereEachSideRepeatsItsOwn() throws IOException {
    Builds builds =
        Builds.of(
            folder,
            """
  @State(Scope.Benchmark) public class Bench {
    int side = «1|2»;
    @Benchmark public List<Integer> wrong() { return List.of(7, side); }
    @Benchmark public Object object() { Node node = new Node(); node.next = node; node.text = "x".repeat(500) + side; return node; }
              @Benchmark public Object cached() { Node node = new Node(); node.next = node; node.hash = side; return node; }
              @Benchmark public float[] tail() { float[] all = new float[1_000_000]; Arrays.fill(all, 0, all.length - side, 1); return all; }
              @Benchmark public Object window() { return java.nio.ByteBuffer.wrap(new byte[] {(byte) side, 5, 6}, 1, 2); }
              @Benchmark public Object limit() { return java.nio.ByteBuffer.wrap(new byte[] {4, 5, 6}, 1, side); }
              static class Node { Node next; String text; transient int hash; }
              @Benchmark public Object decimal() { return «2.5|new java.math.BigDecimal("2.50")»; }
              @Benchmark public double rounded() { return 0.3 + side * 1e-15; }
    @Benchmark public Object set() { return new «TreeSet|LinkedHashSet»<>(List.of(3, 1, 2)); }
    @Benchmark public int random() { return new Random().nextBoolean() ? side : 0; }
    @Benchmark public long clock() { return System.nanoTime() + side; }
    @Benchmark public String identity() { return new Object().toString() + side; }
  }
  """);

    Outcome outcome = compare(builds, "--same-results -f 1 -i 1 -r 1ms -wi 0").expectExit(1);

    assertThat(outcome.report().suites())
        .filteredOn(suite -> codes(suite).contains("results-differ"))
        .extracting(one -> one.identity().benchmark())
        .containsExactlyInAnyOrder(
            "demo.Bench.wrong", "demo.Bench.object", "demo.Bench.tail", "demo.Bench.limit");
    assertThat(suite(outcome, "object").warnings().get(0).message())
        .containsPattern("old gives \\.{3}x{20}1 and new gives \\.{3}x{20}2");
    assertThat(outcome.report().suites())
        .filteredOn(suite -> codes(suite).contains("results-not-compared"))
        .hasSize(3);
    assertThat(suite(outcome, "wrong").warnings().get(0).message())
        .contains("at value 2, old gives 1 and new gives 2");
    assertThat(outcome.file("junit.xml")).contains("type=\"results-differ\"");
    assertThat(suite(outcome, "random").traced().randomSource()).isEqualTo("demo.Bench.random");
    assertThat(codes(suite(outcome, "wrong"))).contains("benchmark-changed");
  }

  @Test
  void inARunTheMethodsOfASuiteAreCompared() throws IOException {
    Build build =
        Builds.of(
                folder,
                """
  public class Bench {
    @Benchmark public int a() { return 6; }
    @Benchmark public long b() { return 6L; }
    @Benchmark public int c() { return 7; }
  }
  """)
            .older();

    Outcome outcome =
        new Sandbox(folder)
            .run("run", build, "--same-results -f 1 -i 1 -r 1ms -wi 0")
            .expectExit(1);

    assertThat(outcome.suite().warnings())
        .filteredOn(warning -> warning.code().startsWith("results-"))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("a gives 6 and c gives 7");
  }
}

package dev.lockstep.bridge.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.analysis.model.Round;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Trial;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.Sandbox;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.fixtures.Priced;
import dev.lockstep.fixtures.Trace;
import dev.lockstep.fixtures.Turns;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The proof of interleaving, from what the benchmarks saw inside their forks. */
class InterleavingIT extends OnForks {
  @Test
  @Tag("slow")
  void theTurnstileLoadsNoClassIntoAWarmFork() throws IOException {
    sandbox
        .run(
            "run",
            Build.of(Priced.class),
            "reflects --budget 3s -jvmArgs",
            List.of("-Xlog:class+load:file=" + folder.resolve("classes%p.log") + ":none"))
        .expectExit(0);

    List<String> late = new ArrayList<>();
    try (Stream<Path> logs = Files.list(folder)) {
      for (Path log : logs.filter(file -> file.toString().endsWith(".log")).toList()) {
        Files.readAllLines(log).stream()
            .map(line -> line.substring(0, line.indexOf(' ')))
            .dropWhile(name -> !name.endsWith(".IterationResultMetaData"))
            .takeWhile(name -> !name.endsWith(".Message$Worked"))
            .forEach(late::add);
      }
    }
    // What is left is JMH's results, and their serialization, whose reflection uses method handles
    // in newer JDKs.
    assertThat(late)
        .isNotEmpty()
        .allMatch(
            name ->
                name.matches(
                    ".*(openjdk.jmh|math3|reflect.Generated|IdentityHashMap|invoke.LambdaForm|invoke.MethodHandle.1).*"));
  }

  private static final String SCHEDULE =
      IN_TURNS + " --rounds 2 --trials 5 --trial-time 10ms --warmup 4 --warmup-time 40ms --seed 11";
  private static final List<String> FUNCTIONS = List.of("first", "second", "third");

  private static Trace seen;
  private static Suite suite;

  @BeforeAll
  static void runTwoRounds(@TempDir Path shared) throws Exception {
    seen = new Trace(shared.resolve("trace"));
    suite =
        new Sandbox(shared)
            .runJar("run", Build.of(Turns.class), SCHEDULE, tracing(seen))
            .expectExit(0)
            .suite();
  }

  @Test
  void eachFunctionGetsAFreshJvmInEachRoundAndExactlyTheGivenIterations() {
    List<Trace.Event> setups = seen.events("setup");
    assertThat(setups).extracting(Trace.Event::pid).hasSize(6).doesNotHaveDuplicates();
    for (List<Trace.Event> round : List.of(setups.subList(0, 3), setups.subList(3, 6))) {
      assertThat(round)
          .extracting(Trace.Event::function)
          .containsExactlyInAnyOrderElementsOf(FUNCTIONS);
    }
    for (Trace.Event setup : setups) {
      assertThat(seen.events("WARMUP", "MEASUREMENT", "teardown"))
          .filteredOn(event -> event.pid() == setup.pid())
          .extracting(Trace.Event::detail)
          .containsExactly("40", "40", "40", "40", "10", "10", "10", "10", "10", "");
    }
    assertThat(suite.config().setup().control()).isFalse();
  }

  @Test
  void theRecordedOrderIsTheOrderThatRan() {
    List<String> recorded =
        suite.trials().stream()
            .flatMap(trial -> trial.executionOrder().stream())
            .filter(FUNCTIONS::contains)
            .toList();
    assertThat(seen.events("MEASUREMENT")).extracting(Trace.Event::function).isEqualTo(recorded);
    assertThat(new HashSet<>(orders(suite))).hasSizeGreaterThan(4);
  }

  @Test
  void theBaselineIsInEveryTrial() {
    assertThat(suite.trials())
        .hasSize(10)
        .allSatisfy(
            trial -> {
              assertThat(trial.executionOrder())
                  .containsExactlyInAnyOrder("first", "second", "third", "@@null");
              assertThat(trial.measurements().values()).hasSize(4).allMatch(nanos -> nanos > 0);
            });
  }

  @Test
  void nothingElseHappensDuringAMeasuredIteration() {
    List<Trace.Event> events =
        seen.events("setup", "WARMUP", "MEASUREMENT", "end", "teardown", "shutdown");
    assertThat(
            IntStream.range(0, events.size())
                .filter(i -> events.get(i).kind().equals("MEASUREMENT")))
        .hasSize(30)
        .allSatisfy(
            i ->
                assertThat(events.get(i + 1))
                    .extracting(Trace.Event::kind, Trace.Event::pid)
                    .containsExactly("end", events.get(i).pid()));
  }

  @Test
  void aRoundWarmsUpThenMeasuresThenShutsDown() {
    String phases =
        seen.events("WARMUP", "MEASUREMENT", "shutdown").stream()
            .map(event -> event.kind().substring(0, 1))
            .collect(Collectors.joining());
    assertThat(phases).matches("(W{12}M{15}s{3}){2}");
  }

  @Test
  void theSameFourForksAreAliveThroughAllTrialsOfARound() {
    List<Trace.Event> sightings = seen.events("forks");
    for (List<Trace.Event> round : List.of(sightings.subList(0, 15), sightings.subList(15, 30))) {
      assertThat(round).extracting(Trace.Event::detail).containsOnly(round.get(0).detail());
      assertThat(round.get(0).detail().split(",")).hasSize(4);
      assertThat(round).allMatch(event -> event.detail().contains(Long.toString(event.pid())));
    }
  }

  @Test
  void aForkHasTheUsersClassPathAndTwoJarsOfOurs() {
    String own = Build.of(Turns.class).classPath() + File.pathSeparator;
    assertThat(seen.details("setup"))
        .hasSize(6)
        .allSatisfy(
            classPath -> {
              assertThat(classPath).startsWith(own);
              assertThat(classPath.substring(own.length()).split(File.pathSeparator))
                  .extracting(entry -> Path.of(entry).getFileName().toString())
                  .containsExactly("agent.jar", "baseline-doubles.jar");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"agent.jar", "baseline-doubles.jar", "baseline-longs.jar"})
  void thoseJarsHoldOnlyTheAgentAndItIsJava8(String name) throws IOException {
    List<String> classes = new ArrayList<>();
    try (JarInputStream jar = new JarInputStream(ClassPath.class.getResourceAsStream(name))) {
      for (JarEntry entry = jar.getNextJarEntry(); entry != null; entry = jar.getNextJarEntry()) {
        if (entry.getName().endsWith(".class")) {
          classes.add(entry.getName());
          assertThat(ByteBuffer.wrap(jar.readNBytes(8)).getShort(6))
              .as(entry.getName())
              .isEqualTo((short) 52);
        }
      }
    }
    assertThat(classes).isNotEmpty().allMatch(file -> file.startsWith("dev/lockstep/agent/"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void onlyTheWorkersArePinnedAndOnlyAfterTheirWarmup() {
    assumeTrue(
        Runtime.getRuntime().availableProcessors() > 1
            && Files.exists(Path.of("/usr/bin/taskset")));
    assertThat(suite.config().setup().pinned()).isTrue();
    assertThat(seen.details("pins-WARMUP")).containsOnly("[]");
    List<String> pins = seen.details("pins-MEASUREMENT");
    assertThat(pins).allMatch(pin -> pin.matches("\\[worker=\\d+]"));
    assertThat(pins.subList(0, 15)).containsOnly(pins.get(0));
    assertThat(pins.subList(15, 30)).containsOnly(pins.get(15));
  }

  @Test
  @Tag("slow")
  void theSameSeedGivesTheSameOrdersAndNoPinPinsNothing() throws IOException {
    Suite again =
        sandbox
            .run("run", Build.of(Turns.class), SCHEDULE, "--no-pin", traced())
            .expectExit(0)
            .suite();
    assertThat(orders(again)).isEqualTo(orders(suite));
    assertThat(again.measured().rounds())
        .extracting(Round::launchOrder)
        .isEqualTo(suite.measured().rounds().stream().map(Round::launchOrder).toList());
    assertThat(again.config().setup().pinned()).isFalse();
    assertThat(trace.details("pins-MEASUREMENT")).containsOnly("[]");
  }

  private static List<List<String>> orders(Suite of) {
    return of.trials().stream().map(Trial::executionOrder).toList();
  }
}

package dev.lockstep.bridge.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** Whatever JMH writes, and however it is saved, reads back as what JMH measured. */
class ReadersPropertyTest {
  private static final List<String> FORMATS = List.of("JSON", "CSV", "SCSV", "TEXT", RandomRun.LOG);
  private static final List<String> PREFIXES =
      List.of(
          "",
          "[info] ",
          "     [java] ",
          "2024-03-01T10:00:%02d.1234567Z ",
          "bench\tRun JMH\t2024-03-01T10:00:%02d.1Z ",
          "10:00:%02d,123 INFO org.acme.Runner - ",
          "\033[0m[\033[0m\033[0minfo\033[0m] \033[0m",
          "bench_1  | ",
          "// ",
          "> ");
  private static final List<String> ENCODINGS =
      List.of(
          "UTF-8",
          "UTF-16",
          "x-UTF-16LE-BOM",
          "X-UTF-32LE-BOM",
          "ISO-8859-1",
          "US-ASCII",
          "IBM437");

  @Property(tries = 60, seed = "1")
  void jsonReadsAsWritten(@ForAll long seed) {
    check("JSON", seed, true);
  }

  @Property(tries = 60, seed = "2")
  void csvReadsAsWritten(@ForAll long seed) {
    check("CSV", seed, false);
  }

  @Property(tries = 60, seed = "3")
  void scsvReadsAsWritten(@ForAll long seed) {
    check("SCSV", seed, false);
  }

  @Property(tries = 60, seed = "4")
  void aTableReadsAsWritten(@ForAll long seed) {
    check("TEXT", seed, false);
  }

  @Property(tries = 60, seed = "5")
  void aLogReadsAsWritten(@ForAll long seed) {
    check(RandomRun.LOG, seed, true);
  }

  @Property(tries = 60, seed = "6")
  void anyTwoFormatsOfARunMatchBenchmarkForBenchmark(@ForAll long seed) {
    RandomRun run = new RandomRun(new Random(seed));
    Report report =
        Texts.compare(
            run.write(run.pick(FORMATS), Locale.US), run.write(run.pick(FORMATS), Locale.GERMANY));
    assertThat(report.suites()).hasSameSizeAs(run.results);
    assertThat(Texts.codes(report.warnings())).containsExactly("unpaired");
    for (Suite suite : report.suites()) {
      assertThat(suite.measured().imported().get(Suite.NEW).score())
          .isCloseTo(suite.measured().imported().get(Suite.OLD).score(), withinPercentage(0.01));
    }
  }

  @Property(tries = 300, seed = "7")
  void aFileCutAnywhereIsRefusedOrGivesOnlyTrueScores(@ForAll long seed) {
    Random random = new Random(seed);
    RandomRun run = new RandomRun(random);
    String format = run.pick(FORMATS);
    String text = run.write(format, Locale.US);
    int lost = 1 + random.nextInt(random.nextBoolean() ? text.length() : 100);
    Report report;
    try {
      report = Texts.read(text.substring(0, Math.max(0, text.length() - lost)));
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageMatching("(?s).*, line \\d+: .*");
      count("refused");
      return;
    }
    int scores = 0;
    for (RunResult result : run.results) {
      for (Suite suite : suitesOf(report, result.getParams())) {
        assertScore(suite, result);
        scores++;
      }
    }
    count(scores > 0 ? "read" : "empty");
  }

  /** A reader that refused every cut file would never give a wrong score either. */
  private static void count(String outcome) {
    Statistics.collect(outcome);
    Statistics.coverage(outcomes -> outcomes.check("read").count(count -> count >= 10));
  }

  private static void check(String format, long seed, boolean withForks) {
    RandomRun run = new RandomRun(new Random(seed));
    Report report =
        Texts.read(save(run.write(format, run.pick(List.of(Locale.US, Locale.GERMANY))), run));
    assertThat(report.suites().stream().mapToInt(suite -> suite.measured().imported().size()).sum())
        .isEqualTo(run.results.size());
    for (RunResult result : run.results) {
      BenchmarkParams params = result.getParams();
      assertThat(suitesOf(report, params)).hasSize(1);
      Suite suite = suitesOf(report, params).get(0);
      assertThat(suite.mode().label()).isEqualTo(params.getMode().shortLabel());
      assertThat(suite.identity().threads())
          .isEqualTo(format.equals("TEXT") ? 0 : params.getThreads());
      assertThat(suite.identity().params())
          .isEqualTo(
              params.getParamsKeys().stream()
                  .collect(Collectors.toMap(key -> key, params::getParam)));
      ImportedScore score = assertScore(suite, result);
      assertThat(score.secondary()).containsOnlyKeys("gc.alloc.rate.norm");
      assertThat(score.percentiles().containsKey("99.9"))
          .isEqualTo(suite.mode() == Mode.SAMPLE_TIME);
      double[] forks =
          result.getBenchmarkResults().stream()
              .mapToDouble(fork -> RandomRun.nanos(params, fork.getPrimaryResult()))
              .toArray();
      assertThat(score.forkScores()).hasSize(withForks ? forks.length : 0);
      for (int i = 0; i < score.forkScores().length; i++) {
        assertThat(score.forkScores()[i]).isCloseTo(forks[i], withinPercentage(0.01));
      }
    }
  }

  private static ImportedScore assertScore(Suite suite, RunResult result) {
    ImportedScore score = suite.measured().imported().get(method(result.getParams()));
    assertThat(score.score())
        .isCloseTo(
            RandomRun.nanos(result.getParams(), result.getPrimaryResult()), withinPercentage(0.01));
    return score;
  }

  private static List<Suite> suitesOf(Report report, BenchmarkParams params) {
    return report.suites().stream()
        .filter(suite -> suite.measured().imported().containsKey(method(params)))
        .toList();
  }

  private static String method(BenchmarkParams params) {
    return params.getBenchmark().replaceAll(".*\\.", "");
  }

  private static byte[] save(String text, RandomRun run) {
    String prefix = run.pick(PREFIXES);
    String lineBreak = run.pick(List.of("\n", "\r\n", "\r"));
    String framed =
        run.pick(
            List.of(text, "Results, as promised:\n```\n" + text + "```\nBUILD SUCCESSFUL in 3s\n"));
    StringBuilder saved = new StringBuilder();
    framed
        .lines()
        .forEach(
            line ->
                saved
                    .append(String.format(Locale.ROOT, prefix, saved.length() % 60))
                    .append(line)
                    .append(lineBreak));
    return saved.toString().getBytes(Charset.forName(run.pick(ENCODINGS)));
  }
}

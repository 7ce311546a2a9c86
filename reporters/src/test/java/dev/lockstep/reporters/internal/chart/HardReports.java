package dev.lockstep.reporters.internal.chart;

import static dev.lockstep.reporters.SampleReports.builds;
import static dev.lockstep.reporters.SampleReports.compare;
import static dev.lockstep.reporters.SampleReports.run;
import static dev.lockstep.reporters.SampleReports.suite;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Measured;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.SampleReports;
import dev.lockstep.reporters.SampleSuite;
import dev.lockstep.reporters.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Reports that are hard to draw. */
final class HardReports {
  private HardReports() {}

  /** Writes each report into a folder of its own under the first argument, to be looked at. */
  public static void main(String[] args) throws IOException {
    for (Map.Entry<String, Report> entry : all().entrySet()) {
      Reporters.folder(Path.of(args[0], entry.getKey()), Style.PLAIN, System.err::println)
          .write(entry.getValue());
    }
  }

  static Map<String, Report> all() {
    Map<String, Report> all = new LinkedHashMap<>();
    all.put("typical", SampleReports.typical());
    all.put("builds", SampleReports.typicalComparison());
    all.put("twenty", SampleReports.functions(20, 60));
    all.put("hostile", SampleReports.hostile());
    all.put("wide", run(spread("a.Wide").function("nothing", 0)));
    all.put("rates", run(spread("a.Rates").mode(Mode.THROUGHPUT)));
    all.put("negative", run(pair("a.Negative", -0.05, 0).mode(Mode.THROUGHPUT).function("c", 3)));
    all.put("noisy", run(pair("a.Noisy", 100, 130).noise(0.4).rounds(2, 4)));
    all.put("uneven", run(uneven(pair("a.Uneven", 50, 250))));
    all.put("uneven-builds", compare(uneven(builds("a.Uneven.m", 50, 250))));
    all.put(
        "withheld",
        compare(builds("a.Store.m", 100, 50).warning("schedule-untrusted", "A cost is rare.")));
    all.put("screened", SampleReports.screened(SampleReports.gate(0.05), 20));
    all.put("constant", run(pair("a.Constant", 100, 100).noise(0)));
    all.put("one-function", run(suite("a.One").function("only", 12)));
    all.put("one-sample", run(pair("a.Once", 1e6, 3e6).mode(Mode.SINGLE_SHOT_TIME).rounds(1, 1)));
    all.put("failed", compare(suite("a.Failed.m").failure("old", "x").failure("new", "y")));
    all.put("imported", run(pair("a.File", 50, 70).mode(Mode.THROUGHPUT).imported().rounds(3, 5)));
    all.put("scores", compare(builds("a.Scores.m", 50, 70).imported().rounds(0, 0)));
    all.put("long", run(pair("a.Long", 100, 104).rounds(10, 300)));
    all.put("rounds", run(pair("a.Rounds", 100, 104).rounds(1000, 1)));
    all.put("endless", run(pair("a." + "W".repeat(500), 1, 2).function("W".repeat(900), 3)));
    all.put("sweep", sweep());
    all.put("across", across());
    all.put("many", manyBuilds(200));
    return all;
  }

  static Report sweep() {
    return run(
        IntStream.of(1024, 0, 16, 65_536)
            .mapToObj(n -> pair("a.Copy", 5 + n * 0.1, 2 + n).noise(0.1).param("size", "" + n))
            .toArray(SampleSuite[]::new));
  }

  /** A suite whose functions are the values of a parameter. */
  static Report across() {
    Report report =
        run(suite("a.Pool.take").function("1", 20).function("4", 26).function("16", 61));
    Suite s = report.suites().get(0);
    List<Definition> definitions =
        s.definitions().stream()
            .map(
                d ->
                    new Definition(
                        d.name(),
                        s.identity().benchmark(),
                        Map.of("size", d.name()),
                        d.baseline(),
                        "ns",
                        d.iterations(),
                        d.jvm(),
                        List.of()))
            .toList();
    Measured m = s.measured();
    Suite across =
        s.with(
            new Measured(
                m.config(),
                definitions,
                m.trials(),
                m.rounds(),
                m.imported(),
                m.failures(),
                null,
                null));
    return Analysis.analyse(
        report.with(report.analysis(), List.of(across), report.summary(), report.outcome()),
        report.analysis());
  }

  static Report manyBuilds(int count) {
    Random random = new Random(1);
    return compare(
        SampleReports.gate(0.05),
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    builds("a.Codec.m" + i, 100, i % 9 == 0 ? 60 + random.nextInt(100) : 100)
                        .rounds(6, 2))
            .toArray(SampleSuite[]::new));
  }

  private static SampleSuite pair(String benchmark, double a, double b) {
    return suite(benchmark).function("first", a).function("second", b);
  }

  /** Two forks that lie so far apart that the interval of a time reaches below zero. */
  private static SampleSuite uneven(SampleSuite suite) {
    return suite.mode(Mode.THROUGHPUT).noise(0.4).rounds(2, 4);
  }

  private static SampleSuite spread(String benchmark) {
    return pair(benchmark, 1, 2e3).function("third", 4e6).function("fourth", 1e9);
  }
}

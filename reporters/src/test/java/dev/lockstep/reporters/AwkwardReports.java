package dev.lockstep.reporters;

import static dev.lockstep.reporters.SampleReports.builds;
import static dev.lockstep.reporters.SampleReports.compare;
import static dev.lockstep.reporters.SampleReports.gate;
import static dev.lockstep.reporters.SampleReports.run;
import static dev.lockstep.reporters.SampleReports.suite;

import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Suite;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Reports at the edges, which every format must take. */
public final class AwkwardReports {
  /** The source for a parameterized test. */
  public static final String ALL = "dev.lockstep.reporters.AwkwardReports#all";

  private AwkwardReports() {}

  public static Stream<Named<Report>> all() {
    return Stream.of(
        Named.of("edges", edges()),
        Named.of("result files", resultFiles()),
        Named.of("hostile names", SampleReports.hostile()),
        Named.of("30 long names", SampleReports.functions(30, 60)),
        Named.of("incomplete builds", SampleReports.incomplete(SampleReports.typicalComparison())),
        Named.of(
            "a very long parameter",
            compare(builds("a.B.m", 1, 2).param("p", "x".repeat(300)), builds("a.B.n", 1, 2))),
        Named.of("screened", SampleReports.screened(gate(0.05), 20)),
        Named.of("screened and cut short", cutShort()),
        Named.of("one reading", compare(gate(0.05), SampleReports.onlyScreened("a.B.m", 1.02))),
        Named.of("no suites", run()),
        Named.of("no common benchmark", compare()));
  }

  /** A run with every mode, an empty function, one process, one function and no result. */
  public static Report edges() {
    return run(
        suite("a.Rates")
            .mode(Mode.THROUGHPUT)
            .function("dead", 0)
            .function("quick", 2)
            .function("slow", 3e6)
            .allocation(0, 16, 1e6),
        suite("a.Sampled")
            .mode(Mode.SAMPLE_TIME)
            .function("x", 1500)
            .function("y", 1500)
            .noise(0.03)
            .stoppingRule(Config.StoppingRule.BUDGET),
        suite("a.OneProcess").rounds(1, 30).function("x", 10).function("y", 12),
        suite("a.OneShot")
            .mode(Mode.SINGLE_SHOT_TIME)
            .rounds(1, 1)
            .function("x", 1e9)
            .function("y", 2e9),
        suite("a.Alone").function("x", 1e9).stoppingRule(Config.StoppingRule.SETTLED),
        suite("a.Broken").failure("x", "boom"),
        suite("a.NoTrials").rounds(0, 0).function("x", 1));
  }

  /** A screened comparison that left a suspect untested and a benchmark unreached. */
  public static Report cutShort() {
    String hostile = String.join(" ", SampleReports.HOSTILE);
    return SampleReports.withSources(
        compare(
            gate(0.05),
            builds("a.B.slow", 100, 200)
                .changedClasses(hostile)
                .screened(2, 0.01, Screening.Suspicion.READING, 0.4),
            builds("a.B.suspect", 100, 100)
                .rounds(0, 0)
                .screened(1.31, 0.01, Screening.Suspicion.READING, 0.4),
            SampleReports.onlyScreened("a.B.quiet", 0.98).param("p", hostile)),
        List.of("a.B.late [avgt]"),
        Map.of(Suite.NEW, new Revision("abc123", hostile, true, "")));
  }

  /** Two result files under a gate, with many forks, one fork and bare scores. */
  public static Report resultFiles() {
    return compare(
        gate(0.05),
        builds("a.B.bare", 100, 120).imported().rounds(0, 0),
        builds("a.B.oneFork", 100, 80).imported().rounds(1, 5).mode(Mode.THROUGHPUT),
        builds("a.B.forks", 100, 120).imported());
  }
}

package dev.lockstep.reporters;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.internal.verdict.Outcomes;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Screening;
import dev.lockstep.analysis.model.Shard;
import dev.lockstep.analysis.model.Suite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Seeded synthetic reports, analysed as real ones are.
 *
 * <pre>{@code
 * SampleReports.run(suite("com.acme.Sum").function("loop", 100).function("stream", 180));
 * SampleReports.compare(gate(0.05), builds("com.acme.Sum.loop", 100, 110).allocation(24, 48));
 * }</pre>
 */
public final class SampleReports {
  /** Texts that break a writer that does not escape. */
  public static final List<String> HOSTILE =
      List.of(
          "<script>alert(1)</script>",
          "a|b",
          "../x",
          "*b* _i_ `c` [l](u) ~~s~~ \\",
          "\"q\" & 'r' &amp; ]]>",
          "\u001b[31mred\u001b[0m\u0000\u0007\r\nnext",
          "größe 日本語 \uD83D\uDE00");

  public static final Environment ENVIRONMENT =
      new Environment(
          "17.0.9",
          "1.37",
          "OpenJDK 64-Bit Server VM",
          List.of("-Xmx1g"),
          "Linux 6.1 amd64",
          "Acme Z80",
          8,
          "2026-01-02T03:04:05Z",
          "0.1.0");

  private SampleReports() {}

  /** Starts a suite of 10 rounds of 5 trials in average-time mode, with 1% noise. */
  public static SampleSuite suite(String benchmark) {
    return new SampleSuite(benchmark);
  }

  /** Starts a suite of one benchmark in two builds. Times are ns/op. */
  public static SampleSuite builds(String benchmark, double oldNanos, double newNanos) {
    return suite(benchmark).function(Suite.OLD, oldNanos).function(Suite.NEW, newNanos);
  }

  /** Returns the default options with a gate. */
  public static AnalysisOptions gate(double margin) {
    return AnalysisOptions.DEFAULTS.withFailOnSlower(margin);
  }

  public static Report run(SampleSuite... suites) {
    return run(AnalysisOptions.DEFAULTS, suites);
  }

  public static Report run(AnalysisOptions options, SampleSuite... suites) {
    return analysed(Report.Kind.RUN, options, suites);
  }

  public static Report compare(SampleSuite... suites) {
    return compare(AnalysisOptions.DEFAULTS, suites);
  }

  public static Report compare(AnalysisOptions options, SampleSuite... suites) {
    return analysed(Report.Kind.COMPARE, options, suites);
  }

  /** Four ways to sum an array, of which two are alike. */
  public static Report typical() {
    return run(
        suite("com.acme.ArraySum")
            .function("indexed", 310)
            .function("enhanced", 311)
            .function("stream", 560)
            .function("forEach", 2400));
  }

  /** One suite of functions whose names have the given length, each 15% slower than the last. */
  public static Report functions(int count, int nameLength) {
    SampleSuite suite = suite("com.acme.Many");
    for (int i = 0; i < count; i++) {
      String name = "f" + i + "WithAVeryLongName".repeat(nameLength / 17 + 1);
      suite.function(name.substring(0, nameLength), 100 * Math.pow(1.15, i));
    }
    return run(suite);
  }

  /**
   * Two builds under a 5% gate, with every verdict, a failure, and added and removed benchmarks.
   */
  public static Report typicalComparison() {
    Report report =
        compare(
            gate(0.05),
            builds("com.acme.Codec.same", 800, 800).noise(0.003).allocation(0, 0),
            builds("com.acme.Codec.encode", 52_000, 39_000).allocation(4096, 1024),
            builds("com.acme.Codec.noisy", 300, 306).noise(0.1).allocation(16, 16),
            builds("com.acme.Codec.decode", 1200, 1440).param("size", "10").allocation(24, 48),
            builds("com.acme.Codec.hash", 50, 51.7).noise(0.003).allocation(0, 0),
            suite("com.acme.Codec.broken")
                .function(Suite.OLD, 90)
                .failure(Suite.NEW, "java.lang.IllegalStateException: boom\n\tat com.acme.Codec"));
    return with(
        report,
        true,
        List.of("com.acme.Codec.fresh [avgt]"),
        List.of("com.acme.Codec.gone [avgt]"),
        List.of());
  }

  /**
   * A screened comparison of two commits. Of its suspects, two are slower and one is not; the other
   * benchmarks are only screened.
   */
  public static Report screened(AnalysisOptions options, int benchmarks) {
    List<SampleSuite> suites = new ArrayList<>();
    suites.add(
        builds("com.acme.Codec.decode", 1200, 1560)
            .param("size", "10")
            .changedClasses("com.acme.Buffer", "com.acme.Codec")
            .screened(1.28, 0.01, Screening.Suspicion.READING, 0.3));
    suites.add(
        builds("com.acme.Index.lookup", 80, 92)
            .changedClasses("com.acme.Buffer")
            .screened(1.16, 0.01, Screening.Suspicion.READING, 0.3));
    suites.add(
        builds("com.acme.Codec.encode", 900, 900)
            .noise(0.003)
            .changedClasses("com.acme.Codec")
            .screened(1.01, 0.01, Screening.Suspicion.CHANGED_CLASS, 0.3));
    suites.forEach(suite -> suite.rounds(6, 3));
    Random random = new Random(1);
    for (int i = suites.size(); i < benchmarks; i++) {
      double reading = 1 + 0.08 * (random.nextDouble() - 0.5);
      suites.add(onlyScreened("com.acme.Table.scan", reading).param("rows", "" + i));
    }
    Report report = compare(options, suites.toArray(SampleSuite[]::new));
    return withSources(
        report,
        List.of(),
        Map.of(
            Suite.OLD,
            new Revision("4f1c2b7e9a0d35c8e6b1f7a2d9c04e5b8a3f6d17", "main", false, ""),
            Suite.NEW,
            new Revision("b82e6d0a4c9f17e3d5a8b0c6f2e94d7a1c35f08b", "smaller-buffers", true, "")));
  }

  /** A benchmark of two builds with a reading, no suspicion and no test. */
  public static SampleSuite onlyScreened(String benchmark, double reading) {
    return builds(benchmark, 100, 100).rounds(0, 0).screened(reading, 0.01, null, 0);
  }

  /** Returns the report with commits, and as incomplete if some suites were not reached. */
  public static Report withSources(
      Report r, List<String> notReached, Map<String, Revision> revisions) {
    return again(
        r,
        r.complete() && notReached.isEmpty(),
        new Report.Origin(r.sides(), revisions, r.origin().shards(), null, List.of()),
        new Report.Unmeasured(
            r.unmeasured().added(), r.unmeasured().removed(), notReached, List.of()));
  }

  /** A run with {@link #HOSTILE} texts as names, parameters, failures and warnings. */
  public static Report hostile() {
    SampleSuite[] suites = new SampleSuite[HOSTILE.size()];
    for (int i = 0; i < suites.length; i++) {
      String text = HOSTILE.get(i);
      suites[i] =
          suite("com.acme.Hostile")
              .param("p", text)
              .function("plain", 100)
              .function(text, 200)
              .failure("broken", text)
              .warning("odd-" + i, text);
    }
    return run(suites);
  }

  /** Returns the report as if its run had been cut short. */
  public static Report incomplete(Report report) {
    return with(
        report,
        false,
        report.unmeasured().added(),
        report.unmeasured().removed(),
        report.origin().shards());
  }

  /** Returns the report with other values for what no suite holds. */
  public static Report with(
      Report r, boolean complete, List<String> added, List<String> removed, List<Shard> shards) {
    return again(
        r,
        complete,
        new Report.Origin(r.sides(), Map.of(), shards, null, List.of()),
        new Report.Unmeasured(added, removed, List.of(), List.of()));
  }

  /** Returns a report with the same verdicts, and the outcome that they now call for. */
  public static Report again(
      Report r, boolean complete, Report.Origin origin, Report.Unmeasured unmeasured) {
    Report changed =
        new Report(
            complete,
            r.kind(),
            r.outcome(),
            r.summary(),
            r.environment(),
            r.analysis(),
            origin,
            unmeasured,
            r.warnings(),
            r.suites());
    return changed.with(r.analysis(), r.suites(), r.summary(), Outcomes.of(changed));
  }

  private static Report analysed(Report.Kind kind, AnalysisOptions options, SampleSuite[] suites) {
    return Analysis.analyse(
        Report.of(
            true,
            ENVIRONMENT,
            options,
            Report.Origin.of(kind == Report.Kind.RUN ? List.of() : List.of(Suite.OLD, Suite.NEW)),
            Report.Unmeasured.NONE,
            List.of(),
            Stream.of(suites).map(suite -> suite.build(kind)).toList()),
        options);
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.MetricLimit;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.plan.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import picocli.CommandLine.Option;

/** The options that say how trials are analysed, and how and where the reports are written. */
final class ReportOptions {
  @Option(
      names = "--reference",
      paramLabel = "NAME",
      description =
          "The function that the others are stated against. Default: the fastest, and in a comparison the first side.")
  private @Nullable String reference;

  @Option(
      names = "--fail-on-slower",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description =
          "Exit 1 when a slowdown beyond this, such as 5%%, is shown, and 3 when a benchmark looks so or cannot be judged.")
  private @Nullable Double failOnSlower;

  @Option(
      names = "--fail-on-allocation",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description = "Exit 1 when bytes per operation are shown to grow by more. Turns on -prof gc.")
  private @Nullable Double failOnAllocation;

  @Option(
      names = "--fail-on",
      paramLabel = "METRIC=PERCENT",
      converter = Values.Limit.class,
      description =
          "Exit 1 when p99, another percentile, cpu or a secondary metric is shown to rise by more; with =-5%%, to fall. Can be repeated.")
  private List<MetricLimit> failOn = new ArrayList<>();

  @Option(
      names = "--fail-unless-faster",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description =
          "Exit 1 unless a benchmark is shown to take this much less time, none is or looks slower, and no results differ.")
  private @Nullable Double failUnlessFaster;

  @Option(
      names = "--same-results",
      description =
          "Exit 1 when results differ between the sides, or between the methods of a suite, and 3 when they cannot be compared.")
  private boolean sameResults;

  @Option(
      names = "--strict",
      description = "Exit 3 for every benchmark that is undecided or only screened.")
  private boolean strict;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      converter = Values.Percent.class,
      description = "A difference that does not matter. Default: 2%%.")
  private @Nullable Double threshold;

  @Option(
      names = "--alpha",
      paramLabel = "P",
      converter = Values.Alpha.class,
      description = "The accepted rate of false alarms. Default: 0.05.")
  private @Nullable Double alpha;

  @Option(
      names = "--correction",
      paramLabel = "holm|none",
      description = "The correction for many comparisons. Default: holm.")
  private AnalysisOptions.@Nullable Correction correction;

  @Option(
      names = "--subtract",
      negatable = true,
      description = "Subtract the empty baseline. On by default.")
  private @Nullable Boolean subtract;

  @Option(
      names = "--reporter",
      paramLabel = "simple|advanced|none",
      description = "The console report. Default: simple.")
  private Outputs.@Nullable Console console;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the files and charts. Default: lockstep-report.")
  private Path out = Path.of("lockstep-report");

  @Option(
      names = "-tu",
      paramLabel = "UNIT",
      converter = Values.UnitOfTime.class,
      description = "The unit of times: ns, us, ms, s, m or h. Default: one that fits.")
  private @Nullable TimeUnit timeUnit;

  @Option(names = "--no-header", description = "Leave out the system and the configuration.")
  private boolean noHeader;

  @Option(
      names = "--label-width",
      paramLabel = "N",
      converter = Values.Positive.class,
      description = "Columns for a function's name.")
  private int labelWidth;

  /** Returns {@code base} with what the flags change. */
  AnalysisOptions analysis(AnalysisOptions base) {

    if (failUnlessFaster != null && failUnlessFaster >= 1) {
      throw new InputException(
          "--fail-unless-faster is the share of the time that is saved, so it must be under 100%. Twice as fast is 50%.");
    }
    List<MetricLimit> limits = new ArrayList<>(failOn.isEmpty() ? base.failOn() : failOn);
    Optional.ofNullable(failOnSlower)
        .ifPresent(margin -> limits.add(new MetricLimit(MetricLimit.TIME, margin, false)));
    Optional.ofNullable(failOnAllocation)
        .ifPresent(margin -> limits.add(new MetricLimit(MetricLimit.BYTES, margin, false)));
    List<MetricLimit> gates = base.withFailOn(limits).gates();
    if (strict && gates.isEmpty()) {
      throw new InputException(
          "--strict applies to a gate, and there is none. Add one, such as --fail-on-slower 5%, or leave out --strict.");
    }
    return new AnalysisOptions(
        Objects.requireNonNullElse(alpha, base.alpha()),
        Objects.requireNonNullElse(threshold, base.threshold()),
        Objects.requireNonNullElse(correction, base.correction()),
        Objects.requireNonNullElse(subtract, base.subtract()),
        reference != null ? reference : base.reference(),
        gates,
        failUnlessFaster != null ? failUnlessFaster : base.failUnlessFaster(),
        sameResults || base.sameResults(),
        strict || base.strict());
  }

  /** Finishes JMH's options with the unit, which they also hold. */
  Options withUnit(ChainedOptionsBuilder jmh) {
    return (timeUnit == null ? jmh : jmh.timeUnit(timeUnit)).build();
  }

  Outputs outputs(Options jmh, Terminal terminal) {
    return new Outputs(
        jmh,
        Objects.requireNonNullElse(console, Outputs.defaultConsole(jmh)),
        terminal.style().withHeader(!noHeader).withLabelWidth(labelWidth),
        out,
        terminal);
  }

  boolean wantsAll() {
    return console == Outputs.Console.ADVANCED;
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.bridge.internal.plan.Settings;
import dev.lockstep.bridge.internal.plan.Settings.Switch;
import dev.lockstep.bridge.internal.plan.ShardChoice;
import dev.lockstep.bridge.internal.plan.TotalBudget;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Option;

/** The options that say what is measured, and for how long. */
final class ScheduleOptions {
  private enum InterleaveChoice {
    ITERATIONS,
    FORKS
  }

  /** The options are made before they are read, and so before anything is built. */
  private final long startNanos = System.nanoTime();

  @Option(
      names = "--screen",
      description =
          "In 'compare': give every benchmark a short round, and test only those that read slower.")
  private boolean screen;

  @Option(
      names = "--total-budget",
      paramLabel = "TIME",
      converter = Values.Time.class,
      description =
          "Wall time for the whole command. 'compare' screens first if its tests will not fit.")
  private @Nullable Duration totalBudget;

  @Option(
      names = "--resume",
      description = "Go on from the report in --out, and measure no finished round again.")
  private boolean resume;

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      converter = Values.Time.class,
      description =
          "Wall time for a suite. It ends sooner when its verdicts are settled. Default: 60s for a pair, and 10s for each further function.")
  private @Nullable Duration budget;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      converter = Values.Positive.class,
      description = "Exactly N rounds, each with a fresh fork of every function.")
  private @Nullable Integer rounds;

  @Option(
      names = "-f",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "JMH's name for --rounds. 0 gives one round.")
  private @Nullable Integer forks;

  @Option(
      names = "--all-pairs",
      description =
          "Go on until every pair of functions has a verdict, not only each with the reference.")
  private boolean allPairs;

  @Option(
      names = {"--trials", "-i"},
      paramLabel = "N",
      converter = Values.Positive.class,
      description = "Trials in a round.")
  private @Nullable Integer trials;

  @Option(
      names = {"--trial-time", "-r"},
      paramLabel = "TIME",
      converter = Values.Time.class,
      description = "Length of a measured iteration, such as 10ms.")
  private @Nullable Duration trialTime;

  @Option(
      names = {"--warmup", "-wi"},
      paramLabel = "N",
      converter = Values.Count.class,
      description =
          "Warm-up iterations. Default: until a fork is steady, and at most what @Warmup says.")
  private @Nullable Integer warmup;

  @Option(
      names = {"--warmup-time", "-w"},
      paramLabel = "TIME",
      converter = Values.Time.class,
      description = "Length of a warm-up iteration.")
  private @Nullable Duration warmupTime;

  @Option(
      names = "--as-annotated",
      description = "Take counts and times from the annotations and JMH's defaults.")
  private boolean asAnnotated;

  @Option(
      names = "--interleave",
      paramLabel = "iterations|forks",
      description =
          "What takes turns. Default: iterations, unless the forks cannot be alive together.")
  private @Nullable InterleaveChoice interleave;

  @Option(
      names = "--pin",
      negatable = true,
      description = "Pin the benchmark threads to one CPU where that is safe. On by default.")
  private @Nullable Boolean pin;

  @Option(
      names = "--control",
      negatable = true,
      description =
          "Check the schedule against an unbroken run, and change it where they disagree. On by default, unless flags fix warm-up, trials and their length.")
  private @Nullable Boolean control;

  @Option(
      names = "--random-layout",
      negatable = true,
      description = "Move the benchmark's data in memory at random in each fork. On by default.")
  private @Nullable Boolean randomLayout;

  @Option(
      names = "--jvm-tuning",
      negatable = true,
      description =
          "Add JVM flags that let forks start and settle sooner. The report lists them. On by default.")
  private @Nullable Boolean jvmTuning;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Seed of the random orders and layouts. Default: a new one, which the report records.")
  private @Nullable Long seed;

  @Option(
      names = "--across",
      paramLabel = "PARAM|class",
      description =
          "Compare the values of a parameter, or the methods of one name in different classes, not the methods of a class.")
  private @Nullable String across;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Values.OfShards.class,
      description = "Run share I of N of the suites. 'lockstep merge' joins the reports.")
  private @Nullable ShardChoice shard;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = Values.Positive.class,
      description = "Suites that are measured at once, each on cores of its own. Default: 1.")
  private int jobs = 1;

  Settings settings() {
    return new Settings(
            budget,
            totalBudget == null ? null : new TotalBudget(totalBudget, startNanos),
            interleave == null ? null : Config.Interleave.valueOf(interleave.name()),
            across,
            shard,
            Settings.Seed.of(seed),
            Set.of(),
            jobs)
        .with(Switch.AS_ANNOTATED, asAnnotated)
        .with(Switch.ALL_PAIRS, allPairs)
        .with(Switch.NO_PIN, Boolean.FALSE.equals(pin))
        .with(Switch.NO_CONTROL, Boolean.FALSE.equals(control))
        .with(Switch.NO_RANDOM_LAYOUT, Boolean.FALSE.equals(randomLayout))
        .with(Switch.NO_JVM_TUNING, Boolean.FALSE.equals(jvmTuning))
        .with(Switch.SCREEN, screen)
        .with(Switch.RESUME, resume);
  }

  /** Adds the counts and times to JMH's options. */
  ChainedOptionsBuilder over(Options jmh) {
    if (rounds != null && forks != null) {
      throw new InputException("--rounds and -f are the same option. Give one of them.");
    }
    ChainedOptionsBuilder options = new OptionsBuilder().parent(jmh);
    Optional.ofNullable(rounds != null ? rounds : forks).ifPresent(options::forks);
    Optional.ofNullable(trials).ifPresent(options::measurementIterations);
    Optional.ofNullable(warmup).ifPresent(options::warmupIterations);
    Optional.ofNullable(trialTime)
        .ifPresent(time -> options.measurementTime(TimeValue.nanoseconds(time.toNanos())));
    Optional.ofNullable(warmupTime)
        .ifPresent(time -> options.warmupTime(TimeValue.nanoseconds(time.toNanos())));
    return options;
  }
}

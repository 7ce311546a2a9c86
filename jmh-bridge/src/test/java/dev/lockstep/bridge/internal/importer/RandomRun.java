package dev.lockstep.bridge.internal.importer;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.AverageTimeResult;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.IterationResultMetaData;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ResultRole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.SampleTimeResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.results.SingleShotResult;
import org.openjdk.jmh.results.ThroughputResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.SampleBuffer;

/** Seeded results, written by JMH's own writers so that no test guesses at a format. */
final class RandomRun {
  static final String LOG = "LOG";

  private static final List<String> CLASSES =
      List.of("com.acme.Copy", "com.acme.io.Copy", "com.acme.Outer.Inner");
  private static final List<String> VALUES =
      List.of("1", "1000", "0.5", "two words", "a, b", "x;y", "say \"hi\"", "ss", "java.util.List");
  private static final List<Mode> MODES =
      List.of(Mode.Throughput, Mode.AverageTime, Mode.SampleTime, Mode.SingleShotTime);

  final List<RunResult> results = new ArrayList<>();
  private final Random random;

  RandomRun(Random random) {
    this.random = random;
    int benchmarks = 1 + random.nextInt(4);
    for (int i = 0; i < benchmarks; i++) {
      results.add(result(params(pick(CLASSES) + ".method" + i)));
    }
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private BenchmarkParams params(String name) {
    WorkloadParams values = new WorkloadParams();
    for (String param : List.of("kind", "size")) {
      if (random.nextBoolean()) {
        values.put(param, pick(VALUES), 0);
      }
    }
    int threads = 1 + random.nextInt(2);
    return new BenchmarkParams(
        name,
        "Stub",
        true,
        threads,
        new int[] {threads},
        List.of(),
        1 + random.nextInt(3),
        0,
        new IterationParams(IterationType.WARMUP, 0, TimeValue.seconds(1), 1),
        new IterationParams(
            IterationType.MEASUREMENT, 1 + random.nextInt(3), TimeValue.seconds(1), 1),
        pick(MODES),
        values,
        pick(List.of(TimeUnit.MICROSECONDS, TimeUnit.MILLISECONDS)),
        1,
        "java",
        List.of("-Xmx1g"),
        "17.0.9",
        "OpenJDK 64-Bit Server VM",
        "17.0.9+9",
        "1.37",
        TimeValue.minutes(10));
  }

  private RunResult result(BenchmarkParams params) {
    List<BenchmarkResult> forks = new ArrayList<>();
    for (int fork = 0; fork < params.getForks(); fork++) {
      List<IterationResult> iterations = new ArrayList<>();
      for (int i = 0; i < params.getMeasurement().getCount(); i++) {
        IterationResult iteration =
            new IterationResult(params, params.getMeasurement(), new IterationResultMetaData(1, 1));
        iteration.addResult(primary(params));
        iteration.addResult(
            new ScalarResult(
                "gc.alloc.rate.norm", 16 + random.nextInt(9), "B/op", AggregationPolicy.AVG));
        iterations.add(iteration);
      }
      forks.add(new BenchmarkResult(params, iterations));
    }
    return new RunResult(params, forks);
  }

  /** Scores lie between 10 and 20 of the output unit, so that print keeps five digits. */
  private Result<?> primary(BenchmarkParams params) {
    TimeUnit unit = params.getTimeUnit();
    long nanos = (long) (unit.toNanos(10) * (1 + random.nextDouble()));
    String label = params.getBenchmark().replaceAll(".*\\.", "");
    SampleBuffer samples = new SampleBuffer();
    List.of(nanos, nanos + nanos / 10, nanos + nanos / 5).forEach(samples::add);
    return switch (params.getMode()) {
      case Throughput -> new ThroughputResult(ResultRole.PRIMARY, label, 200, nanos, unit);
      case SampleTime -> new SampleTimeResult(ResultRole.PRIMARY, label, samples, unit);
      case SingleShotTime -> new SingleShotResult(ResultRole.PRIMARY, label, nanos, 1, unit);
      default -> new AverageTimeResult(ResultRole.PRIMARY, label, 1, nanos, unit);
    };
  }

  /** Returns JMH's score in ns/op. */
  static double nanos(BenchmarkParams params, Result<?> result) {
    double unit = (double) params.getTimeUnit().toNanos(1);
    return params.getMode() == Mode.Throughput
        ? unit / result.getScore()
        : unit * result.getScore();
  }

  /** Returns the results as a log, or in one of JMH's result formats. */
  String write(String format, Locale locale) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, locale);
    try {
      if (format.equals(LOG)) {
        writeLog(OutputFormatFactory.createFormatInstance(out, VerboseMode.NORMAL));
      } else {
        ResultFormatFactory.getInstance(ResultFormatType.valueOf(format), out).writeOut(results);
      }
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private void writeLog(OutputFormat log) {
    for (RunResult result : results) {
      BenchmarkParams params = result.getParams();
      log.startBenchmark(params);
      int forks = 0;
      for (BenchmarkResult fork : result.getBenchmarkResults()) {
        log.println("# Fork: " + ++forks + " of " + params.getForks());
        int iterations = 0;
        for (IterationResult iteration : fork.getIterationResults()) {
          log.iteration(params, params.getMeasurement(), ++iterations);
          log.iterationResult(params, params.getMeasurement(), iterations, iteration);
        }
      }
      log.endBenchmark(result.getAggregatedResult());
    }
    log.println("# Run complete. Total time: 00:00:10");
    log.endRun(results);
  }
}

package dev.lockstep.bridge.internal.importer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The log of one run of JMH, up to its closing table. */
final class LoggedRun {
  private static final Pattern FORK =
      Pattern.compile("# (Warmup )?Fork: (?:(\\d{1,9}) of (\\d{1,9})|N/A)");
  private static final Pattern ITERATION =
      Pattern.compile("(# Warmup )?Iteration\\s++(\\d{1,9}):(.*)");
  private static final Pattern FAILURE =
      Pattern.compile(
          "<(?:failure>\\s*+$|failure: |forked VM failed with exit code |failed to invoke the VM"
              + "|host VM has been interrupted|binary link had failed).*");
  private static final Pattern SECTION =
      Pattern.compile(
          "# Run (?:progress|complete)|[Rr]esult \"[^\"]++\":|Run result|Result ?:.*\\(99[.,]9%\\)");

  private final LogHeader header = new LogHeader();
  private final Map<Key, LoggedBenchmark> benchmarks = new LinkedHashMap<>();
  private boolean warmupFork;
  private int plannedForks;
  private boolean stopped;

  /** Takes the lines that are not JMH's own markers: an iteration's scores, or a stack trace. */
  private Consumer<String> sink = line -> {};

  /** Returns whether this line can only stand before a closing table. */
  static boolean opensBenchmark(String line) {
    return new LogHeader().accept(line, new Place("", 0)) || FORK.matcher(line).find();
  }

  void accept(String line, Place place) {
    Matcher fork = FORK.matcher(line);
    Matcher iteration = ITERATION.matcher(line);
    Matcher failure = FAILURE.matcher(line);
    if (line.contains("encountered error, and fail on error was requested")) {
      stopped = true;
      endSection();
    } else if (header.accept(line, place) || SECTION.matcher(line).find()) {
      endSection();
    } else if (fork.find()) {
      endSection();
      warmupFork = fork.group(1) != null;
      plannedForks = fork.group(3) == null ? 1 : Integer.parseInt(fork.group(3));
    } else if (failure.find()) {
      current().ifPresent(benchmark -> fail(benchmark, failure.group().strip()));
    } else if (iteration.find() && isJmhs(line.substring(0, iteration.start()), iteration)) {
      endSection();
      if (iteration.group(1) == null && !warmupFork) {
        current().ifPresent(benchmark -> measure(benchmark, iteration));
      }
    } else {
      sink.accept(header.prefix().strip(line));
    }
  }

  /** JMH pads the number to three places; a benchmark that counts its own iterations does not. */
  private boolean isJmhs(String before, Matcher iteration) {
    return iteration.group().matches("(?s).*?Iteration [ \\d]{3}:.*")
        || (header.prefix().strip(before).isBlank()
            && iteration.group(3).matches(".*(ops/\\w+|/op)\\s*"));
  }

  private void endSection() {
    sink = line -> {};
  }

  private void measure(LoggedBenchmark benchmark, Matcher line) {
    sink = benchmark.startIteration(Integer.parseInt(line.group(2)), plannedForks)::accept;
    sink.accept(line.group(3));
  }

  /** The first failure is kept: those of later forks mostly repeat it. */
  private void fail(LoggedBenchmark benchmark, String marker) {
    if (!benchmark.showsFailure()) {
      sink = benchmark::addToFailure;
    }
    sink.accept(marker);
  }

  /** Looks the benchmark up late, because early releases repeat the header after each fork line. */
  private Optional<LoggedBenchmark> current() {
    return Optional.ofNullable(header.place())
        .map(
            place ->
                benchmarks.computeIfAbsent(
                    header.key(place), key -> new LoggedBenchmark(header, place)));
  }

  /** Returns whether JMH gave up after a failure, as {@code -foe true} asks. */
  boolean stopped() {
    return stopped;
  }

  /** Returns the benchmarks of the log, and then those that only the table has. */
  List<Entry> entries(List<RowGroup> table, Place end) {
    current();
    Map<Place, RowGroup> unused = new LinkedHashMap<>();
    table.forEach(rows -> unused.put(rows.primary().place(), rows));
    Matching matching =
        new Matching(table.stream().map(rows -> rows.toEntry(Fidelity.TABLE)).toList());
    List<Entry> entries = new ArrayList<>();
    for (LoggedBenchmark logged : benchmarks.values()) {
      // Of two names that fit, the longer is this benchmark's: b.Foo.run, not Foo.run.
      Optional<RowGroup> rows =
          matching.find(logged.key, Fidelity.EXACT).stream()
              .max(Comparator.comparingInt(row -> row.key().benchmark().length()))
              .map(row -> unused.remove(row.place()));
      if (logged.showsFailure() && !(rows.isPresent() && logged.isWhole())) {
        entries.add(logged.asFailure());
      } else if (rows.isPresent()) {
        entries.add(LoggedForks.join(logged, rows.get()));
      } else if (stopped && logged.isWhole()) {
        entries.add(LoggedForks.withoutRows(logged));
      } else {
        throw end.refuse(
            ("the log is cut off: " + logged.key.suiteName() + ", which starts at line ")
                + (logged.place.line() + ", neither failed nor has a row in a closing table.")
                + " Save the whole log, or repeat the run.");
      }
    }
    unused.values().forEach(rows -> entries.add(rows.toEntry(Fidelity.TABLE)));
    return entries;
  }
}

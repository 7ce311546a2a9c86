package dev.lockstep.bridge.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.model.Checkpoint;
import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.json.AtomicFile;
import dev.lockstep.reporters.internal.json.ReportMapper;
import dev.lockstep.reporters.internal.json.ReportReader;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run has measured so far, and the file that keeps it: a line of JSON with the header, and
 * then one for each finished round. A kill costs at most a torn last line.
 */
public final class RunLog {
  public static final String NAME = "rounds.jsonl";

  /**
   * A suite's state after a round.
   *
   * @param keeps how many of its earlier rounds still count. It holds only those after them
   * @param unfinished whether its test is to go on
   */
  record Line(int keeps, boolean unfinished, Suite suite) {}

  private final Report header;
  private final Map<String, Suite> suites = new HashMap<>();
  private final Set<String> planned;
  private final Set<String> unfinished = new TreeSet<>();
  private @Nullable Path file;
  private Consumer<IOException> failure = e -> {};

  /** Starts from a report, which lists the suites that it lacks as not reached. */
  public RunLog(Report header) {
    this.header = header;
    planned = Set.copyOf(header.unmeasured().notReached());
    addAll(header);
  }

  /** Reads a file. A damaged line is named and passed over. */
  static RunLog read(Path file, Consumer<String> notices) throws IOException {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      String first = Objects.requireNonNullElse(in.readLine(), "");
      RunLog log =
          new RunLog(
              new ReportReader(json -> json.createParser(first), file.toString())
                  .read(false)
                  .get(0));
      int number = 2;
      for (String text = in.readLine(); text != null; text = in.readLine(), number++) {
        try {
          if (!text.isBlank()) {
            log.add(ReportMapper.fromLine(text, Line.class));
          }
        } catch (IOException e) {
          notices.accept(
              "%s, line %s is cut off or damaged, so its round is lost.".formatted(file, number));
        }
      }
      return log;
    }
  }

  /** Writes all that it has to a file, and from now on appends to that. */
  public synchronized void saveTo(Path file, Consumer<IOException> failure) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          out.write(bytes(header));
          for (Suite suite : suites.values()) {
            out.write(bytes(new Line(0, unfinished.contains(suite.name()), suite)));
          }
        });
    this.file = file;
    this.failure = failure;
  }

  /** Takes over the suites of a report in place of their earlier states. */
  void addAll(Report report) {
    Checkpoint checkpoint = report.origin().checkpoint();
    report
        .suites()
        .forEach(
            suite ->
                put(suite, checkpoint != null && checkpoint.unfinished().contains(suite.name())));
  }

  /**
   * Keeps a suite in place of its earlier state. It has that state's rounds and perhaps more, or
   * none of them.
   *
   * @param wantsMore whether its test is to go on
   */
  public synchronized void put(Suite suite, boolean wantsMore) {
    Suite before = suites.put(suite.name(), suite);
    unfinished.remove(suite.name());
    unfinished.addAll(wantsMore ? Set.of(suite.name()) : Set.of());
    if (file != null) {
      int had = before == null ? 0 : before.measured().rounds().size();
      int keeps = had <= suite.measured().rounds().size() ? had : 0;
      SomeRounds added = new SomeRounds().add(suite, round -> round >= keeps);
      // Unlike a channel, this stream is not closed by an interrupt.
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(bytes(new Line(keeps, wantsMore, added.in(suite))));
      } catch (IOException e) {
        failure.accept(e);
      }
    }
  }

  private void add(Line line) throws IOException {
    Suite before = suites.get(line.suite().name());
    if (before == null && !planned.contains(line.suite().name())) {
      throw new IOException("The header does not name this suite");
    }
    SomeRounds all =
        new SomeRounds()
            .add(
                before == null ? line.suite() : before,
                round -> before != null && round < line.keeps());
    put(all.add(line.suite(), round -> true).in(line.suite()), line.unfinished());
  }

  public synchronized Optional<Suite> get(String name) {
    return Optional.ofNullable(suites.get(name));
  }

  /** Returns whether the test of a suite has ended. */
  public synchronized boolean isFinished(String name) {
    return get(name).filter(RunLog::hasResult).isPresent() && !unfinished.contains(name);
  }

  synchronized boolean anyFinished() {
    return suites.keySet().stream().anyMatch(this::isFinished);
  }

  /** Returns whether a suite has rounds of a test, or a failure. */
  public static boolean hasResult(Suite suite) {
    return !suite.trials().isEmpty() || !suite.failures().isEmpty();
  }

  /**
   * Returns the analysed report. A suite that is to be tested and has nothing yet counts as not
   * reached.
   */
  public synchronized Report report(boolean complete) {
    Map<Boolean, List<String>> reached =
        Stream.concat(
                header.suites().stream().map(Suite::name),
                header.unmeasured().notReached().stream())
            .collect(Collectors.partitioningBy(this::isReached));
    List<Suite> shown =
        Objects.requireNonNull(reached.get(true)).stream()
            .map(name -> get(name).orElseThrow())
            .toList();
    Report.Origin origin = header.origin();
    Environment environment = SharedJvm.in(header.environment(), origin.sides(), shown);
    Checkpoint checkpoint = origin.checkpoint();
    Report.Unmeasured unmeasured = header.unmeasured();
    return Analysis.analyse(
        Report.of(
            complete,
            environment,
            header.analysis(),
            new Report.Origin(
                origin.sides(),
                origin.revisions(),
                origin.shards().stream().map(shard -> shard.with(environment)).toList(),
                checkpoint == null
                    ? null
                    : new Checkpoint(checkpoint.inputs(), List.copyOf(unfinished)),
                List.of()),
            new Report.Unmeasured(
                unmeasured.added(),
                unmeasured.removed(),
                Objects.requireNonNull(reached.get(false)),
                unmeasured.notRun()),
            header.warnings(),
            shown),
        header.analysis());
  }

  private boolean isReached(String name) {
    return get(name)
        .filter(
            suite ->
                hasResult(suite)
                    || suite.measured().screening() != null
                    || !unfinished.contains(name))
        .isPresent();
  }

  private static byte[] bytes(Record line) throws IOException {
    return (ReportMapper.line(line) + "\n").getBytes(UTF_8);
  }
}

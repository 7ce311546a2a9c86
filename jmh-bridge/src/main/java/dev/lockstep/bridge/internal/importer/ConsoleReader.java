package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.ImportedScore;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads what JMH prints: any number of logs and closing tables, among any other text. */
final class ConsoleReader {
  /** No line of JMH's is longer, and a pattern could take long over one that is. */
  private static final int MAX_LINE = 20_000;

  private final Lines lines;
  private final TableReader table;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private LoggedRun run = new LoggedRun();
  private boolean runEnded;
  private boolean complete = true;

  /** Prepares to read these lines, once. */
  ConsoleReader(Lines lines) {
    this.lines = lines;
    this.table = new TableReader(lines);
  }

  /** Returns whether the lines hold a log, and not only a table. */
  static boolean isLog(Lines lines) {
    return lines.all().stream().anyMatch(line -> line.contains("# Benchmark mode: "));
  }

  /** Reads the file, if it has a log or a row. */
  Optional<ResultFile> read() {
    int size = lines.all().size();
    for (int i = 0; i < size; i++) {
      String line = lines.all().get(i);
      if (line.length() > MAX_LINE) {
        continue;
      }
      if (runEnded && LoggedRun.opensBenchmark(line)) {
        endRun(i);
      }
      if (table.accept(i)) {
        runEnded = true;
      } else {
        run.accept(line, lines.place(i));
        runEnded |= run.stopped() || line.contains("# Run complete");
      }
    }
    if (!runEnded && isLog(lines)) {
      throw lines
          .place(size - 1)
          .refuse(
              "the log is cut off before its closing table. Save the whole log, or repeat the run.");
    }
    endRun(size - 1);
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ResultFile.checked(lines.file(), withoutRepeats(), complete, warnings, List.of()));
  }

  private void endRun(int index) {
    entries.addAll(run.entries(RowGroup.of(table.take(), warnings), lines.place(index)));
    complete &= !run.stopped();
    run = new LoggedRun();
    runEnded = false;
  }

  /** People quote a log's table again above it or below it. */
  private List<Entry> withoutRepeats() {
    Matching logged =
        new Matching(entries.stream().filter(entry -> entry.fidelity() == Fidelity.EXACT).toList());
    return entries.stream()
        .filter(entry -> entry.fidelity() == Fidelity.EXACT || !repeats(entry, logged))
        .toList();
  }

  private static boolean repeats(Entry row, Matching logged) {
    List<Entry> same = logged.find(row.key(), row.fidelity());
    if (!same.isEmpty() && same.stream().noneMatch(entry -> score(entry).equals(score(row)))) {
      throw new InputException(ResultFile.duplicate(row.key(), row.place(), same.get(0).place()));
    }
    return !same.isEmpty();
  }

  private static Optional<Double> score(Entry entry) {
    return Optional.ofNullable(entry.score()).map(ImportedScore::score);
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.schedule.SavedRun;
import dev.lockstep.bridge.internal.schedule.Uninterrupted;
import dev.lockstep.reporters.Reporter;
import dev.lockstep.reporters.Reporters;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.format.Folder;
import dev.lockstep.reporters.internal.json.JmhResultJson;
import dev.lockstep.reporters.internal.json.JmhResultTable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Defaults;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Everywhere that a report goes: the console, the folder, and the files of JMH's {@code -o} and
 * {@code -rf}.
 */
public final class Outputs implements AutoCloseable {

  /** The console reports. */
  public enum Console {
    SIMPLE,
    ADVANCED,
    NONE
  }

  private final Console console;
  private final Style style;
  private final @Nullable Path folder;
  private final @Nullable Path textFile;
  private final @Nullable Path resultFile;
  private final String resultFormat;
  private final Terminal terminal;
  private @Nullable FolderLock lock;

  /** Whether what the folder holds is this command's own measurement. */
  private boolean cleared;

  public Outputs(
      Options jmh, Console console, Style style, @Nullable Path folder, Terminal terminal) {
    this.console = console;
    this.style = jmh.getTimeUnit().hasValue() ? style.withTimeUnit(jmh.getTimeUnit().get()) : style;
    this.folder = folder;
    this.terminal = terminal;
    textFile = jmh.getOutput().hasValue() ? Path.of(jmh.getOutput().get()) : null;
    resultFormat = jmh.getResultFormat().orElse(Defaults.RESULT_FORMAT).name();
    boolean wanted = jmh.getResult().hasValue() || jmh.getResultFormat().hasValue();
    String usualName = "jmh-result." + resultFormat.toLowerCase(Locale.ROOT);
    resultFile = wanted ? Path.of(jmh.getResult().orElse(usualName)) : null;
  }

  /** Returns outputs for a run whose report only the caller sees. */
  public static Outputs nowhere(Terminal terminal) {
    return new Outputs(
        new OptionsBuilder().build(), Console.NONE, terminal.style(), null, terminal);
  }

  public static Console defaultConsole(Options jmh) {
    return jmh.verbosity().orElse(VerboseMode.NORMAL) == VerboseMode.SILENT
        ? Console.NONE
        : Console.SIMPLE;
  }

  public Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  Terminal terminal() {
    return terminal;
  }

  /**
   * Refuses a place that cannot be written, without changing a file that is there. The folder is
   * then this run's until {@link #close}.
   *
   * @param names the files that will be written into it
   */
  public void check(List<String> names) {
    if (folder != null) {
      OutputChecks.requireCreatable(folder.resolve("report.json"), "--out");
      lock = lock == null ? FolderLock.take(folder) : lock;
      OutputChecks.refuseForeign(folder, names);
    }
    if (textFile != null) {
      OutputChecks.requireWritable(textFile, "-o");
    }
    if (resultFile != null) {
      OutputChecks.requireWritable(resultFile, "-rff");
    }
  }

  /** Says where the measurement was read from. If that is the folder, it is not moved aside. */
  public void goesOnFrom(Path source) {
    cleared |= folder != null && OutputChecks.isSame(source, folder);
  }

  /**
   * Moves another measurement out of the folder, and removes its reports.
   *
   * @param resumable tests whether this command could have gone on from it
   */
  void clear(Predicate<Report> resumable) throws IOException {
    if (folder != null && !cleared) {
      new SavedRun(folder, terminal::notice).moveAside(resumable);
      cleared = true;
    }
  }

  /**
   * The same, unless the measurement is unfinished. Only its inputs show whether {@code --resume}
   * was forgotten.
   */
  public void clearFinished() {
    try {
      if (folder != null && new SavedRun(folder, notice -> {}).isFinished()) {
        clear(any -> false);
      }
    } catch (IOException e) {
      throw cannotClear(e);
    }
  }

  InputException cannotClear(IOException e) {
    return new InputException(
        "Cannot put aside what " + folder + " holds (" + e + "). Name another place with --out.",
        e);
  }

  /** Refuses an input that writing the reports would replace. */
  public void protect(Path input) {
    if (folder != null) {
      String own = String.valueOf(input.getFileName());
      for (String name :
          List.of(
              "report.json",
              "jmh-result.json",
              own.matches("jmh-result-.*\\.json") ? own : "jmh-result-old.json")) {
        OutputChecks.refuseSame(input, folder.resolve(name), "--out");
      }
    }
    OutputChecks.refuseSame(input, textFile, "-o");
    OutputChecks.refuseSame(input, resultFile, "-rff");
  }

  /** Writes to every place, the console first, and then throws if any failed. */
  public void write(Report report, Cancellation cancellation) throws IOException {
    Uninterrupted.run(() -> writeAll(report, cancellation));
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  private void writeAll(Report report, Cancellation cancellation) throws IOException {
    List<Reporter> reporters = new ArrayList<>(List.of(this::writeText));
    Path path = folder;
    if (path != null) {
      reporters.add(
          same -> {
            clear(any -> false);
            Folder.write(same, style, path, terminal::notice, cancellation::isHurried);
            new SavedRun(path, terminal::notice).removeRounds();
          });
    }
    reporters.add(this::writeResult);
    List<String> problems = new ArrayList<>();
    for (Reporter reporter : reporters) {
      try {
        reporter.write(report);
      } catch (IOException | UncheckedIOException e) {
        problems.add(e.getMessage());
      }
    }
    if (!problems.isEmpty()) {
      throw new IOException(String.join("\n", problems));
    }
  }

  private void writeText(Report report) throws IOException {
    StringBuilder text = new StringBuilder();
    Style fitting = textFile == null ? style : style.withColour(false).withUnicode(true);
    switch (console) {
      case SIMPLE -> Reporters.simple(text, fitting).write(report);
      case ADVANCED -> Reporters.advanced(text, fitting).write(report);
      case NONE -> {}
    }
    if (textFile == null) {
      terminal.out().print(text);
      terminal.out().flush();
    } else {
      Files.writeString(textFile, text);
    }
  }

  private void writeResult(Report report) throws IOException {
    if (resultFile == null) {
      return;
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(resultFile))) {
      if (!resultFormat.equals("JSON")) {
        JmhResultTable.write(report, JmhResultTable.Format.valueOf(resultFormat), out);
      } else {
        JmhResultJson.write(report, out);
      }
    }
  }
}

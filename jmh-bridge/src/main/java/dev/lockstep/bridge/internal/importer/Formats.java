package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.schedule.RunLog;
import dev.lockstep.bridge.internal.schedule.SavedRun;
import dev.lockstep.reporters.internal.format.OwnFiles;
import dev.lockstep.reporters.internal.json.AtomicFile;
import dev.lockstep.reporters.internal.json.ReportReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Tells a file's format from its content, and hands it to the reader of that format. */
final class Formats {
  private Formats() {}

  /**
   * Gives {@code ifReports} one report.json, or several that were joined into a list. A folder
   * stands for its run.
   */
  static <T> T read(
      Path given,
      Consumer<String> notices,
      Function<List<Report>, T> ifReports,
      Function<ResultFile, T> ifJmh) {
    Path file = Files.isDirectory(given) ? given.resolve(OwnFiles.REPORT) : given;
    SavedRun run = new SavedRun(file.resolveSibling(""), notices);
    if ((file.endsWith(OwnFiles.REPORT) || file.endsWith(RunLog.NAME)) && run.isLogOnly()) {
      return ifReports.apply(run.read().stream().toList());
    }
    try {
      return read(
          Source.of(file),
          reports -> ifReports.apply(reports.stream().map(run::withParts).toList()),
          ifJmh);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static <T> T read(
      Source source, Function<List<Report>, T> ifReports, Function<ResultFile, T> ifJmh)
      throws IOException {
    if (!JsonFinder.startsWithJson(source)) {
      Lines lines = Lines.of(source);
      // A log comes first even if it quotes its JSON, because only the log shows failures.
      boolean log = ConsoleReader.isLog(lines);
      Optional<Source> pasted = log ? Optional.empty() : JsonFinder.pasted(lines);
      if (pasted.isEmpty()) {
        Optional<ResultFile> csv = log ? Optional.empty() : new CsvReader(lines).read();
        return ifJmh.apply(
            csv.or(() -> new ConsoleReader(lines).read()).orElseThrow(() -> unknown(lines)));
      }
      source = pasted.get();
    }
    Source json = source;
    return JsonReader.isReport(source)
        ? ifReports.apply(
            new ReportReader(factory -> factory.createParser(json.open()), source.name())
                .read(true))
        : ifJmh.apply(JsonReader.read(source));
  }

  private static InputException unreadable(Path file, IOException e) {
    if (e instanceof NoSuchFileException) {
      return new InputException(file + " does not exist.", e);
    }
    return new InputException(file + " cannot be read: " + AtomicFile.reason(e) + ".", e);
  }

  private static InputException unknown(Lines lines) {
    String cause;
    if (lines.all().stream().allMatch(String::isBlank)) {
      cause = "the file is empty. JMH leaves it so until its run has finished.";
    } else if (lines.all().stream().limit(10).anyMatch(line -> line.indexOf(0) >= 0)) {
      cause = "this is a binary file, not a JMH result. Unpack an archive; save a workbook as CSV.";
    } else {
      cause =
          "this is not a JMH result, or it is cut off before its first score. Lockstep reads JMH's"
              + " JSON, CSV and SCSV, its closing table, its console log, and report.json.";
    }
    return lines.place(0).refuse(cause);
  }
}

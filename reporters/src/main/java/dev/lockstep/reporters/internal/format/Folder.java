package dev.lockstep.reporters.internal.format;

import dev.lockstep.analysis.internal.text.FileNames;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.Chart;
import dev.lockstep.reporters.internal.chart.Charts;
import dev.lockstep.reporters.internal.json.AtomicFile;
import dev.lockstep.reporters.internal.json.JmhResultJson;
import dev.lockstep.reporters.internal.json.ReportMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes every report file into one folder. A file that fails does not stop the others. */
public final class Folder {
  /** The subfolder into which a run copies the recordings of its profiles. */
  public static final String RECORDINGS = "recordings";

  /** What a run has written while it measured. */
  private static final String LOGS = ".*\\.(log|jsonl)";

  private final OwnFiles own;
  private final Set<String> written = new HashSet<>();
  private final List<IOException> failures = new ArrayList<>();

  private Folder(OwnFiles own) {
    this.own = own;
  }

  /** Returns the names of the files, but for the charts, that a report of these sides has. */
  public static List<String> names(List<String> sides) {
    return Stream.concat(OwnFiles.TEXTS.stream(), results(sides).keySet().stream()).toList();
  }

  /**
   * Writes the files, and removes those of an earlier report that this one does not have.
   *
   * @param hurried whether there is no time for another chart
   * @throws IOException at the end, naming each file that could not be written or removed
   */
  public static void write(
      Report report, Style style, Path path, Consumer<String> notices, BooleanSupplier hurried)
      throws IOException {
    create(path);
    OwnFiles own = new OwnFiles(path);
    Folder folder = new Folder(own);
    // If the process ends on the way, no earlier run's verdict stands beside this run's.
    List<String> recordings = recordings(report).toList();
    own.remove(
        name -> !name.equals(OwnFiles.REPORT) && !name.matches(LOGS) && !recordings.contains(name));
    folder.texts(report, style);
    Charts planned = Charts.of(report, style, own.foreign());
    for (Chart chart : planned.all()) {
      if (hurried.getAsBoolean()) {
        notices.accept(
            "Stopped before all charts were drawn. 'lockstep report' draws them from report.json.");
        break;
      }
      folder.file(chart.fileName(), out -> out.write(chart.png()));
    }
    Charts drawn =
        new Charts(
            planned.all().stream().filter(c -> folder.written.contains(c.fileName())).toList(),
            planned.notices());

    HtmlReport.Images images = chart -> Files.readAllBytes(path.resolve(chart.fileName()));
    folder.file("report.html", out -> HtmlReport.write(report, style, drawn, images, out));

    planned.notices().forEach(notices);
    folder.throwFailures();
    own.finish(folder.written);
  }

  /** Creates a folder and its parents. */
  public static void create(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new IOException("Cannot create the folder " + folder + ": " + AtomicFile.reason(e), e);
    }
  }

  private static Stream<String> recordings(Report report) {
    return report.suites().stream()
        .flatMap(suite -> Stream.ofNullable(suite.measured().profile()))
        .flatMap(profile -> profile.recordings().stream())
        .filter(name -> name.startsWith(RECORDINGS + "/"));
  }

  private void texts(Report report, Style style) {
    // First, because every other file can be made again from it.
    file("report.json", out -> ReportMapper.write(report, out));
    file("junit.xml", out -> XunitReport.write(report, style, out));
    file("report.md", out -> MarkdownReport.write(report, style, out));
    file("jmh-result.json", out -> JmhResultJson.write(report, out));
    results(report.sides())
        .forEach((name, side) -> file(name, out -> JmhResultJson.write(report, side, out)));
  }

  /** Returns each side but the last, by the name of the file with its scores. */
  private static Map<String, String> results(List<String> sides) {
    return sides.stream()
        .limit(Math.max(0, sides.size() - 1))
        .collect(
            Collectors.toMap(
                side -> "jmh-result-" + FileNames.ofSide(side, sides) + ".json",
                side -> side,
                (one, other) -> one,
                LinkedHashMap::new));
  }

  private void file(String name, AtomicFile.Content content) {
    try {
      AtomicFile.write(own.claim(name), content);
      written.add(name);
    } catch (IOException e) {
      failures.add(e);
    } catch (RuntimeException e) {
      failures.add(new IOException("Cannot write " + name + ": " + e, e));
    }
  }

  private void throwFailures() throws IOException {
    if (!failures.isEmpty()) {
      List<String> messages = failures.stream().map(e -> String.valueOf(e.getMessage())).toList();
      IOException all = new IOException(Names.list(messages, 10));
      failures.forEach(all::addSuppressed);
      throw all;
    }
  }
}

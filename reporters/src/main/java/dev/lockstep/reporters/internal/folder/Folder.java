package dev.lockstep.reporters.internal.folder;

import dev.lockstep.analysis.internal.names.SuiteNames;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.Chart;
import dev.lockstep.reporters.internal.chart.Charts;
import dev.lockstep.reporters.internal.file.AtomicFile;
import dev.lockstep.reporters.internal.html.HtmlReport;
import dev.lockstep.reporters.internal.jmh.JmhResultJson;
import dev.lockstep.reporters.internal.json.ReportMapper;
import dev.lockstep.reporters.internal.markdown.MarkdownReport;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.xunit.XunitReport;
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

  private final Path folder;
  private final Set<String> written = new HashSet<>();
  private final List<IOException> failures = new ArrayList<>();

  private Folder(Path folder) {
    this.folder = folder;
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
    Leftovers leftovers = Leftovers.in(path);
    Folder folder = new Folder(path);

    // If the process ends on the way, no earlier run's verdict stands beside this run's.
    folder.remove(
        Stream.of("junit.xml", "report.md", "report.html")
            .filter(name -> Files.isRegularFile(path.resolve(name)))
            .collect(Collectors.toSet()));
    folder.texts(report, style);
    Charts planned = Charts.of(report, style, leftovers.foreign());
    List<String> recordings = recordings(report).filter(leftovers::has).toList();
    folder.written.addAll(recordings);
    // Before the new charts are written: where case is ignored, an old name may lead to a new one.
    Set<String> stale = new HashSet<>(leftovers.ours());
    stale.removeAll(folder.written);
    planned.all().forEach(chart -> stale.remove(chart.fileName()));
    folder.remove(stale);
    List<Chart> skipped = new ArrayList<>();
    for (Chart chart : planned.all()) {
      if (hurried.getAsBoolean()) {
        skipped.add(chart);
      } else {
        folder.file(chart.fileName(), out -> out.write(chart.png()));
      }
    }
    if (!skipped.isEmpty()) {
      folder.remove(skipped.stream().map(Chart::fileName).collect(Collectors.toSet()));
      notices.accept(
          "Stopped before all charts were drawn. 'lockstep report' draws them from report.json.");
    }
    Charts drawn =
        new Charts(
            planned.all().stream().filter(c -> folder.written.contains(c.fileName())).toList(),
            planned.notices());
    List<String> optional = new ArrayList<>(results(report).keySet());
    planned.all().forEach(chart -> optional.add(chart.fileName()));
    optional.addAll(recordings);
    optional.retainAll(folder.written);
    folder.file(Leftovers.LIST, out -> Leftovers.list(path, optional, out));
    HtmlReport.Images images = chart -> Files.readAllBytes(path.resolve(chart.fileName()));
    folder.file("report.html", out -> HtmlReport.write(report, style, drawn, images, out));

    planned.notices().forEach(notices);
    folder.throwFailures();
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
    results(report)
        .forEach((name, side) -> file(name, out -> JmhResultJson.write(report, side, out)));
  }

  /** Returns each side but the last, by the name of the file with its scores. */
  private static Map<String, String> results(Report report) {
    List<String> sides = report.sides();
    return sides.stream()
        .limit(Math.max(0, sides.size() - 1))
        .collect(
            Collectors.toMap(
                side -> "jmh-result-" + SuiteNames.forFile(side, sides) + ".json",
                side -> side,
                (one, other) -> one,
                LinkedHashMap::new));
  }

  private void file(String name, AtomicFile.Content content) {
    Path file = folder.resolve(name);
    try {
      AtomicFile.write(file, content);
      written.add(name);
    } catch (IOException e) {
      failures.add(e);
    } catch (RuntimeException e) {
      failures.add(new IOException("Cannot write " + file + ": " + e, e));
    }
  }

  private void remove(Set<String> names) {
    for (String name : names) {
      Path file = folder.resolve(name);
      try {
        Files.deleteIfExists(file);
      } catch (IOException e) {
        failures.add(new IOException("Cannot remove " + file + ": " + AtomicFile.reason(e), e));
      }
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

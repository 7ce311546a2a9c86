package dev.lockstep.reporters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.reporters.internal.chart.Charts;
import dev.lockstep.reporters.internal.format.HtmlReport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.Jsoup;

/** The text of a report in each format, on one line. */
final class Formats {
  private Formats() {}

  static Map<String, String> of(Report report, Style style, Path folder) throws IOException {
    StringBuilder console = new StringBuilder();
    Reporters.advanced(console, style).write(report);
    Reporters.markdown(folder.resolve("report.md"), style).write(report);
    Reporters.xunit(folder.resolve("junit.xml"), style).write(report);
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    HtmlReport.write(report, style, new Charts(List.of(), List.of()), chart -> new byte[0], html);
    Map<String, String> texts = new TreeMap<>();
    texts.put("console", console.toString());
    texts.put("Markdown", Files.readString(folder.resolve("report.md")).replace("\\", ""));
    texts.put("HTML", Jsoup.parse(html.toString(UTF_8)).text());
    texts.put("xUnit", Files.readString(folder.resolve("junit.xml")));
    texts.replaceAll((format, text) -> text.replaceAll("\\s+", " "));
    return texts;
  }
}

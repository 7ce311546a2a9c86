package dev.lockstep.reporters.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.Chart;
import dev.lockstep.reporters.internal.chart.Charts;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Coverage;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.FunctionTables;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Numbers;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.Shortlist;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The report as one page, with the verdict first. It loads nothing, and only flame graphs have
 * scripts.
 */
public final class HtmlReport {
  /** With more suites than this, each starts folded. */
  private static final int MOST_OPEN = 8;

  /** The suites that are listed outside a fold. */
  private static final int MOST_ROWS = 40;

  /** The suites after those that still get a section, at about 5 kB each. */
  private static final int MOST_FURTHER = 160;

  private static final String THE_REST =
      "For all figures of the rest, see report.json or --reporter advanced.";

  /** Gives a chart's file, by drawing it or by reading one that was drawn. */
  public interface Images {
    byte[] png(Chart chart) throws IOException;
  }

  private final Report report;
  private final Style style;
  private final Charts charts;
  private final Html html;
  private final EmbeddedCharts figures;
  private final Map<String, String> names;
  private final Map<String, String> anchors = new HashMap<>();

  private HtmlReport(Report report, Style style, Charts charts, Images images, Writer out) {
    this.report = report;
    this.style = style;
    this.charts = charts;
    this.html = new Html(out);
    this.figures = new EmbeddedCharts(html, charts.all(), images);
    this.names = Names.ofSuites(report);
  }

  /** Writes the page in UTF-8, and draws its charts. The stream stays open. */
  public static void write(Report report, Style style, OutputStream out) throws IOException {
    write(report, style, Charts.of(report, style, Set.of()), Chart::png, out);
  }

  /** Writes the page with the given charts. */
  public static void write(
      Report report, Style style, Charts charts, Images images, OutputStream out)
      throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    HtmlReport page = new HtmlReport(report, style, charts, images, writer);
    page.html.trusted("<!DOCTYPE html>\n");
    page.html.element(
        "html",
        () -> {
          page.html.element("head", page::head);
          page.html.element("body", page::body);
        },
        "lang",
        "en");
    writer.flush();
  }

  private void head() throws IOException {
    html.empty("meta", "charset", "utf-8");
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
            + ProfileSections.policy(report, style);
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", policy);
    html.text("title", title());
    try (InputStream css =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      html.element("style", () -> html.trusted(new String(css.readAllBytes(), UTF_8)));
    }
  }

  private String title() {
    return report.suites().size() == 1
        ? "Lockstep: " + String.join("", names.values())
        : report.kind() == Report.Kind.COMPARE ? "Lockstep: new against old" : "Lockstep report";
  }

  private void body() throws IOException {
    html.element("header", this::verdict);
    html.element("main", this::results);
    html.element("footer", this::setup);
  }

  private void verdict() throws IOException {
    html.text("h1", title());
    for (Text headline : Headlines.of(report, style)) {
      html.text("p", headline);
    }
    html.list(Changes.revisionsInWords(report).stream().map(Text::of).toList());
  }

  private void results() throws IOException {
    if (report.kind() == Report.Kind.COMPARE) {
      builds();
    } else if (report.suites().size() == 1) {
      new SuiteSection(html, figures, report, report.suites().get(0), style).write(this::across);
    } else {
      run();
    }
  }

  private void run() throws IOException {
    List<Suite> all = report.suites();
    int inFull = Math.min(all.size(), MOST_ROWS + MOST_FURTHER);
    Table winners = Overview.winners(report, style);
    anchor(all);
    HtmlTable.write(html, winners.first(MOST_ROWS), anchors);
    if (all.size() > MOST_ROWS) {
      html.details(
          Numbers.count(all.size() - MOST_ROWS, "more suite"),
          false,
          () -> HtmlTable.write(html, winners.after(MOST_ROWS), anchors));
    }
    across();
    suites(all.subList(0, inFull));
    if (inFull < all.size()) {
      html.details(
          "Rankings of " + Numbers.count(all.size() - inFull, "more suite"),
          false,
          () -> rankings(all.subList(inFull, all.size())));
      html.notes(List.of(THE_REST));
    }
  }

  private void rankings(List<Suite> suites) throws IOException {
    for (Suite suite : suites) {
      html.text("h2", name(suite), "id", anchors.getOrDefault(name(suite), ""));
      HtmlTable.write(html, FunctionTables.leaderboard(report, suite, style));
    }
  }

  private void builds() throws IOException {
    Shortlist lines = Shortlist.of(report, MOST_ROWS);
    List<Suite> first = lines.shown().stream().map(Overview.Line::suite).toList();
    List<Suite> further =
        lines.others().stream().limit(MOST_FURTHER).map(Overview.Line::suite).toList();
    anchor(first);
    anchor(further);
    changes(lines);
    across();
    suites(first);
    if (!further.isEmpty()) {
      html.details(
          "Figures of " + Numbers.count(further.size(), "more benchmark"),
          false,
          () -> suites(further));
    }
    if (further.size() < lines.others().size()) {
      html.notes(List.of(THE_REST));
    }
  }

  /** Lets the tables link to suites that get a section. */
  private void anchor(List<Suite> suites) {
    suites.forEach(suite -> anchors.put(name(suite), "suite-" + (anchors.size() + 1)));
  }

  private String name(Suite suite) {
    return names.getOrDefault(suite.name(), suite.name());
  }

  private void changes(Shortlist lines) throws IOException {
    HtmlTable.write(html, Overview.changes(report, lines.shown(), style), anchors);
    if (!lines.others().isEmpty()) {
      html.details(
          lines.othersInWords(),
          false,
          () -> HtmlTable.write(html, Overview.changes(report, lines.others(), style), anchors));
    }
    Table screened = Coverage.table(report);
    if (!screened.isEmpty()) {
      html.details(Coverage.summary(report), false, () -> HtmlTable.write(html, screened));
    }
    if (report.suites().size() > 1) {
      html.notes(Explanations.of(report));
    }
  }

  /** Writes what follows the first table: the lists, and the charts that span suites. */
  private void across() throws IOException {
    ProfileSections.write(html, report, style);
    for (Findings.Section section : Findings.of(report)) {
      html.details(
          section.title() + ": " + section.count(),
          section.items().size() <= MOST_OPEN,
          () -> html.list(section.items()));
    }
    figures.write(figures.of(null));
    html.notes(charts.notices());
  }

  private void suites(List<Suite> suites) throws IOException {
    for (Suite suite : suites) {
      String name = name(suite);
      html.element("section", () -> suite(suite, name), "id", anchors.getOrDefault(name, ""));
    }
  }

  private void suite(Suite suite, String name) throws IOException {
    SuiteSection section = new SuiteSection(html, figures, report, suite, style);
    if (report.suites().size() == 1) {
      section.write(() -> {});
      return;
    }
    html.text("h2", name);
    html.text("p", Headlines.of(report, suite, style));
    boolean open = report.kind() == Report.Kind.RUN && report.suites().size() <= MOST_OPEN;
    html.details("Figures and charts", open, () -> section.write(() -> {}));
  }

  private void setup() throws IOException {
    html.text("h2", "How to read this, and how it was measured");
    html.list(Legend.of(report).stream().map(Text::of).toList());
    html.element(
        "dl",
        () -> {
          for (Conditions.Fact fact : Conditions.withSchedule(report)) {
            html.text("dt", fact.label());
            html.text("dd", fact.value());
          }
        });
  }
}

package dev.lockstep.reporters.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.model.Failure;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.chart.Chart;
import dev.lockstep.reporters.internal.chart.Charts;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Leaderboard;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.NextStep;
import dev.lockstep.reporters.internal.text.Outline;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.PairTables;
import dev.lockstep.reporters.internal.text.Profiles;
import dev.lockstep.reporters.internal.text.Shortlist;
import dev.lockstep.reporters.internal.text.Sides;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Table;
import dev.lockstep.reporters.internal.words.Text;
import dev.lockstep.reporters.internal.words.Tone;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The report as one page, with the verdict first. It loads nothing, and only flame graphs have
 * scripts.
 */
public final class HtmlReport extends Outline {
  /** With more suites than this, each starts folded. */
  private static final int MOST_OPEN = 8;

  /** The suites that are listed outside a fold. */
  private static final int MOST_ROWS = 40;

  /** The suites after those that still get a section, at about 5 kB each. */
  private static final int MOST_FURTHER = 160;

  private static final int MAIN_CHARTS = 2;
  private static final int PROFILE_ROWS = 10;

  private static final String THE_REST =
      "For all figures of the rest, see report.json or --reporter advanced.";

  /** Gives a chart's file, by drawing it or by reading one that was drawn. */
  public interface Images {
    byte[] png(Chart chart) throws IOException;
  }

  private final Charts charts;
  private final Html html;
  private final EmbeddedCharts figures;
  private final Map<String, String> names;
  private final Map<String, String> anchors = new HashMap<>();

  private HtmlReport(Report report, Style style, Charts charts, Images images, Writer out) {
    super(report, style);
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
    try (InputStream css =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      new HtmlReport(report, style, charts, images, writer)
          .page(new String(css.readAllBytes(), UTF_8));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    writer.flush();
  }

  private void page(String css) {
    html.trusted("<!DOCTYPE html>\n<html lang=\"en\">");
    html.element("head", () -> head(css));
    html.trusted("<body>");
    html.element("header", this::verdict);
    html.element("main", report.kind() == Report.Kind.COMPARE ? this::builds : this::run);
    html.element("footer", this::setup);
    html.trusted("</body>\n</html>\n");
  }

  private void head(String css) {
    html.empty("meta", "charset", "utf-8");
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
            + DifferentialFlames.policy(report, style);
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", policy);
    html.text("title", title());
    html.element("style", () -> html.trusted(css));
  }

  private String title() {
    return report.suites().size() == 1
        ? "Lockstep: " + String.join("", names.values())
        : report.kind() == Report.Kind.COMPARE
            ? "Lockstep: " + Sides.against(report)
            : "Lockstep report";
  }

  private void verdict() {
    html.text("h1", title());
    Headlines.of(report, style).forEach(headline -> html.text("p", headline));
    NextStep.of(report).ifPresent(next -> html.text("p", Text.of(next)));
    html.list(Changes.revisionsInWords(report).stream().map(Text::of).toList());
  }

  private void run() {
    List<Suite> all = report.suites();
    if (hasOneRanking()) {
      across(List.of());
      details(all.get(0));
      return;
    }
    int inFull = Math.min(all.size(), MOST_ROWS + MOST_FURTHER);
    List<Suite> rest = all.subList(inFull, all.size());
    across(all);
    all.subList(0, inFull).forEach(this::section);
    if (!rest.isEmpty()) {
      html.fold(
          "Rankings of " + Numbers.count(rest.size(), "more suite"),
          () -> rest.forEach(this::onlyRanking));
      html.note(THE_REST);
    }
  }

  private void builds() {
    Shortlist lines = Shortlist.of(report, MOST_ROWS);
    List<Suite> first = lines.shown().stream().map(Overview.Line::suite).toList();
    List<Suite> further =
        lines.others().stream().limit(MOST_FURTHER).map(Overview.Line::suite).toList();
    across(Stream.concat(first.stream(), further.stream()).toList());
    first.forEach(this::section);
    if (!further.isEmpty()) {
      html.fold(
          "Figures of " + Numbers.count(further.size(), "more benchmark"),
          () -> further.forEach(this::section));
    }
    if (further.size() < lines.others().size()) {
      html.note(THE_REST);
    }
  }

  /** Writes the summary, which links to the given suites, and the charts that span suites. */
  private void across(List<Suite> linked) {
    linked.forEach(suite -> anchors.put(name(suite), "suite-" + (anchors.size() + 1)));
    summary(MOST_ROWS);
    figures.write(figures.of(null));
    charts.notices().forEach(html::note);
  }

  private String name(Suite suite) {
    return names.getOrDefault(suite.name(), suite.name());
  }

  private void onlyRanking(Suite suite) {
    html.text("h2", name(suite), "id", anchors.getOrDefault(name(suite), ""));
    unlinked(Leaderboard.of(report, suite, style));
  }

  private void section(Suite suite) {
    html.element("section", () -> suite(suite), "id", anchors.getOrDefault(name(suite), ""));
  }

  private void suite(Suite suite) {
    if (report.suites().size() == 1) {
      inFull(suite);
      return;
    }
    html.text("h2", name(suite));
    html.text("p", Headlines.of(report, suite, style));
    boolean open = report.kind() == Report.Kind.RUN && report.suites().size() <= MOST_OPEN;
    html.details("Figures and charts", open, () -> inFull(suite));
  }

  private void inFull(Suite suite) {
    unlinked(Leaderboard.of(report, suite, style));
    Explanations.of(report, suite).forEach(html::note);
    details(suite);
  }

  /** Writes what follows a suite's ranking: the main charts, then the rest folded. */
  private void details(Suite suite) {
    List<Chart> own = figures.of(suite.name());
    int shown = report.suites().size() == 1 ? own.size() : Math.min(MAIN_CHARTS, own.size());
    figures.write(own.subList(0, shown));
    if (shown < own.size()) {
      html.fold("More charts", () -> figures.write(own.subList(shown, own.size())));
    }
    Details details = Details.of(report, suite, style);
    Table verdicts = PairTables.verdicts(report, suite, style);
    folded(
        "Comparisons",
        List.of(verdicts, details.pairs(), PairTables.matrix(suite))
            .subList(0, Sides.areMany(report) ? 2 : 3));
    folded(
        "Statistics",
        Stream.concat(details.statistics().stream(), Stream.of(details.percentiles())).toList());
    folded("Secondary metrics", List.of(details.secondary()));
    Changes.classes(suite).ifPresent(html::note);
    if (report.suites().size() > 1) {
      html.list(
          suite.warnings().stream().map(w -> new Text(Findings.line(w), Tone.DOUBT)).toList());
    }
    for (Failure failure : suite.failures()) {
      String message =
          failure.message().lines().map(Names::plain).collect(Collectors.joining("\n"));
      html.fold("Why " + Names.plain(failure.name()) + " failed", () -> html.text("pre", message));
    }
    html.note(Overhead.of(suite, style));
    html.note(suite.name() + ": " + Conditions.schedule(suite) + ".");
  }

  private void folded(String summary, List<Table> tables) {
    if (!tables.stream().allMatch(Table::isEmpty)) {
      html.fold(summary, () -> tables.forEach(this::unlinked));
    }
  }

  /** A function may have the name of a suite, and must not link to that. */
  private void unlinked(Table table) {
    html.table(table, Map.of());
  }

  private void setup() {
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

  @Override
  protected void table(Table table) {
    html.table(table, anchors);
  }

  @Override
  protected void rest(String summary, Table rows) {
    html.fold(summary, () -> table(rows));
  }

  @Override
  protected void screened(String summary, Table rows) {
    folded(summary, List.of(rows));
  }

  /** Left out where the sections of the suites say the same. */
  @Override
  protected void explanations(List<String> notes) {
    if (report.kind() == Report.Kind.COMPARE ? report.suites().size() > 1 : hasOneRanking()) {
      notes.forEach(html::note);
    }
  }

  @Override
  protected void profile(Profiles profile) {
    html.element("section", () -> profileSection(profile));
  }

  private void profileSection(Profiles profile) {
    html.text("h2", Names.plain(profile.title()));
    profile.findings().forEach(finding -> html.text("p", finding));
    profile.tables(PROFILE_ROWS).forEach(this::unlinked);
    DifferentialFlames flames = new DifferentialFlames(profile);
    if (flames.exists()) {
      flames.write(html);
    }
    List<String> files = profile.profile().recordings();
    if (!files.isEmpty()) {
      html.note("The run's recordings are " + Names.list(files, files.size()) + ".");
    }
  }

  @Override
  protected void findings(Findings.Section section) {
    html.details(
        section.title() + ": " + section.count(),
        section.items().size() <= MOST_OPEN,
        () -> html.list(section.items()));
  }
}

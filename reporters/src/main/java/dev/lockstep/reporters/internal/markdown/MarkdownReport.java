package dev.lockstep.reporters.internal.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Conditions.Fact;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Leaderboard;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.NextStep;
import dev.lockstep.reporters.internal.text.Outline;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.Profiles;
import dev.lockstep.reporters.internal.words.Names;
import dev.lockstep.reporters.internal.words.Numbers;
import dev.lockstep.reporters.internal.words.Table;
import dev.lockstep.reporters.internal.words.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes {@code report.md}: the verdict first, and the details folded. */
public final class MarkdownReport extends Outline {
  /** GitHub takes 65,536 characters in a comment. The rest is left for the user's own words. */
  private static final int LIMIT = 63_000;

  private static final int UNFOLDED_ROWS = 25;
  private static final int UNFOLDED_ITEMS = 10;
  private static final int MOST_MATRIX_FUNCTIONS = 12;
  private static final int PROFILE_ROWS = 4;

  private final List<Block> blocks = new ArrayList<>();

  /** The folds that close the summary. */
  private final List<Block> folds = new ArrayList<>();

  private MarkdownReport(Report report, Style style) {
    super(report, style);
  }

  /** Writes the report in UTF-8. The stream stays open. */
  public static void write(Report report, Style style, OutputStream out) throws IOException {
    out.write(new MarkdownReport(report, style).document().getBytes(UTF_8));
    out.flush();
  }

  private String document() {
    blocks.add(
        Block.paragraphs(
            Stream.concat(
                Headlines.of(report, style).stream().map(t -> Markup.bold(t.text())),
                NextStep.of(report).map(Markup::escape).stream())));
    blocks.add(Block.list(Changes.revisionsInWords(report)));
    summary(UNFOLDED_ROWS);
    blocks.addAll(folds);
    blocks.add(Block.list(Legend.of(report)).folded("How to read this"));
    List<String> setup = Conditions.withSchedule(report).stream().map(Fact::inWords).toList();
    blocks.add(Block.list(setup).folded("Setup"));
    StringBuilder document = new StringBuilder("## Benchmark results\n\n");
    document.append(Block.render(blocks, LIMIT));
    List<Suite> suites = Overview.suites(report);
    int shown = 0;
    for (Suite suite : suites) {
      String fold = Markup.fold(Names.shorten(suite.name(), 200));
      int room = LIMIT - document.length() - fold.length();
      List<Block> details = details(suite);
      boolean fits = details.stream().mapToInt(Block::length).sum() <= room;
      // A huge suite is cut to fit, but only where enough of it would be left.
      if (!fits && (shown > 0 || room < LIMIT / 2)) {
        break;
      }
      document.append(fold).append(Block.render(details, room)).append(Markup.END_OF_FOLD);
      shown++;
    }
    if (shown < suites.size()) {
      String rest = Numbers.count(suites.size() - shown, "suite");
      document.append("The details of " + rest + " did not fit here: see report.html.");
    }
    return document.toString().stripTrailing() + "\n";
  }

  private List<Block> details(Suite suite) {
    List<Table> tables = new ArrayList<>();
    if (!hasOneRanking()) {
      tables.add(Leaderboard.of(report, suite, style));
    }
    int functions = suite.functions().size();
    tables.addAll(
        Details.of(report, suite, style).all(functions > 2 && functions <= MOST_MATRIX_FUNCTIONS));
    List<Block> details = new ArrayList<>();
    tables.forEach(table -> details.add(Block.table(table).titled(table.title())));
    details.add(Block.list(List.of(Overhead.of(suite, style), Conditions.schedule(suite))));
    return details;
  }

  @Override
  protected void table(Table table) {
    blocks.add(Block.table(table));
  }

  @Override
  protected void rest(String summary, Table rows) {
    blocks.add(Block.table(rows).folded(summary));
  }

  @Override
  protected void screened(String summary, Table rows) {
    folds.add(Block.table(rows).folded(summary));
  }

  @Override
  protected void explanations(List<String> notes) {
    blocks.add(Block.list(notes));
  }

  @Override
  protected void profile(Profiles profile) {
    blocks.add(
        Block.list(profile.findings().stream().map(Text::text).toList()).titled(profile.title()));
    profile.tables(PROFILE_ROWS).forEach(this::table);
  }

  @Override
  protected void findings(Findings.Section section) {
    List<String> items = section.items().stream().map(Text::text).toList();
    int first = Math.min(UNFOLDED_ITEMS, items.size());
    blocks.add(Block.list(items.subList(0, first)).titled(section.title()));
    blocks.add(
        Block.list(items.subList(first, items.size()))
            .folded((items.size() - first) + " more, of " + section.count()));
  }
}

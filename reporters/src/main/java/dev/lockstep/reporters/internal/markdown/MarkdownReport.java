package dev.lockstep.reporters.internal.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.Style;
import dev.lockstep.reporters.internal.text.Changes;
import dev.lockstep.reporters.internal.text.Conditions;
import dev.lockstep.reporters.internal.text.Coverage;
import dev.lockstep.reporters.internal.text.Details;
import dev.lockstep.reporters.internal.text.Explanations;
import dev.lockstep.reporters.internal.text.Findings;
import dev.lockstep.reporters.internal.text.FunctionTables;
import dev.lockstep.reporters.internal.text.Headlines;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Names;
import dev.lockstep.reporters.internal.text.Numbers;
import dev.lockstep.reporters.internal.text.Overhead;
import dev.lockstep.reporters.internal.text.Overview;
import dev.lockstep.reporters.internal.text.Shortlist;
import dev.lockstep.reporters.internal.text.Table;
import dev.lockstep.reporters.internal.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Writes {@code report.md}: the verdict first, and the details folded. */
public final class MarkdownReport {
  /** GitHub takes 65,536 characters in a comment. The rest is left for the user's own words. */
  private static final int LIMIT = 63_000;

  private static final int UNFOLDED_ROWS = 25;
  private static final int UNFOLDED_ITEMS = 10;
  private static final int MOST_MATRIX_FUNCTIONS = 12;

  private MarkdownReport() {}

  /** Writes the report in UTF-8. The stream stays open. */
  public static void write(Report report, Style style, OutputStream out) throws IOException {
    StringBuilder document = new StringBuilder("## Benchmark results\n\n");
    document.append(Block.render(summary(report, style), LIMIT));
    List<Suite> suites = Overview.suites(report);
    int shown = 0;
    for (Suite suite : suites) {
      String fold = Markup.fold(Names.shorten(suite.name(), 200));
      int room = LIMIT - document.length() - fold.length();
      List<Block> details = details(report, suite, style);
      boolean fits = details.stream().mapToInt(Block::length).sum() <= room;
      // A huge suite is cut to fit, but only where enough of it would be left.
      if (!fits && (shown > 0 || room < LIMIT / 2)) {
        break;
      }
      document.append(fold).append(Block.render(details, room)).append(Markup.endOfFold());
      shown++;
    }
    if (shown < suites.size()) {
      String rest = Numbers.count(suites.size() - shown, "suite");
      document.append("The details of " + rest + " did not fit here: see report.html.");
    }
    out.write((document.toString().stripTrailing() + "\n").getBytes(UTF_8));
    out.flush();
  }

  private static List<Block> summary(Report report, Style style) {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        Block.paragraphs(Headlines.of(report, style).stream().map(t -> Markup.bold(t.text()))));
    blocks.add(Block.list(Changes.revisionsInWords(report).stream()));
    if (hasOneRanking(report)) {
      blocks.add(Block.table(FunctionTables.leaderboard(report, report.suites().get(0), style)));
    } else if (report.kind() == Report.Kind.RUN) {
      Block suites = Block.table(Overview.winners(report, style));
      blocks.add(suites.slice(0, UNFOLDED_ROWS));
      blocks.add(rest(suites, UNFOLDED_ROWS, count -> Numbers.count(count, "more suite")));
    } else {
      Shortlist lines = Shortlist.of(report, UNFOLDED_ROWS);
      blocks.add(Block.table(Overview.changes(report, lines.shown(), style)));
      blocks.add(
          Block.table(Overview.changes(report, lines.others(), style))
              .folded(lines.othersInWords()));
    }
    blocks.add(
        Block.list(
            (hasOneRanking(report)
                    ? Explanations.of(report, report.suites().get(0))
                    : Explanations.of(report))
                .stream()));
    blocks.addAll(ProfileBlocks.of(report, style));
    for (Findings.Section section : Findings.of(report)) {
      Block items = Block.list(section.items().stream().map(Text::text));
      blocks.add(items.slice(0, UNFOLDED_ITEMS).titled(section.title()));
      blocks.add(rest(items, UNFOLDED_ITEMS, count -> count + " more, of " + section.count()));
    }
    blocks.add(Block.table(Coverage.table(report)).folded(Coverage.summary(report)));
    blocks.add(Block.list(Legend.of(report).stream()).folded("How to read this"));
    blocks.add(
        Block.list(
                Conditions.withSchedule(report).stream()
                    .map(fact -> fact.label() + ": " + fact.value()))
            .folded("Setup"));
    return blocks;
  }

  /** Folds the lines after the first few, under a summary of their count. */
  private static Block rest(Block block, int first, IntFunction<String> summary) {
    Block rest = block.slice(first, Integer.MAX_VALUE);
    return rest.folded(summary.apply(rest.lines().size()));
  }

  private static List<Block> details(Report report, Suite suite, Style style) {
    List<Table> tables = new ArrayList<>();
    if (!hasOneRanking(report)) {
      tables.add(FunctionTables.leaderboard(report, suite, style));
    }
    int functions = suite.functions().size();
    tables.addAll(
        Details.of(report, suite, style).all(functions > 2 && functions <= MOST_MATRIX_FUNCTIONS));
    List<Block> blocks = new ArrayList<>();
    tables.forEach(table -> blocks.add(Block.table(table).titled(table.title())));
    blocks.add(Block.list(Stream.of(Overhead.of(suite, style), Conditions.schedule(suite))));
    return blocks;
  }

  private static boolean hasOneRanking(Report report) {
    return report.kind() == Report.Kind.RUN && report.suites().size() == 1;
  }
}

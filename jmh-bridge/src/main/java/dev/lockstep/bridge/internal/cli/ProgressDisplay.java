package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.internal.verdict.SoFar;
import dev.lockstep.bridge.internal.machine.Terminal;
import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.schedule.RunProgress;
import dev.lockstep.reporters.internal.document.Effect;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows progress on standard error: a bar in a terminal, and a line now and then in a log. */
final class ProgressDisplay implements Consumer<RunProgress>, AutoCloseable {
  private static final Duration REDRAW = Duration.ofMillis(500);
  private static final Duration LOG_LINE = Duration.ofSeconds(5);
  private static final int BAR = 20;
  private static final int LONGEST_FUNCTION = 16;

  private final Terminal terminal;
  private @Nullable RunProgress shown;

  ProgressDisplay(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(RunProgress progress) {
    RunProgress before = shown;
    if (!progress.remark().isEmpty()
        && (before == null || !progress.remark().equals(before.remark()))) {
      close();
      terminal.notice(progress.suite() + ": " + progress.remark());
    } else if (before != null
        && before.stage() == progress.stage()
        && (before.checking() || !progress.checking())
        && (before.suite().equals(progress.suite()) || isBrief(progress))) {
      Duration since = progress.elapsed().minus(before.elapsed());
      if (terminal.redraws()
          ? since.compareTo(REDRAW) < 0
          : since.compareTo(LOG_LINE) < 0
              || (before.suite().equals(progress.suite())
                  && before.rounds() == progress.rounds())) {
        return;
      }
    }
    shown = progress;
    String name = Names.plain(progress.suite());
    String place =
        progress.stage().name().toLowerCase(Locale.ROOT)
            + " "
            + progress.suiteNumber()
            + "/"
            + progress.suiteCount();
    String round =
        progress.checking() ? "checking the schedule" : "round " + (progress.rounds() + 1);
    String state =
        place
            + (isBrief(progress) ? ", about " : ", " + round + ", up to ")
            + Forecast.time(progress.left().toNanos())
            + " left";
    String figure = figure(progress.soFar());
    String soFar = figure.isEmpty() ? "" : " " + figure;
    if (terminal.redraws()) {
      int filled =
          (int)
              (BAR
                  * progress.elapsed().toMillis()
                  / Math.max(1, progress.elapsed().plus(progress.left()).toMillis()));
      String bar = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ";
      String brief = Names.withoutPackage(name);
      // The figure is what a narrow terminal keeps.
      List<String> forms =
          figure.isEmpty()
              ? List.of(bar + state + ": " + brief, state + ": " + brief)
              : List.of(
                  bar + state + ": " + brief + soFar,
                  state + ": " + brief + soFar,
                  state + ":" + soFar,
                  round + ":" + soFar,
                  figure);
      terminal.redraw(
          forms.stream()
              .filter(form -> form.length() < terminal.columns())
              .findFirst()
              .orElse(forms.get(forms.size() - 1)));
    } else {
      terminal.err().println(state + ": " + name + soFar);
    }
    terminal.err().flush();
  }

  @Override
  public void close() {
    if (shown != null && terminal.redraws()) {
      terminal.redraw("");
    }
  }

  private static String figure(@Nullable SoFar soFar) {
    if (soFar == null) {
      return "";
    }
    String figure = Effect.percent(soFar.ratio(), soFar.interval()).around("").replace("×", "x");
    return Names.plain(Names.shorten(soFar.a(), LONGEST_FUNCTION)) + " " + figure + " provisional";
  }

  /** Returns whether the stage spends only a moment on each suite. */
  private static boolean isBrief(RunProgress progress) {
    return progress.stage() == RunProgress.Stage.TRACE
        || progress.stage() == RunProgress.Stage.SCREEN;
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.plan.Forecast;
import dev.lockstep.bridge.internal.run.Terminal;
import dev.lockstep.bridge.internal.schedule.RunProgress;
import dev.lockstep.reporters.internal.words.Names;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows progress on standard error: a bar in a terminal, and a line now and then in a log. */
final class ProgressDisplay implements Consumer<RunProgress>, AutoCloseable {
  private static final Duration REDRAW = Duration.ofMillis(500);
  private static final Duration LOG_LINE = Duration.ofSeconds(5);
  private static final int BAR = 20;

  /** A narrower terminal has no room for the bar. */
  private static final int WIDE = 80;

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
    String state =
        progress.stage().name().toLowerCase(Locale.ROOT)
            + " "
            + progress.suiteNumber()
            + "/"
            + progress.suiteCount()
            + (isBrief(progress) ? ", about " : ", round " + (progress.rounds() + 1) + ", up to ")
            + Forecast.time(progress.left())
            + " left: ";
    if (terminal.redraws()) {
      int filled =
          (int)
              (BAR
                  * progress.elapsed().toMillis()
                  / Math.max(1, progress.elapsed().plus(progress.left()).toMillis()));
      terminal.redraw(
          (terminal.columns() < WIDE
                  ? ""
                  : "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] ")
              + state
              + Names.withoutPackage(name));
    } else {
      terminal.err().println(state + name);
    }
    terminal.err().flush();
  }

  @Override
  public void close() {
    if (shown != null && terminal.redraws()) {
      terminal.redraw("");
    }
  }

  /** Returns whether the stage spends only a moment on each suite. */
  private static boolean isBrief(RunProgress progress) {
    return progress.stage() == RunProgress.Stage.TRACE
        || progress.stage() == RunProgress.Stage.SCREEN;
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.model.Outcome;
import dev.lockstep.bridge.internal.machine.Terminal;

/** The entry point of {@code lockstep.jar}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Terminal terminal = Terminal.system();
    Signals.exitWith(
        cancellation -> {
          int status = Cli.execute(args, terminal, cancellation);
          if (!terminal.hasLostOutput()) {
            return status;
          }
          terminal.notice(
              "Cannot write to standard output. Free some space, or send it elsewhere.");
          return Outcome.NOT_JUDGED;
        });
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.bridge.internal.run.Terminal;

/** The entry point of {@code lockstep.jar}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Signals.exitWith(cancellation -> Cli.execute(args, Terminal.system(), cancellation));
  }
}

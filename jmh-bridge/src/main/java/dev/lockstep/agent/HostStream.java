package dev.lockstep.agent;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * JMH sends what a benchmark prints to the host's own standard streams, on threads that the fork's
 * runner has started. This hands it to that fork's output.
 */
final class HostStream extends OutputStream {
  private static final ThreadLocal<ForkOutput> FORK = new InheritableThreadLocal<>();

  private final OutputStream own;

  private HostStream(OutputStream own) {
    this.own = own;
  }

  static void install() {
    System.setOut(new PrintStream(new HostStream(System.out)));
    System.setErr(new PrintStream(new HostStream(System.err)));
  }

  /** Sends what this thread prints, and the threads that it starts, to {@code output}. */
  static void divertTo(ForkOutput output) {
    FORK.set(output);
  }

  @Override
  public void write(int b) throws IOException {
    target().write(b);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    target().write(bytes, offset, length);
  }

  private OutputStream target() {
    ForkOutput output = FORK.get();
    return output == null ? own : output;
  }
}

package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.round.Member;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.function.UnaryOperator;

/** A JVM with the flags of a fork, which runs benchmarks untimed with probes in their classes. */
public final class TracingHost implements AutoCloseable {
  private final Host host;
  private final Cancellation cancellation;
  private boolean greeted;

  TracingHost(Host host, Cancellation cancellation) {
    this.host = host;
    this.cancellation = cancellation;
  }

  /**
   * Runs one iteration of a benchmark.
   *
   * @param probes rewrites a class
   * @throws InterruptedIOException if it takes longer than {@code mostNanos}
   * @throws IOException if the JVM ends
   */
  public Message.Traced trace(
      Plan plan, ForkSpec fork, long nanos, long mostNanos, UnaryOperator<Message.ClassFile> probes)
      throws IOException {
    long end = cancellation.awakeNanos() + mostNanos;
    if (!greeted) {
      host.awaitAnswer(() -> cancellation.awakeNanos() > end);
      greeted = true;
    }
    Member member = Member.unscored("", fork, nanos);
    Message.Trace order = new Message.Trace();
    order.fork = Orders.launch("", member.with(new Member.Turns(1, nanos)), 0, plan);
    fork.side().classPath().entries().forEach(entry -> order.classPath.add(entry.toString()));
    host.send(order);
    while (true) {
      Message answer = host.awaitAnswer(() -> cancellation.awakeNanos() > end);
      if (answer instanceof Message.Traced traced) {
        return traced;
      }
      host.send(probes.apply((Message.ClassFile) answer));
    }
  }

  @Override
  public void close() {
    host.close();
  }
}

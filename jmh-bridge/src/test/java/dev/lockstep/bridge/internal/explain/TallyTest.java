package dev.lockstep.bridge.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import dev.lockstep.bridge.internal.explain.Stacks.Stack;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static final long TURN = 1000;
  private static final Frame METHOD = new Frame("B.run", false, false);
  private static final Stack STACK = new Stack(Stacks.Doing.BENCHMARK, List.of(METHOD));

  private final Tally tally = new Tally();

  @Test
  void ticksWithoutASampleAreNotGivenToTheMethodsThatHaveOne() {
    times(100, () -> tally.bystander(1));
    times(30, () -> tally.running(STACK));
    expect(1, 0.3, METHOD);
    expect(1, 0.7, Frame.UNSAMPLED);
    expect(2, 0.15, METHOD);
  }

  @Test
  void aFixtureIsNoPartOfTheTimeButTheHarnessIs() {
    times(100, () -> tally.bystander(1));
    times(50, () -> tally.running(Stack.UNTIMED));
    times(10, () -> tally.running(Stack.HARNESS));
    times(40, () -> tally.running(STACK));
    expect(1, 0.8, METHOD);
    expect(1, 0, Frame.UNSAMPLED);
  }

  @Test
  void aThreadInNativeCodeSharesItsTicksWithOthersThere() {
    times(30, () -> tally.bystander(1));
    times(30, () -> tally.bystander(2));
    times(30, () -> tally.inNative(STACK));
    expect(1, 1, METHOD);
  }

  @Test
  void pausesAndWaitsCountByTheirLength() {
    tally.paused(200);
    tally.waited(STACK, 500);
    times(80, () -> tally.bystander(1));
    times(40, () -> tally.running(STACK));
    expect(1, 0.2, Frame.COLLECTION);
    expect(1, 0.4, METHOD, Frame.WAITING);
    expect(1, 0.4, METHOD);
  }

  private void expect(int threads, double share, Frame... stack) {
    Map<List<Frame>, Double> shares = tally.slice(TURN, threads).shares();
    assertThat(shares.get(List.of(stack))).isCloseTo(share, within(1e-9));
  }

  private static void times(int count, Runnable event) {
    IntStream.range(0, count).forEach(unused -> event.run());
  }
}

package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Link;
import dev.lockstep.agent.Message;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.bridge.internal.machine.ProcessWatch;
import dev.lockstep.bridge.internal.machine.Processes;
import dev.lockstep.bridge.internal.machine.ReadFiles;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Warmup;
import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.round.Iteration;
import dev.lockstep.bridge.internal.round.Member;
import dev.lockstep.bridge.internal.round.Readings;
import java.io.File;
import java.io.IOException;
import java.io.ObjectStreamException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real fork, seen from the coordinator. It enforces the timeout, which JMH would count from
 * before the wait.
 */
final class RemoteFork implements Fork {
  private static final long SECOND = 1_000_000_000;

  /** How long a benchmark may ignore interrupts before its JVM is ended. */
  private static final long GRACE = 3 * SECOND;

  /**
   * The least time that a JVM gets to start or to stop, however short the timeout of an iteration.
   */
  private static final long START_OR_STOP = 120 * SECOND;

  /**
   * A setup that uses no CPU for this long is taken to wait for something that another fork holds.
   */
  private static final long BLOCKED = 10 * SECOND;

  /** The most that a warming fork leaves its CPU to its compiler after an iteration. */
  private static final long COMPILER_WAIT = 60_000_000;

  /** How often the files of a fork are looked at, while it is on probation and warms up. */
  private static final long FILE_LOOK = 5_000_000;

  private final Instant launched = Instant.now();
  private final Member member;
  private final Host host;
  private final Switchboard switchboard;
  private final Cancellation cancellation;
  private final Watchdog watchdog;
  private final String id;
  private final boolean logged;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
  private volatile @Nullable Link link;
  private volatile @Nullable ProcessHandle process;
  private @Nullable ProcessWatch watch;
  private @Nullable ReadFiles files;
  private Set<File> writtenFiles = Set.of();

  /** What the benchmark has started. Once the fork has gone, nothing else leads to them. */
  private volatile List<ProcessHandle> children = List.of();

  private ActivityMeter meter = new ActivityMeter(null);
  private Next next = Next.WARMUP;
  private int turns;
  private int trials;
  private long trialNanos;
  private long plannedNanos;
  private double operations;
  private double measuredNanos;
  private long processCpuNanos;
  private boolean hurried;
  private boolean interrupted;
  private volatile boolean ended;

  RemoteFork(
      Member member,
      long layoutSeed,
      Plan plan,
      Host host,
      Switchboard switchboard,
      Cancellation cancellation,
      @Nullable Consumer<String> log,
      Watchdog watchdog) {
    this.watchdog = watchdog;
    logged = log != null;
    this.member = member;
    trialNanos = member.turns().timeNanos();
    this.host = host;
    this.switchboard = switchboard;
    this.cancellation = cancellation;
    id = switchboard.expect(this::serve);
    try {
      // The output is logged even if nobody waits for the fork any more, as after a timeout.
      host.launch(
          Orders.launch(id, member, layoutSeed, plan),
          end -> {
            if (log != null) {
              log.accept(member.fork().secrets().from(end.log));
            }
            inbox.add(end);
          });
    } catch (IOException e) {
      inbox.add(failed(host.lastWords()));
    }
  }

  Optional<ProcessWatch> watch() {
    return Optional.ofNullable(watch);
  }

  @Override
  public Jvm awaitStart() throws ForkFailure {
    Message.Waiting waiting =
        awaitTurnstile(Math.max(START_OR_STOP, member.fork().timeoutNanos()), "start");
    ProcessHandle known = process;
    watch = known == null ? null : new ProcessWatch(known);
    files = known == null || !member.onProbation() ? null : new ReadFiles(known, launched);
    meter = new ActivityMeter(watch);
    meter.atTurnstile(waiting, true);
    return Results.jvm(Objects.requireNonNull(waiting.platform), member.fork());
  }

  @Override
  public Next next() {
    return next;
  }

  @Override
  public Iteration turn(Cue cue, long nextNanos) throws ForkFailure {
    boolean warmingUp = next == Next.WARMUP;
    if (!warmingUp) {
      meter.leavingTurnstile();
      processCpuNanos -= trials == 0 ? cpuNanos() : 0;
      trials++;
    }
    turns++;
    interrupted = false;
    // JMH lets an iteration run its time, and interrupts only after that.
    long length = warmingUp ? member.warmup().timeNanos() : trialNanos;
    trialNanos = nextNanos > 0 ? nextNanos : trialNanos;
    plannedNanos = length;
    hurried |= cue == Cue.HURRY;
    long start = System.nanoTime();
    send(
        switch (cue) {
          case GO -> Message.Signal.GO;

          case END_WARMUP -> Message.Signal.END_WARMUP;
          case HURRY -> Message.Signal.HURRY;
        },
        nextNanos);
    Message.Waiting waiting =
        awaitTurnstile(
            Math.max(member.fork().timeoutNanos(), length + SECOND / 10), "finish an iteration");
    if (warmingUp && watch != null && member.warmup() instanceof Warmup.UntilSteady) {
      watch.awaitCompilers(COMPILER_WAIT);
    }
    long wall = System.nanoTime() - start;
    if (turns == 1 && watch != null) {
      watch.findWorkers(member.fork().benchmark());
      findChildren();
    }
    if (files != null && trials == 1) {
      // The teardown may delete them.
      writtenFiles = files.written();
    }
    Iteration iteration =
        Results.iteration(
            waiting,
            member.fork(),
            warmingUp,
            wall,
            interrupted,
            meter.atTurnstile(waiting, warmingUp));
    if (!warmingUp) {
      operations += (double) iteration.operations();
      measuredNanos += iteration.nanosPerOp() * (double) iteration.operations();
    }
    return iteration;
  }

  @Override
  public void release() {
    processCpuNanos += cpuNanos();
    findChildren();
    send(Message.Signal.RELEASE, 0);
  }

  private void findChildren() {
    ProcessHandle known = process;
    children =
        known == null ? List.of() : Stream.concat(children.stream(), known.descendants()).toList();
  }

  private void killChildren() {
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private long cpuNanos() {
    return watch == null ? 0 : watch.cpuNanos();
  }

  @Override
  public Readings awaitEnd() throws ForkFailure {
    long timeout = Math.max(START_OR_STOP, member.fork().timeoutNanos());
    Message last = await(timeout, "shut down");
    double cpuNanos = Double.NaN;
    if (last instanceof Message.Worked worked) {
      // Fixtures and JMH's waits run on the benchmark's threads too, but are outside the score.
      double most =
          measuredNanos * (member.fork().mode() == Mode.THROUGHPUT ? member.fork().threads() : 1);
      long others =
          Math.max(worked.otherNanos, Math.max(0, processCpuNanos) - worked.notHelpersNanos);
      cpuNanos = (Math.min(most, (double) worked.benchmarkNanos) + (double) others) / operations;
      last = await(timeout, "shut down");
    }
    return Results.readings((Message.Ended) last, member.fork(), cpuNanos);
  }

  @Override
  public long residentBytes() {
    return meter.residentBytes();
  }

  @Override
  public Set<File> writtenFiles() {
    return writtenFiles;
  }

  @Override
  public void kill() {
    if (ended) {
      return;
    }
    ended = true;
    // A fork that finds itself turned away, or its connection closed, halts.
    switchboard.forget(id);
    ProcessHandle known = process;
    if (known != null) {
      Processes.killTree(known);
    }
    killChildren();
    Link connected = link;
    if (connected != null) {
      connected.close();
    }
  }

  private Message.Waiting awaitTurnstile(long timeoutNanos, String task) throws ForkFailure {
    if (!(await(timeoutNanos, task) instanceof Message.Waiting waiting)) {
      throw new ForkFailure(
          Diagnoses.ofEnd(
              "The JVM ended before the benchmark had finished, with exit code 0", logged),
          ForkFailure.Blame.ITSELF);
    }
    next = waiting.endIsNext ? Next.END : waiting.warmupIsNext ? Next.WARMUP : Next.MEASUREMENT;
    return waiting;
  }

  private Message await(long timeoutNanos, String task) throws ForkFailure {
    long start = cancellation.awakeNanos();
    long called = start;
    long lastWorked = start;
    long cpu = 0;
    while (true) {
      Message message = poll();
      if (message != null && !(message instanceof Message.SettingUp)) {
        watchdog.answered(member.fork(), cancellation.awakeNanos() - called);
        return message instanceof Message.Ended end ? ended(end) : message;
      }
      long now = cancellation.awakeNanos();
      if (message != null && now - called < START_OR_STOP) {
        // The setup of the trial counts as the fork's start, not as its first iteration.
        start = now;
        interrupted = false;
      }
      if (!host.isAlive()) {
        throw failure(host.lastWords(), ForkFailure.Blame.ITSELF);
      }
      ProcessHandle known = process;
      if (known != null && !children.isEmpty() && !known.isAlive()) {
        // JMH waits until nobody holds the fork's output open.
        killChildren();
      }
      if (watchdog.givesUp(member.fork(), now - called, plannedNanos)) {
        throw failure(
            "Ended: --total-budget ran out while the fork had failed to %s for %s s."
                    .formatted(task, (now - called) / SECOND)
                + stack(),
            ForkFailure.Blame.BUDGET);
      }
      if (now - start - GRACE > timeoutNanos) {
        throw failure(
            "Timed out: the fork did not %s within %s ms and ignored interrupts, so its JVM was ended. If it needs longer, raise -to."
                    .formatted(task, TimeUnit.NANOSECONDS.toMillis(timeoutNanos))
                + stack(),
            ForkFailure.Blame.ITSELF);
      }
      if (message == null && now - start > timeoutNanos) {
        interrupted = true;
        send(Message.Signal.INTERRUPT, 0);
      }
      if (member.onProbation() && turns == 1 && watch != null) {
        // An idle JVM still ticks, by about 1 ms a second.
        if (watch.cpuNanos() - cpu > SECOND / 10 || cpu == 0) {
          cpu = watch.cpuNanos();
          lastWorked = now;
        } else if (now - lastWorked - member.warmup().timeNanos() - member.turns().timeNanos()
            > BLOCKED) {
          throw failure(
              "Its setup waited for " + BLOCKED / SECOND + " s without using the CPU",
              ForkFailure.Blame.OTHER_FORKS);
        }
      }
    }
  }

  private @Nullable Message poll() {
    // A fork that has no warm-up runs its setup in its first trial.
    if (files == null || (trials > 0 && turns > 1)) {
      return cancellation.poll(inbox);
    }
    Message message = cancellation.poll(inbox, FILE_LOOK);
    files.look();
    return message;
  }

  /** Asks a fork that is about to be ended where its benchmark is. */
  private String stack() {
    send(Message.Signal.STACK, 0);
    long start = System.nanoTime();
    while (link != null && System.nanoTime() - start < SECOND) {
      if (cancellation.poll(inbox) instanceof Message.Stack stack) {
        return Diagnoses.ofStack(stack.frames);
      }
    }
    return "";
  }

  private Message ended(Message.Ended message) throws ForkFailure {
    if (message.failure != null) {
      boolean nearFixtures =
          turns > 0 && (trials == 0 || turns == 1 || hurried || trials == member.turns().most());
      String prefix =
          interrupted
              ? "Timed out after "
                  + TimeUnit.NANOSECONDS.toMillis(member.fork().timeoutNanos())
                  + " ms (-to) and was interrupted: "
              : "";
      throw failure(
          Diagnoses.ofEnd(prefix + message.failure, logged),
          nearFixtures && !interrupted ? ForkFailure.Blame.OTHER_FORKS : ForkFailure.Blame.ITSELF);
    }
    killChildren();
    ended = true;
    return message;
  }

  private ForkFailure failure(String text, ForkFailure.Blame blame) {
    kill();
    cancellation.checkAfterDeath();
    return new ForkFailure(Diagnoses.ofLimit(member.fork().secrets().from(text)), blame);
  }

  private void send(Message.Signal signal, long nextNanos) {
    Link connected = link;
    try {
      if (connected != null) {
        connected.signal(signal, nextNanos);
      }
    } catch (IOException ignored) {
      // The fork has gone, and the host will say why.
    }
  }

  private void serve(Message.Hello hello, Link connected) throws IOException {
    process = host.descendant(hello.pid).orElse(null);
    link = connected;
    try {
      while (!ended) {
        inbox.add(connected.receive());
      }
    } catch (ObjectStreamException e) {
      inbox.add(failed("Lockstep cannot read the fork's message: " + e));
    }
  }

  private static Message.Ended failed(String why) {
    Message.Ended end = new Message.Ended();
    end.failure = why;
    return end;
  }
}

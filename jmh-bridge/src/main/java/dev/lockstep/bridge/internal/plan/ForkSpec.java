package dev.lockstep.bridge.internal.plan;

import dev.lockstep.agent.Annotations;
import dev.lockstep.agent.Baseline;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.bridge.internal.machine.Jdk;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;

/**
 * What a fork runs, with flags and annotations resolved as JMH resolves them.
 *
 * @param jvm the {@code java} to run, or null for the host's
 * @param flags the user's JVM flags, in order
 * @param addedFlags Lockstep's own, which stand before the user's and so never override one
 */
public record ForkSpec(
    Side side,
    String benchmark,
    Mode mode,
    Map<String, String> params,
    int threads,
    int batchSize,
    int warmupBatchSize,
    int operationsPerInvocation,
    TimeUnit timeUnit,
    @Nullable String jvm,
    List<String> flags,
    List<String> addedFlags,
    long timeoutNanos,
    boolean profiled) {
  private static final long JMH_TIMEOUT = TimeUnit.MINUTES.toNanos(10);

  private static final String PREVIEW = "--enable-preview";
  private static final String COLLECTOR =
      "-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon|ConcMarkSweep)GC";

  static ForkSpec of(
      Request request, Side side, Annotations annotations, Mode mode, Map<String, String> params) {
    Options jmh = request.jmh();
    List<String> flags = new ArrayList<>();
    Flags.of(jmh.getJvmArgsPrepend(), annotations.jvmArgsPrepend).ifPresent(flags::addAll);
    flags.addAll(Flags.of(jmh.getJvmArgs(), annotations.jvmArgs).orElseGet(side::inheritedFlags));
    if (side.scriptFlags().contains(PREVIEW) && !flags.contains(PREVIEW)) {
      flags.add(PREVIEW);
    }
    Flags.of(jmh.getJvmArgsAppend(), annotations.jvmArgsAppend).ifPresent(flags::addAll);
    flags.addAll(overruledCollectors(flags, side));
    flags.addAll(side.jvmArgs());

    return new ForkSpec(
        side,
        annotations.benchmark,
        mode,
        params,
        ThreadCount.of(jmh, annotations).onThisMachine(),
        Flags.of(jmh.getMeasurementBatchSize(), annotations.batchSize).orElse(1),
        Flags.of(jmh.getWarmupBatchSize(), annotations.warmupBatchSize).orElse(1),
        Flags.of(jmh.getOperationsPerInvocation(), annotations.operationsPerInvocation).orElse(1),
        Flags.of(jmh.getTimeUnit(), annotations.timeUnit).orElse(TimeUnit.SECONDS),
        request.jvm(side) != null ? request.jvm(side) : annotations.jvm,
        List.copyOf(flags),
        List.of(),
        Flags.nanos(jmh.getTimeout(), annotations.timeoutNanos).orElse(JMH_TIMEOUT),
        !jmh.getProfilers().isEmpty());
  }

  /** Returns flags that turn off all collectors but the last, since a JVM refuses to have two. */
  private static List<String> overruledCollectors(List<String> flags, Side side) {
    List<String> named =
        EnvironmentFlags.OWN
            .around(Stream.concat(flags.stream(), side.jvmArgs().stream()).toList(), "")
            .stream()
            .filter(flag -> flag.matches(COLLECTOR))
            .toList();
    return named.stream()
        .filter(flag -> !flag.equals(named.get(named.size() - 1)))
        .map(flag -> flag.replace('+', '-'))
        .distinct()
        .toList();
  }

  /**
   * Returns all of Lockstep's own flags. From Java 26, the turnstile needs leave to write final
   * fields.
   */
  public List<String> ownFlags() {
    boolean warns = Jdk.of(jvm).version().map(Jdk::release).orElse(0) >= 26;
    return Stream.concat(
            addedFlags.stream(),
            warns ? Stream.of("--enable-final-field-mutation=ALL-UNNAMED") : Stream.empty())
        .toList();
  }

  /**
   * Returns the baseline of these cases under this fork's conditions. It holds only the overhead
   * that all of them have: a {@code void} method need never call a blackhole.
   */
  ForkSpec baselineOf(Collection<Case> cases) {
    return new ForkSpec(
        side,
        cases.stream().anyMatch(one -> one.annotations().isVoid)
            ? Baseline.VOID
            : Baseline.RETURNING,
        mode,
        Map.of(),
        threads,
        batchSize,
        warmupBatchSize,
        operationsPerInvocation,
        timeUnit,
        jvm,
        flags,
        List.of(),
        JMH_TIMEOUT,
        false);
  }

  public ForkSpec withAddedFlags(List<String> added) {

    return new ForkSpec(
        side,
        benchmark,
        mode,
        params,
        threads,
        batchSize,
        warmupBatchSize,
        operationsPerInvocation,
        timeUnit,
        jvm,
        flags,
        List.copyOf(added),
        timeoutNanos,
        profiled);
  }

  public boolean isBaseline() {
    return benchmark.equals(Baseline.RETURNING) || benchmark.equals(Baseline.VOID);
  }

  /** Returns what makes the overhead of this fork differ from that of another, if anything does. */
  public Optional<String> overheadDiffers(ForkSpec other) {
    if (!Objects.equals(jvm, other.jvm) || !flags.equals(other.flags)) {
      return Optional.of("JVM or its flags");
    }
    if (batchSize != other.batchSize) {
      return Optional.of("batch size");
    }
    return operationsPerInvocation == other.operationsPerInvocation
        ? Optional.empty()
        : Optional.of("operations per invocation");
  }

  public String className() {
    return benchmark.substring(0, Math.max(0, benchmark.lastIndexOf('.')));
  }

  /** Returns what must be taken out of all that this fork prints, throws or returns. */
  public Secrets secrets() {
    return Secrets.ofFork(EnvironmentFlags.OWN.around(flags, ""), params);
  }
}

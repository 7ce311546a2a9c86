package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.BundledJars;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import dev.lockstep.bridge.internal.machine.Cores;
import dev.lockstep.bridge.internal.machine.CpuSwap;
import dev.lockstep.bridge.internal.machine.Machine;
import dev.lockstep.bridge.internal.machine.Pinning;
import dev.lockstep.bridge.internal.machine.ProcessWatch;
import dev.lockstep.bridge.internal.plan.Catalogue;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Side;
import dev.lockstep.bridge.internal.round.Fork;
import dev.lockstep.bridge.internal.round.Member;
import dev.lockstep.bridge.internal.round.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The hosts of a run, one for each side. Closing it ends every JVM that the run started. */
public final class Hosts implements AutoCloseable {
  private final Request request;
  private final Cancellation cancellation;
  private final TempFolder folder = new TempFolder();
  private final Switchboard switchboard;
  private final Map<String, Host> hosts = new HashMap<>();
  private final Set<String> withG1 = new HashSet<>();

  public Hosts(Request request, Cancellation cancellation) {
    this.request = request;
    this.cancellation = cancellation;
    try {
      switchboard = new Switchboard();
    } catch (IOException e) {
      folder.close();
      throw new InputException(
          "Cannot listen on a loopback port, which JMH and Lockstep both need: " + e.getMessage(),
          e);
    }
  }

  /** Starts the hosts and returns what each finds on its class path. */
  public List<Catalogue> catalogues() {
    request.sides().forEach(side -> hosts.put(side.name(), start(side, null)));
    return request.sides().stream()
        .map(side -> catalogue(side, Objects.requireNonNull(hosts.get(side.name()))))
        .toList();
  }

  /** Returns what a host of its own finds on a side's class path. */
  public Catalogue catalogue(Side side) {
    try (Host host = start(side, null)) {
      return catalogue(side, host);
    }
  }

  /**
   * Returns the rig that measures a plan, and gives the output of each fork to {@code log} when it
   * has ended. It is null if the run keeps no log.
   */
  public Rig rig(Plan plan, @Nullable Consumer<String> log, Watchdog watchdog) {

    return new Rig() {
      @Override
      public Fork launch(Member member, long layoutSeed) {
        cancellation.check();
        return new RemoteFork(
            member,
            layoutSeed,
            plan,
            living(member.fork().side()),
            switchboard,
            cancellation,
            log,
            watchdog);
      }

      @Override
      public List<Integer> cores() {
        return Cores.available();
      }

      @Override
      public boolean pin(List<Fork> forks, @Nullable Integer cpu) {
        List<ProcessWatch> targets = watches(forks);
        try {
          return targets.size() == forks.size() && Pinning.pin(targets, cpu);
        } catch (InterruptedException e) {
          throw cancellation.interrupted();
        }
      }

      @Override
      public void unpin(List<Fork> forks) {
        try {
          Pinning.unpin(watches(forks));
        } catch (InterruptedException e) {
          throw cancellation.interrupted();
        }
      }

      @Override
      public void swapping(List<Fork> forks, List<Integer> cpus, Runnable work) {
        try (CpuSwap unused = new CpuSwap(watches(forks), cpus.subList(0, forks.size()))) {
          work.run();
        }
      }

      private List<ProcessWatch> watches(List<Fork> forks) {
        return forks.stream().flatMap(fork -> ((RemoteFork) fork).watch().stream()).toList();
      }

      @Override
      public long pausedNanos() {
        return cancellation.pausedNanos();
      }

      @Override
      public boolean choosesG1(ForkSpec fork) {
        return withG1.contains(fork.side().name())
            && Objects.equals(fork.jvm(), request.jvm(fork.side()));
      }

      @Override
      public int cpus() {
        return Machine.cpus();
      }

      @Override
      public long availableBytes() {
        return Machine.availableBytes();
      }

      @Override
      public long nanoTime() {
        return System.nanoTime();
      }
    };
  }

  @Override
  public void close() {
    hosts.values().forEach(Host::close);
    try {
      switchboard.close();
    } catch (IOException ignored) {
      // Nobody is left to connect.
    }
    folder.close();
  }

  /** Starts a JVM that traces benchmarks as this fork would run them. Any thread may call this. */
  public TracingHost tracing(ForkSpec fork) {
    return new TracingHost(start(fork.side(), fork), cancellation);
  }

  private Host start(Side side, @Nullable ForkSpec traced) {
    try {
      Path own = Files.createTempDirectory(folder.path(), "side");
      String classPath = BundledJars.forHost(side.classPath(), own);
      if (traced == null) {
        // The host does little, and its optimizing compiler would run beside the trials. JMH keeps
        // files in the folder while a fork runs.
        List<String> flags =
            List.of(
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + own);
        return new Host(request.jvm(side), flags, classPath, own, switchboard, cancellation);
      }
      List<String> flags = new ArrayList<>(traced.flags());
      flags.add("-javaagent:" + BundledJars.probes(own));
      return new Host(traced.jvm(), flags, classPath, own, switchboard, cancellation);
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to %s (%s). Free some space, or name another folder with java -Djava.io.tmpdir=DIR."
              .formatted(folder.path(), e.getMessage()),
          e);
    }
  }

  /** A host that has died takes its forks with it, but later suites get a new one. */
  private synchronized Host living(Side side) {
    Host host = Objects.requireNonNull(hosts.get(side.name()));
    if (host.isAlive()) {
      return host;
    }
    cancellation.checkAfterDeath();
    Host fresh = start(side, null);
    hosts.put(side.name(), fresh);
    try {
      fresh.awaitAnswer();
    } catch (IOException ignored) {
      // The fork then fails with the host's last words.
    }
    return fresh;
  }

  private Catalogue catalogue(Side side, Host host) {
    try {
      host.awaitAnswer();
      host.send(Orders.describe(request.jmh()));
      Message.Described answer = (Message.Described) host.awaitAnswer();
      if (answer.unusableProfiler != null) {
        throw new InputException(
            "The profiler '%s' cannot be used: %s\n-lprof lists those that can."
                .formatted(answer.unusableProfiler, answer.whyUnusable.strip()));
      }
      if (answer.g1) {
        withG1.add(side.name());
      }
      return new Catalogue(
          side,
          answer.jmhVersion,
          answer.benchmarks,
          answer.externalProfilers,
          request.sides().get(request.sides().size() - 1).classPath().foreignStubs());
    } catch (IOException e) {
      throw new InputException(
          "Cannot list the benchmarks of "
              + side.classPath().entries().get(0)
              + ". Check that plain JMH runs them with the same JVM. "
              + e.getMessage(),
          e);
    }
  }
}

package dev.lockstep.agent;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.AggregationPolicy;

/**
 * What the coordinator, the hosts and the forks tell each other, in the order that it happens. A
 * message is filled in and sent once. Its fields may hold only the classes that {@link Link} reads.
 *
 * <p>The two ends are compiled for different versions of Java, so each class fixes its serial
 * version.
 */
public interface Message extends Serializable {

  /** Host or fork to coordinator: it has connected. Only a fork tells its process. */
  final class Hello implements Message {
    private static final long serialVersionUID = 1;
    public String id = "";
    public long pid;
  }

  /** Coordinator to host: describe the benchmarks and check the profilers. */
  final class Describe implements Message {
    private static final long serialVersionUID = 1;
    public final List<Profiler> profilers = new ArrayList<>();
  }

  /** What one {@code -prof} names. */
  final class Profiler implements Serializable {
    private static final long serialVersionUID = 1;
    public String name = "";
    public String options = "";
  }

  /** Host to coordinator: what its class path holds, and the first profiler that it cannot use. */
  final class Described implements Message {
    private static final long serialVersionUID = 1;
    public boolean g1;
    public String jmhVersion = "";
    public final List<Annotations> benchmarks = new ArrayList<>();
    public final List<String> externalProfilers = new ArrayList<>();
    public @Nullable String unusableProfiler;
    public String whyUnusable = "";
  }

  /** Coordinator to host: have JMH start a fork. A layout seed of 0 leaves the memory alone. */
  final class Order implements Message {
    private static final long serialVersionUID = 1;
    public String id = "";
    public long layoutSeed;

    public String benchmark = "";
    public String mode = "";
    public final Map<String, String> params = new TreeMap<>();
    public int threads;
    public int @Nullable [] threadGroups;
    public int warmups;
    public long warmupNanos;
    public int warmupBatchSize;
    public final List<String> warmupIncludes = new ArrayList<>();
    public boolean bulkWarmupOnly;
    public int trials;
    public long trialNanos;
    public int batchSize;
    public int operationsPerInvocation;
    public TimeUnit timeUnit = TimeUnit.SECONDS;
    public boolean syncIterations;
    public boolean gc;
    public boolean verbose;
    public @Nullable String jvm;
    public final List<String> flags = new ArrayList<>();
    public final List<Profiler> profilers = new ArrayList<>();
  }

  /** Fork to coordinator: it waits at the turnstile, with the result of its last iteration. */
  final class Waiting implements Message {
    private static final long serialVersionUID = 1;
    public boolean warmupIsNext;
    public boolean endIsNext;
    public double score;
    public long operations;
    public Totals totals = new Totals();

    /** Only the first message has it, and that one has no result. */
    public @Nullable Platform platform;
  }

  /** What a fork runs on. */
  final class Platform implements Serializable {
    private static final long serialVersionUID = 1;
    public String jvm = "";
    public final List<String> flags = new ArrayList<>();
    public String jdkVersion = "";
    public String vmName = "";
    public String vmVersion = "";
    public String jmhVersion = "";
  }

  /** What a fork has done since it started. What it does not read is 0. */
  final class Totals implements Serializable {
    private static final long serialVersionUID = 1;
    public long compileMillis;
    public long collections;
    public long collectionMillis;
    public long concurrentCycles;
    public long heapBytes;
    public boolean g1;
    public long threadsStarted;
    public long helperCpuNanos;
  }

  /**
   * Coordinator to fork. It is a byte and the length of the next iteration, so that a fork
   * deserializes nothing of Lockstep's.
   */
  enum Signal {
    /** Run one iteration. */
    GO,

    /** Run one iteration, and no more for warm-up. */
    END_WARMUP,
    /** Run one iteration, and as few more as JMH needs to tear the benchmark down. */
    HURRY,
    /** Shut down, after the last iteration. */
    RELEASE,
    /** The iteration has timed out. */
    INTERRUPT,
    /** Say where the benchmark is. */
    STACK
  }

  /** Fork to coordinator: it is still in the setup of its trial, which JMH never interrupts. */
  final class SettingUp implements Message {
    private static final long serialVersionUID = 1;
  }

  /** Fork to coordinator: each of the benchmark's threads, followed by its frames. */
  final class Stack implements Message {
    private static final long serialVersionUID = 1;

    public String frames = "";
  }

  /** Fork to coordinator, once it is released: the CPU time of all its trials. */
  final class Worked implements Message {
    private static final long serialVersionUID = 1;
    public long benchmarkNanos;
    public long otherNanos;

    /** If a thread has ended: the part of the process's CPU time that is no other thread's. */
    public long notHelpersNanos = Long.MAX_VALUE;
  }

  /** Host to coordinator: the fork's JVM has ended. */
  final class Ended implements Message {
    private static final long serialVersionUID = 1;
    public String id = "";
    public String log = "";
    public @Nullable String failure;

    /** In sample mode, how often each time was seen, in the benchmark's unit. */
    public final Map<Double, Long> sampled = new TreeMap<>();

    public final Map<String, Secondary> secondary = new TreeMap<>();
  }

  /** A secondary metric as JMH has joined it, with the value of each trial if it has one. */
  final class Secondary implements Serializable {
    private static final long serialVersionUID = 1;
    public String unit = "";
    public double value;
    public double[] samples = {};
    public AggregationPolicy policy = AggregationPolicy.AVG;

    /** Whether it is a rate or a cost of the benchmark's operations, which a batch divides. */
    public boolean perOperation;

    public final Map<Double, Long> sampled = new TreeMap<>();
  }

  /** Coordinator to a host that has the tracer: run this benchmark in your own JVM. */
  final class Trace implements Message {
    private static final long serialVersionUID = 1;
    public Order fork = new Order();
    public final List<String> classPath = new ArrayList<>();
  }

  /** Tracer to coordinator, and back with its probes and the number of all sites so far. */
  final class ClassFile implements Message {
    private static final long serialVersionUID = 1;
    public String name = "";
    public byte[] bytes = {};
    public int sites;
  }

  /** Tracer to coordinator: what the benchmark ran. */
  final class Traced implements Message {
    private static final long serialVersionUID = 1;
    public @Nullable String failure;
    public String javaVersion = "";
    public long operations;

    /** Each site that ran, followed by its hits inside operations. */
    public long[] hits = {};

    /** The classes, each with the URL that it came from, or an empty text. */
    public final Map<String, String> loaded = new TreeMap<>();

    public final List<Result> results = new ArrayList<>();

    /** The files that it opened or named to a process, by their absolute paths. */
    public final List<String> opened = new ArrayList<>();

    /** Whether it left something in the JVM that the next benchmark would find. */
    public boolean spoilt;
  }

  /** The {@link dev.lockstep.agent.probe.Digest} of what one operation gave. */
  final class Result implements Serializable {
    private static final long serialVersionUID = 1;
    public boolean known;

    public long kinds;
    public List<String> values = new ArrayList<>();
    public String printed = "";
  }
}

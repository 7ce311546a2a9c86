package dev.lockstep.agent;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One entry of JMH's benchmark list. A value that no annotation sets is null. */
public final class Annotations implements Serializable {
  private static final long serialVersionUID = 1;

  /** The qualified class and the method or group. */
  public final String benchmark;

  /** JMH's short label, such as {@code avgt} or {@code all}. */
  public final String mode;

  public final Map<String, List<String>> params = new TreeMap<>();

  /** The class that JMH generated for it. */
  public String stub = "";

  public int groupSize = 1;

  /** The methods of its group, or none if it is one method. */
  public final List<String> groupMethods = new ArrayList<>();

  /** The names of its {@code @AuxCounters}. */
  public final List<String> counters = new ArrayList<>();

  public boolean hasIterationFixture;

  /** Whether its method, or one of its group, gives JMH's loop no value to consume. */
  public boolean isVoid;

  public @Nullable Integer threads;
  public @Nullable Integer forks;
  public @Nullable Integer warmupForks;
  public @Nullable Integer warmups;
  public @Nullable Long warmupNanos;
  public @Nullable Integer warmupBatchSize;
  public @Nullable Integer trials;
  public @Nullable Long trialNanos;
  public @Nullable Integer batchSize;
  public @Nullable Integer operationsPerInvocation;
  public @Nullable TimeUnit timeUnit;
  public @Nullable Long timeoutNanos;
  public @Nullable String jvm;
  public @Nullable List<String> jvmArgs;
  public @Nullable List<String> jvmArgsPrepend;
  public @Nullable List<String> jvmArgsAppend;

  public Annotations(String benchmark, String mode) {
    this.benchmark = benchmark;
    this.mode = mode;
  }
}

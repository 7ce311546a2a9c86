package dev.lockstep.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.profile.ProfilerException;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ProfilerConfig;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Optional;
import org.openjdk.jmh.util.Version;

/** Describes the benchmarks on the host's class path, as the user's JMH reads them. */
final class BenchmarkLister {
  private BenchmarkLister() {}

  static Message.Described describe(Message.Describe request) {
    Message.Described described = new Message.Described();
    described.jmhVersion = Version.getPlainVersion();
    OutputFormat silent = OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT);
    for (BenchmarkListEntry entry :
        BenchmarkList.defaultList().getAll(silent, Collections.<String>emptyList())) {
      if (!entry.getUsername().equals(Baseline.RETURNING)
          && !entry.getUsername().equals(Baseline.VOID)) {
        described.benchmarks.add(annotations(entry));
      }
    }
    checkProfilers(request.profilers, described);
    return described;
  }

  private static Annotations annotations(BenchmarkListEntry entry) {
    Annotations found = new Annotations(entry.getUsername(), entry.getMode().shortLabel());
    found.stub = entry.generatedTarget().substring(0, entry.generatedTarget().lastIndexOf('.'));
    found.groupSize = Arrays.stream(entry.getThreadGroups()).sum();
    BenchmarkMethods.inspect(entry, found);
    Collection<String> labels = entry.getThreadGroupLabels().orElse(Collections.emptyList());
    found.groupMethods.addAll(labels.size() > 1 ? labels : Collections.emptyList());
    found.threads = entry.getThreads().orElse(null);
    found.forks = entry.getForks().orElse(null);
    found.warmupForks = entry.getWarmupForks().orElse(null);
    found.warmups = entry.getWarmupIterations().orElse(null);
    found.warmupNanos = nanos(entry.getWarmupTime());
    found.warmupBatchSize = entry.getWarmupBatchSize().orElse(null);
    found.trials = entry.getMeasurementIterations().orElse(null);
    found.trialNanos = nanos(entry.getMeasurementTime());
    found.batchSize = entry.getMeasurementBatchSize().orElse(null);
    found.operationsPerInvocation = entry.getOperationsPerInvocation().orElse(null);
    found.timeUnit = entry.getTimeUnit().orElse(null);
    found.timeoutNanos = nanos(entry.getTimeout());
    found.jvm = entry.getJvm().orElse(null);
    found.jvmArgs = list(entry.getJvmArgs());
    found.jvmArgsPrepend = list(entry.getJvmArgsPrepend());
    found.jvmArgsAppend = list(entry.getJvmArgsAppend());
    entry
        .getParams()
        .orElse(Collections.emptyMap())
        .forEach((name, values) -> found.params.put(name, new ArrayList<>(Arrays.asList(values))));
    return found;
  }

  private static void checkProfilers(
      List<Message.Profiler> profilers, Message.Described described) {
    for (Message.Profiler profiler : profilers) {
      try {
        ProfilerConfig config = new ProfilerConfig(profiler.name, profiler.options);
        if (ProfilerFactory.getProfilerOrException(config) instanceof ExternalProfiler) {
          described.externalProfilers.add(profiler.name);
        }
      } catch (ProfilerException e) {
        described.unusableProfiler = profiler.name;
        described.whyUnusable =
            e.getCause() instanceof ClassNotFoundException
                ? "JMH has none of that name, and the benchmarks have no such class."
                : String.valueOf(e.getMessage());
        return;
      }
    }
  }

  private static @Nullable List<String> list(Optional<Collection<String>> values) {
    return values.hasValue() ? new ArrayList<>(values.get()) : null;
  }

  private static @Nullable Long nanos(Optional<TimeValue> time) {
    return time.hasValue() ? time.get().convertTo(TimeUnit.NANOSECONDS) : null;
  }
}

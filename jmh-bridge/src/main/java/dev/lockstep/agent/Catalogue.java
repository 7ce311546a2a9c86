package dev.lockstep.agent;

import java.io.IOException;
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
final class Catalogue {
  private Catalogue() {}

  static void describe(Message request, Link link) throws IOException {
    OutputFormat silent = OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT);
    for (BenchmarkListEntry entry :
        BenchmarkList.defaultList().getAll(silent, Collections.<String>emptyList())) {
      if (!entry.getUsername().equals(Baseline.RETURNING)
          && !entry.getUsername().equals(Baseline.VOID)) {
        link.send(describe(entry));
      }
    }
    Message described =
        new Message(Message.Type.DESCRIBED).add("jmhVersion", Version.getPlainVersion());
    checkProfilers(request, described);
    link.send(described);
  }

  private static Message describe(BenchmarkListEntry entry) {
    BenchmarkMethods methods = new BenchmarkMethods(entry);
    Message message =
        new Message(Message.Type.BENCHMARK)
            .add("name", entry.getUsername())
            .add("mode", entry.getMode().shortLabel())
            .add("groupSize", Arrays.stream(entry.getThreadGroups()).sum())
            .add("threads", value(entry.getThreads()))
            .add("forks", value(entry.getForks()))
            .add("warmupForks", value(entry.getWarmupForks()))
            .add("warmup", value(entry.getWarmupIterations()))
            .add("warmupTime", nanos(entry.getWarmupTime()))
            .add("warmupBatchSize", value(entry.getWarmupBatchSize()))
            .add("trials", value(entry.getMeasurementIterations()))
            .add("trialTime", nanos(entry.getMeasurementTime()))
            .add("batchSize", value(entry.getMeasurementBatchSize()))
            .add("operationsPerInvocation", value(entry.getOperationsPerInvocation()))
            .add("timeUnit", value(entry.getTimeUnit()))
            .add("timeout", nanos(entry.getTimeout()))
            .add("jvm", value(entry.getJvm()))
            .add("iterationFixture", methods.haveIterationFixture())
            .add("void", methods.anyIsVoid());
    addList(message, "jvmArgs", entry.getJvmArgs());
    addList(message, "jvmArgsPrepend", entry.getJvmArgsPrepend());
    addList(message, "jvmArgsAppend", entry.getJvmArgsAppend());
    if (entry.getParams().hasValue()) {
      entry
          .getParams()
          .get()
          .forEach(
              (name, values) ->
                  message.add("params", name).addAll("param:" + name, Arrays.asList(values)));
    }
    return message;
  }

  private static void checkProfilers(Message request, Message described) {
    List<String> names = request.list("profiler");
    for (int i = 0; i < names.size(); i++) {
      try {
        ProfilerConfig config =
            new ProfilerConfig(names.get(i), request.list("profilerOptions").get(i));
        if (ProfilerFactory.getProfilerOrException(config) instanceof ExternalProfiler) {
          described.add("externalProfilers", names.get(i));
        }
      } catch (ProfilerException e) {
        String reason =
            e.getCause() instanceof ClassNotFoundException
                ? "JMH has none of that name, and the benchmarks have no such class."
                : String.valueOf(e.getMessage());
        described.add("unusableProfiler", names.get(i)).add("reason", reason);
      }
    }
  }

  private static void addList(Message message, String key, Optional<Collection<String>> values) {
    if (values.hasValue()) {
      message.addAll(key, values.get());
    }
  }

  private static @Nullable Object value(Optional<?> optional) {
    return optional.hasValue() ? optional.get() : null;
  }

  private static @Nullable Long nanos(Optional<TimeValue> time) {
    return time.hasValue() ? time.get().convertTo(TimeUnit.NANOSECONDS) : null;
  }
}

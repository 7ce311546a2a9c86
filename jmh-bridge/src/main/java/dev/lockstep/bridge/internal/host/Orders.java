package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Message;
import dev.lockstep.bridge.internal.measure.Member;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Plan;
import java.util.Arrays;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.runner.options.WarmupMode;

/** Writes what the coordinator asks of a host. */
final class Orders {
  private Orders() {}

  static Message describe(Options jmh) {
    return withProfilers(new Message(Message.Type.DESCRIBE), jmh);
  }

  static Message launch(String id, Member member, long layoutSeed, Plan plan) {
    Options jmh = plan.request().jmh();
    ForkSpec fork = member.fork();
    boolean ownWarmup = fork.isBaseline() || jmh.getWarmupMode().orElse(WarmupMode.INDI).isIndi();
    Message order =
        new Message(Message.Type.LAUNCH)
            .add("id", id)
            .add("layoutSeed", plan.request().settings().randomLayout() ? layoutSeed : 0)
            .add("benchmark", fork.benchmark())
            .add("mode", fork.mode().label())
            .add("threads", fork.threads())
            .add("warmup", member.warmup().mostIterations())
            .add("warmupTime", member.warmup().timeNanos())
            .add("warmupBatchSize", Batch.of(fork, true).inFork())
            .add("bulkOnly", !ownWarmup)
            .add("trials", member.trials())
            .add("trialTime", member.trialTimeNanos())
            .add("batchSize", Batch.of(fork, false).inFork())
            .add("operationsPerInvocation", fork.operationsPerInvocation())
            .add("timeUnit", fork.timeUnit().name())
            .add("syncIterations", jmh.shouldSyncIterations().orElse(true))
            .add("verbose", jmh.verbosity().orElse(VerboseMode.NORMAL) == VerboseMode.EXTRA)
            .add("jvm", fork.jvm())
            .addAll("flags", fork.flags());
    fork.params().forEach((name, value) -> order.add("params", name).add("param:" + name, value));
    if (fork.isBaseline()) {
      return order;
    }
    if (jmh.getThreadGroups().hasValue()) {
      order.addAll("threadGroups", Arrays.stream(jmh.getThreadGroups().get()).boxed().toList());
    }
    return withProfilers(
        order
            .add("gc", jmh.shouldDoGC().orElse(false))
            .addAll("warmupIncludes", plan.warmupIncludes()),
        jmh);
  }

  private static Message withProfilers(Message order, Options jmh) {
    jmh.getProfilers()
        .forEach(
            profiler ->
                order
                    .add("profiler", profiler.getKlass())
                    .add("profilerOptions", profiler.getOpts()));
    return order;
  }
}

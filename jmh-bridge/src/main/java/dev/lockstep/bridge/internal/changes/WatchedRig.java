package dev.lockstep.bridge.internal.changes;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.bridge.internal.measure.Fork;
import dev.lockstep.bridge.internal.measure.ForkFailure;
import dev.lockstep.bridge.internal.measure.Member;
import dev.lockstep.bridge.internal.measure.Readings;
import dev.lockstep.bridge.internal.measure.Rig;
import dev.lockstep.bridge.internal.measure.WrappedFork;
import dev.lockstep.bridge.internal.measure.WrappedRig;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** A rig whose forks also record the classes that they load. Baselines record nothing. */
public final class WatchedRig extends WrappedRig {
  private final ClassLogs logs;
  private final ChangedClasses builds;
  private final Map<String, String> javaBySide = new HashMap<>();
  private final SortedSet<String> changed = new TreeSet<>();
  private final Set<String> uncompared = new HashSet<>();

  WatchedRig(Rig rig, ClassLogs logs, ChangedClasses builds) {
    super(rig);
    this.logs = logs;
    this.builds = builds;
  }

  /** Returns the sorted names of the classes that differ, of those that an ended fork loaded. */
  public List<String> changedClasses() {
    if (!uncompared.isEmpty()) {
      changed.addAll(builds.among(uncompared, javaBySide));
      uncompared.clear();
    }
    return List.copyOf(changed);
  }

  @Override
  public Fork launch(Member member, long layoutSeed) {
    ForkSpec spec = member.fork();
    if (spec.isBaseline()) {
      return rig.launch(member, layoutSeed);
    }
    Path file = logs.newFile();
    String flag;
    try {
      flag = logs.flag(spec.jvm(), file);
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to "
              + file.getParent()
              + ". Free some space, or name another folder with java -Djava.io.tmpdir=DIR.",
          e);
    }
    return new Watched(
        rig.launch(member.withFork(spec.withLastFlag(flag)), layoutSeed), spec, file);
  }

  private final class Watched extends WrappedFork {
    private final ForkSpec spec;
    private final Path file;

    Watched(Fork fork, ForkSpec spec, Path file) {
      super(fork);
      this.spec = spec;
      this.file = file;
    }

    @Override
    public Jvm awaitStart() throws ForkFailure {
      Jvm jvm = fork.awaitStart();
      javaBySide.put(spec.side().name(), jvm.jdkVersion());
      return jvm;
    }

    @Override
    public Readings awaitEnd() throws ForkFailure {
      Readings readings = fork.awaitEnd();
      uncompared.addAll(ClassLogs.take(file));
      return readings;
    }

    @Override
    public void kill() {
      fork.kill();
      uncompared.addAll(ClassLogs.take(file));
    }
  }
}

package dev.lockstep.bridge.internal.changes;

import dev.lockstep.bridge.internal.measure.Rig;
import dev.lockstep.bridge.internal.plan.Side;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds, for each suite of a comparison, the classes that its forks load and that differ between
 * the builds. One serves a whole run, on one thread.
 */
public final class ChangedClasses implements AutoCloseable {
  private final Side older;
  private final Side newer;
  private final ClassLogs logs = new ClassLogs();
  private final Map<List<String>, BuildDifference> differences = new HashMap<>();

  public ChangedClasses(Side older, Side newer) {
    this.older = older;
    this.newer = newer;
  }

  /** Returns the rig to measure one suite with, which then knows that suite's changed classes. */
  public WatchedRig watch(Rig rig) {
    return new WatchedRig(rig, logs, this);
  }

  /** Returns the sorted names, among these, of the classes that differ. */
  List<String> among(Collection<String> loaded, Map<String, String> javaBySide) {
    BuildDifference difference =
        differences.computeIfAbsent(
            List.of(
                javaBySide.getOrDefault(older.name(), ""),
                javaBySide.getOrDefault(newer.name(), "")),
            java ->
                new BuildDifference(
                    older.classPath().entries(),
                    java.get(0),
                    newer.classPath().entries(),
                    java.get(1)));
    return loaded.stream().filter(difference::classChanged).distinct().sorted().toList();
  }

  @Override
  public void close() {
    differences.values().forEach(BuildDifference::close);
    logs.close();
  }
}

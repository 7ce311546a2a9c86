package dev.lockstep.bridge.internal.changes;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Side;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds the classes that the forks of a comparison load and that differ between the builds. One
 * serves a whole run, on one thread.
 */
public final class ChangedClasses implements AutoCloseable {
  private final Side older;
  private final Side newer;
  private final ClassLogs logs = new ClassLogs();
  private final List<Path> unread = new ArrayList<>();
  private final Map<List<String>, BuildDifference> differences = new HashMap<>();

  public ChangedClasses(Side older, Side newer) {
    this.older = older;
    this.newer = newer;
  }

  /** Returns the member with a fork that records the classes that it loads, unless a baseline. */
  public Member logging(Member member) {
    ForkSpec spec = member.fork();
    if (spec.isBaseline()) {
      return member;
    }
    Path file = logs.newFile();
    unread.add(file);
    try {
      return member.withFork(spec.withLastFlag(logs.flag(spec.jvm(), file)));
    } catch (IOException e) {
      throw new InputException(
          "Cannot write to "
              + file.getParent()
              + ". Free some space, or name another folder with java -Djava.io.tmpdir=DIR.",
          e);
    }
  }

  /** Returns the classes that differ, of those that the forks of the last round have loaded. */
  public List<String> loadedBy(List<ForkRun> forks) {
    List<String> loaded = unread.stream().flatMap(file -> ClassLogs.take(file).stream()).toList();
    unread.clear();
    List<Path> before = older.classPath().entries();
    List<Path> after = newer.classPath().entries();
    BuildDifference difference =
        differences.computeIfAbsent(
            List.of(java(forks, older), java(forks, newer)),
            java -> new BuildDifference(before, java.get(0), after, java.get(1)));
    return loaded.stream().filter(difference::classChanged).toList();
  }

  private static String java(List<ForkRun> forks, Side side) {
    return forks.stream()
        .filter(fork -> fork.name().equals(side.name()))
        .flatMap(fork -> Stream.ofNullable(fork.jvm()))
        .map(Jvm::jdkVersion)
        .findFirst()
        .orElse("");
  }

  @Override
  public void close() {
    differences.values().forEach(BuildDifference::close);
    logs.close();
  }
}

package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Merges the stacks of both sides into one tree, small enough to keep in a report. */
final class CallTree {
  /** A call with less of the slower side's time would be two pixels wide. */
  private static final double LEAST_SHARE = 0.002;

  private final Map<String, CallTree> callees = new TreeMap<>();
  private double oldTotal;
  private double newTotal;

  private CallTree() {}

  static List<Profile.Call> of(
      Map<List<Frame>, Double> older,
      double oldNanos,
      Map<List<Frame>, Double> newer,
      double newNanos) {
    CallTree root = new CallTree();
    older.forEach((stack, share) -> root.add(stack, share * oldNanos, 0));
    newer.forEach((stack, share) -> root.add(stack, 0, share * newNanos));
    List<Profile.Call> calls = new ArrayList<>();
    root.listCallees(0, LEAST_SHARE * Math.max(oldNanos, newNanos), calls);
    return calls;
  }

  private void add(List<Frame> stack, double oldNanos, double newNanos) {
    CallTree at = this;
    for (Frame frame : stack) {
      at = at.callees.computeIfAbsent(frame.name(), unused -> new CallTree());
      at.oldTotal += oldNanos;
      at.newTotal += newNanos;
    }
  }

  private void listCallees(int depth, double leastNanos, List<Profile.Call> calls) {
    callees.forEach(
        (name, callee) -> {
          if (callee.reaches(leastNanos)) {
            calls.add(callee.own(name, depth, leastNanos));
            callee.listCallees(depth + 1, leastNanos, calls);
          }
        });
  }

  private boolean reaches(double nanos) {
    return Math.max(oldTotal, newTotal) >= nanos;
  }

  private Profile.Call own(String name, int depth, double leastNanos) {
    List<CallTree> listed = callees.values().stream().filter(c -> c.reaches(leastNanos)).toList();
    double oldOwn = oldTotal - listed.stream().mapToDouble(callee -> callee.oldTotal).sum();
    double newOwn = newTotal - listed.stream().mapToDouble(callee -> callee.newTotal).sum();
    return new Profile.Call(name, depth, Math.max(0, oldOwn), Math.max(0, newOwn));
  }
}

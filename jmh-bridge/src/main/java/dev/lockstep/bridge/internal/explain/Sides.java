package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import java.util.List;

/** What can differ between the two functions of a profile. */
enum Sides {
  /** Two builds on one JDK. A method's time includes the JDK's code, which is not what changed. */
  BUILDS,
  /** Two functions, two JDKs or two sets of flags, so any method can be the cause. */
  ANYTHING;

  /** Returns the method whose own time a stack is. */
  Frame owner(List<Frame> stack) {
    return stack.get(ownerIndex(stack));
  }

  int ownerIndex(List<Frame> stack) {
    int index = stack.size() - 1;
    if (this == BUILDS || stack.get(index).equals(Frame.WAITING)) {
      while (index > 0 && stack.get(index).platform()) {
        index--;
      }
    }
    return index;
  }
}

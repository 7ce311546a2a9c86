package dev.lockstep.agent;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/**
 * Finds what JMH's benchmark list leaves out about a benchmark's methods. Classes are loaded but
 * not initialized.
 */
final class BenchmarkMethods {
  private BenchmarkMethods() {}

  /**
   * Notes whether a state that it uses has a {@code Level.Iteration} fixture, and if it is void.
   */
  static void inspect(BenchmarkListEntry entry, Annotations found) {
    String name = entry.getUsername().substring(entry.getUsername().lastIndexOf('.') + 1);
    try {
      Class<?> owner = load(entry.getUserClassQName());
      Set<Class<?>> seen = new HashSet<>();
      found.hasIterationFixture = inState(owner, seen);
      for (Method method : owner.getMethods()) {
        Group group = method.getAnnotation(Group.class);
        if (method.isAnnotationPresent(Benchmark.class)
            && name.equals(group == null ? method.getName() : group.value())) {
          found.hasIterationFixture |= inParameters(method, seen);
          found.isVoid |= method.getReturnType() == void.class;
        }
      }
    } catch (ClassNotFoundException | LinkageError e) {
      // The fork may still run, with flags such as --enable-preview. These are the safe answers.
      found.hasIterationFixture = true;
      found.isVoid = true;
    }
  }

  private static boolean inState(Class<?> state, Set<Class<?>> seen) {
    if (!seen.add(state)) {
      return false;
    }
    for (Class<?> type = state; type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        Setup setup = method.getAnnotation(Setup.class);
        TearDown tearDown = method.getAnnotation(TearDown.class);
        if ((setup != null && setup.value() == Level.Iteration)
            || (tearDown != null && tearDown.value() == Level.Iteration)
            || ((setup != null || tearDown != null) && inParameters(method, seen))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean inParameters(Method method, Set<Class<?>> seen) {
    for (Class<?> parameter : method.getParameterTypes()) {
      if (parameter.isAnnotationPresent(State.class) && inState(parameter, seen)) {
        return true;
      }
    }
    return false;
  }

  /** JMH writes a nested class with dots. */
  private static Class<?> load(String name) throws ClassNotFoundException {
    try {
      return Class.forName(name, false, BenchmarkMethods.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      int dot = name.lastIndexOf('.');
      if (dot < 0) {
        throw e;
      }
      return load(name.substring(0, dot) + '$' + name.substring(dot + 1));
    }
  }
}

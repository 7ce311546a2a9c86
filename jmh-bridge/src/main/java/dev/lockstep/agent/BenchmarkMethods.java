package dev.lockstep.agent;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.openjdk.jmh.annotations.AuxCounters;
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
   * Notes the {@code Level.Iteration} fixtures and the counters of its states, and if it is void.
   */
  static void inspect(BenchmarkListEntry entry, Annotations found) {
    String name = entry.getUsername().substring(entry.getUsername().lastIndexOf('.') + 1);
    try {
      Class<?> owner = load(entry.getUserClassQName());
      Set<Class<?>> seen = new HashSet<>();
      inState(owner, seen, found);
      for (Method method : owner.getMethods()) {
        Group group = method.getAnnotation(Group.class);
        if (method.isAnnotationPresent(Benchmark.class)
            && name.equals(group == null ? method.getName() : group.value())) {
          inParameters(method, seen, found);
          found.isVoid |= method.getReturnType() == void.class;
        }
      }
    } catch (ClassNotFoundException | LinkageError e) {
      // The fork may still run, with flags such as --enable-preview. These are the safe answers.
      found.hasIterationFixture = true;
      found.isVoid = true;
    }
  }

  private static void inState(Class<?> state, Set<Class<?>> seen, Annotations found) {
    if (!seen.add(state)) {
      return;
    }
    boolean counts = state.isAnnotationPresent(AuxCounters.class);
    for (Class<?> type = state; type != null && type != Object.class; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        Setup setup = method.getAnnotation(Setup.class);
        TearDown tearDown = method.getAnnotation(TearDown.class);
        found.hasIterationFixture |=
            (setup != null && setup.value() == Level.Iteration)
                || (tearDown != null && tearDown.value() == Level.Iteration);
        if (setup != null || tearDown != null) {
          inParameters(method, seen, found);
        } else if (counts
            && Modifier.isPublic(method.getModifiers())
            && method.getReturnType() != void.class
            && !method.isAnnotationPresent(Benchmark.class)) {
          found.counters.add(method.getName());
        }
      }
    }
    if (counts) {
      Arrays.stream(state.getFields()).forEach(field -> found.counters.add(field.getName()));
    }
  }

  private static void inParameters(Method method, Set<Class<?>> seen, Annotations found) {
    for (Class<?> parameter : method.getParameterTypes()) {
      if (parameter.isAnnotationPresent(State.class)) {
        inState(parameter, seen, found);
      }
    }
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

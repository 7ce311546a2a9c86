package dev.lockstep.bridge.internal.plan;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.WarmupMode;
import org.openjdk.jmh.util.Multimap;

/** Reads JMH's options, which have an {@code Optional} of their own. */
final class Flags {
  private Flags() {}

  static <T> Optional<T> of(org.openjdk.jmh.util.Optional<T> flag) {
    return flag.hasValue() ? Optional.of(flag.get()) : Optional.empty();
  }

  /** Returns the flag, or else what an annotation says. */
  static <T> Optional<T> of(org.openjdk.jmh.util.Optional<T> flag, @Nullable T annotated) {
    return flag.hasValue() ? of(flag) : Optional.ofNullable(annotated);
  }

  static Optional<Long> nanos(
      org.openjdk.jmh.util.Optional<TimeValue> flag, @Nullable Long annotated) {
    return nanos(flag).or(() -> Optional.ofNullable(annotated));
  }

  static Optional<Long> nanos(org.openjdk.jmh.util.Optional<TimeValue> flag) {
    return of(flag).map(time -> time.convertTo(TimeUnit.NANOSECONDS));
  }

  /**
   * Returns whether forks run other benchmarks before their own: {@code -wmb} or {@code -wm BULK}.
   */
  static boolean bulkWarmup(Options jmh) {
    return !jmh.getWarmupIncludes().isEmpty()
        || jmh.getWarmupMode().orElse(WarmupMode.INDI).isBulk();
  }

  /** Returns the names given with {@code -p}. JMH has no call that lists them. */
  static Set<String> parameterNames(Options jmh) {
    Set<String> names = new TreeSet<>();
    if (field(jmh, "params") instanceof Multimap<?, ?> params) {
      params.keys().forEach(name -> names.add(String.valueOf(name)));
    }
    if (field(jmh, "otherOptions") instanceof Options parent) {
      names.addAll(parameterNames(parent));
    }
    return names;
  }

  private static @Nullable Object field(Options jmh, String name) {
    try {
      Field field = jmh.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(jmh);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      return null;
    }
  }
}

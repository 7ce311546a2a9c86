package dev.lockstep.analysis.internal.columns;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One trial's values by name, read from a column on demand. A null value is an absent key. */
final class Cells<V> extends AbstractMap<String, V> {
  private final List<String> names;
  private final IntFunction<@Nullable V> column;

  Cells(List<String> names, IntFunction<@Nullable V> column) {
    this.names = names;
    this.column = column;
  }

  @Override
  public @Nullable V get(@Nullable Object name) {
    int index = name == null ? -1 : names.indexOf(name);
    return index < 0 ? null : column.apply(index);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  @Override
  public Set<Map.Entry<String, V>> entrySet() {
    Map<String, V> present = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      V value = column.apply(i);
      if (value != null) {
        present.put(names.get(i), value);
      }
    }
    return Collections.unmodifiableMap(present).entrySet();
  }
}

package dev.lockstep.agent;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the coordinator, the hosts and the forks tell each other: a type and named lists of text.
 */
public final class Message {

  /** The conversation, in the order that it happens. */
  public enum Type {
    /** Host to coordinator: it has started. */
    HOST,
    /** Coordinator to host: describe the benchmarks and check the profilers. */
    DESCRIBE,
    /** Host to coordinator: one entry of the benchmark list. */
    BENCHMARK,
    /** Host to coordinator: the list is complete. */
    DESCRIBED,
    /** Coordinator to host: have JMH start a fork. */
    LAUNCH,
    /** Fork to coordinator: it has connected. */
    FORK,
    /** Fork to coordinator: it waits at the gate, with the result of its last iteration, if any. */
    AT_GATE,
    /** Coordinator to fork: run one iteration, or after the last one, shut down. */
    GO,
    /** Coordinator to fork: the iteration has timed out. */
    INTERRUPT,
    /** Fork to coordinator: it is still in the setup of its trial, which JMH never interrupts. */
    SETTING_UP,
    /** Host to coordinator: the fork's JVM has ended. */
    ENDED
  }

  private final Type type;
  private final Map<String, List<String>> fields = new LinkedHashMap<>();

  public Message(Type type) {
    this.type = type;
  }

  public Type type() {
    return type;
  }

  /** Appends a value to a field. A null value leaves the field as it is. */
  public Message add(String key, @Nullable Object value) {
    if (value != null) {
      field(key).add(value.toString());
    }
    return this;
  }

  /** Appends values to a field, which then exists even if there are none. */
  public Message addAll(String key, Collection<?> values) {
    List<String> field = field(key);
    for (Object value : values) {
      field.add(value.toString());
    }
    return this;
  }

  public boolean has(String key) {
    return fields.containsKey(key);
  }

  public List<String> list(String key) {
    List<String> values = fields.get(key);
    return values == null ? Collections.<String>emptyList() : values;
  }

  public String text(String key) {
    return list(key).get(0);
  }

  public long number(String key) {
    return Long.parseLong(text(key));
  }

  public boolean flag(String key) {
    return has(key) && Boolean.parseBoolean(text(key));
  }

  Map<String, List<String>> fields() {
    return fields;
  }

  // No lambda: in a fork it would start the JVM's method handles before a single-shot benchmark.
  private List<String> field(String key) {
    List<String> values = fields.get(key);
    if (values == null) {
      values = new ArrayList<>();
      fields.put(key, values);
    }
    return values;
  }
}

package dev.lockstep.bridge.internal.plan;

import dev.lockstep.agent.Message;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One entry of JMH's benchmark list. A value that no annotation sets is empty. */
public record Annotations(Message message) {

  /** Returns the qualified class and the method or group. */
  public String benchmark() {
    return message.text("name");
  }

  Optional<String> text(String key) {
    return message.list(key).stream().findFirst();
  }

  Optional<Integer> count(String key) {
    return text(key).map(Integer::valueOf);
  }

  Optional<Long> nanos(String key) {
    return text(key).map(Long::valueOf);
  }

  Optional<Collection<String>> list(String key) {
    return message.has(key) ? Optional.of(message.list(key)) : Optional.empty();
  }

  Map<String, List<String>> params() {
    Map<String, List<String>> params = new TreeMap<>();
    message.list("params").forEach(name -> params.put(name, message.list("param:" + name)));
    return params;
  }

  /** Returns whether its method, or one of its group, gives JMH's loop no value to consume. */
  boolean isVoid() {
    return message.flag("void");
  }

  boolean hasIterationFixture() {
    return message.flag("iterationFixture");
  }
}

package dev.lockstep.bridge.internal.explain;

import dev.lockstep.bridge.internal.explain.Stacks.Stack;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedThread;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Reads what Java Flight Recorder saw of the benchmark's threads in some turns. */
final class RecordingReader {
  private static final String PAUSE = "jdk.GCPhasePause";

  private final Map<Turn, Tally> tallies = new LinkedHashMap<>();
  private final Stacks stacks;
  private final TreeMap<Instant, Instant> pauses = new TreeMap<>();
  private final List<Sampled.Allocated> allocated = new ArrayList<>();

  private RecordingReader(List<Turn> turns, Stacks stacks) {
    this.stacks = stacks;
    turns.forEach(turn -> tallies.put(turn, new Tally()));
  }

  /** Reads a file. {@code changed} tells whether a class's method differs between the builds. */
  static Sampled read(
      Path file,
      ForkSpec fork,
      List<Turn> turns,
      BiPredicate<String, String> changed,
      Predicate<String> calledAsOften)
      throws IOException {
    List<RecordedEvent> events = RecordingFile.readAllEvents(file);
    String method = fork.benchmark().substring(fork.benchmark().lastIndexOf('.') + 1);
    boolean isMethod =
        events.stream()
            .map(RecordedEvent::getStackTrace)
            .filter(Objects::nonNull)
            .distinct()
            .anyMatch(trace -> method.equals(Stacks.entry(trace)));
    RecordingReader reader =
        new RecordingReader(turns, new Stacks(changed, calledAsOften, isMethod ? method : null));
    events.stream().filter(event -> name(event).equals(PAUSE)).forEach(reader::pause);
    events.forEach(reader::add);
    double[] times =
        turns.stream().mapToDouble(turn -> turn.iteration().nanosPerOp()).sorted().toArray();
    List<Sampled.Slice> slices = new ArrayList<>();
    reader.tallies.forEach((turn, tally) -> slices.add(tally.slice(turn.nanos(), fork.threads())));
    long operations = turns.stream().mapToLong(turn -> turn.iteration().operations()).sum();
    return new Sampled(slices, reader.allocated, times[times.length / 2], operations);
  }

  private void pause(RecordedEvent event) {
    pauses.put(event.getStartTime(), event.getEndTime());
    tallies.forEach((turn, tally) -> tally.paused(turn.overlap(event)));
  }

  private void add(RecordedEvent event) {
    switch (name(event)) {
      case "jdk.ExecutionSample" -> sample(event, false);
      case "jdk.NativeMethodSample" -> sample(event, true);
      case "jdk.JavaMonitorEnter", "jdk.JavaMonitorWait", "jdk.ThreadPark", "jdk.ThreadSleep" ->
          waited(event);
      case "jdk.ObjectAllocationInNewTLAB" -> allocation(event, "tlabSize");
      case "jdk.ObjectAllocationOutsideTLAB" -> allocation(event, "allocationSize");
      default -> {}
    }
  }

  private void sample(RecordedEvent event, boolean inNative) {
    Instant time = event.getStartTime();
    Map.Entry<Instant, Instant> pause = pauses.floorEntry(time);
    Tally tally = tallyAt(time);
    RecordedThread thread = event.getThread("sampledThread");
    if (tally == null || thread == null || (pause != null && time.isBefore(pause.getValue()))) {
      return;
    }
    if (!isWorker(thread, event)) {
      if (inNative) {
        tally.bystander(thread.getId());
      }
    } else if (inNative) {
      tally.inNative(stack(event));
    } else {
      tally.running(stack(event));
    }
  }

  private void waited(RecordedEvent event) {
    if (isWorker(event.getThread(), event)) {
      for (Map.Entry<Turn, Tally> entry : tallies.entrySet()) {
        long nanos = entry.getKey().overlap(event);
        if (nanos > 0) {
          entry.getValue().waited(stack(event), nanos);
        }
      }
    }
  }

  private void allocation(RecordedEvent event, String size) {
    if (isWorker(event.getThread(), event) && tallyAt(event.getStartTime()) != null) {
      Stack stack = stack(event);
      if (stack.doing() == Stacks.Doing.BENCHMARK) {
        allocated.add(
            new Sampled.Allocated(
                stack.frames(),
                typeName(event.getClass("objectClass").getName()),
                event.getLong(size)));
      }
    }
  }

  private Stack stack(RecordedEvent event) {
    return event.getStackTrace() == null ? Stack.UNTIMED : stacks.of(event.getStackTrace());
  }

  private @Nullable Tally tallyAt(Instant time) {
    for (Map.Entry<Turn, Tally> entry : tallies.entrySet()) {
      if (entry.getKey().holds(time)) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** Turns {@code [B} into {@code byte[]}, and leaves out the address of a lambda's class. */
  private static String typeName(String recorded) {
    return recorded.startsWith("[")
        ? Type.getType(recorded).getClassName()
        : recorded.replaceFirst("(\\$\\$Lambda).*", "$1");
  }

  /** Under another executor than its own, JMH does not name the threads. */
  private boolean isWorker(@Nullable RecordedThread thread, RecordedEvent event) {
    return (thread != null && String.valueOf(thread.getJavaName()).contains("-jmh-worker-"))
        || (event.getStackTrace() != null && stacks.isInStub(event.getStackTrace()));
  }

  private static String name(RecordedEvent event) {
    return event.getEventType().getName();
  }
}

package dev.lockstep.bridge.internal.calibrate;

import dev.lockstep.bridge.internal.fork.ForkRun;
import dev.lockstep.bridge.internal.fork.ForkTuning;
import dev.lockstep.bridge.internal.fork.Iteration;
import dev.lockstep.bridge.internal.fork.Member;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.fork.Stretch;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The flags with which the forks of a suite start on a heap that has grown already. The first touch
 * of a page costs more than most benchmarks do with it, and a default heap grows in steps for
 * seconds. A long JMH run hardly sees that, and a short fork would see little else.
 *
 * @param touchedBytes what a fork with these flags touches when it starts
 */
record StartingHeap(List<String> flags, long touchedBytes) {
  static final StartingHeap AS_GIVEN = new StartingHeap(List.of(), 0);

  private static final String TOUCH = "-XX:+AlwaysPreTouch";

  /**
   * G1 grows its heap when pauses take too much of the time, and touches the new pages within a
   * pause. One slow moment can then double the heap again and again, in pauses of seconds. With
   * this flag it grows when it needs the room, and hardly otherwise.
   */
  private static final String STAY = "-XX:GCTimeRatio=1";

  private static final long MEBIBYTE = 1 << 20;

  private static final Pattern INITIAL_SIZE =
      Pattern.compile("-Xms|-XX:(InitialHeapSize|InitialRAM|MinHeapSize|\\+AggressiveHeap)");
  private static final Pattern OTHER_COLLECTOR =
      Pattern.compile("-XX:(\\+Use(?!G1)\\w+GC|-UseG1GC|ActiveProcessorCount)");
  private static final Pattern ANY_SIZE =
      Pattern.compile("-Xm[snx]|-XX:(\\w*(Heap|New|RAM)|\\+Aggressive|Flags|VMOptionsFile)|(^| )@");

  /** Returns the flags for the rounds after this pilot: none unless a function filled its heap. */
  static StartingHeap learntFrom(List<ForkRun> functions, long memoryBytes) {
    if (functions.stream().noneMatch(StartingHeap::filledHeap)) {
      return AS_GIVEN;
    }
    long size = functions.stream().mapToLong(fork -> fork.footprint().heapBytes()).max().orElse(0);
    long most =
        functions.stream().mapToLong(fork -> fork.footprint().mostHeapBytes()).min().orElse(0);
    String given = given(functions.stream().map(fork -> fork.member.fork()));
    // A side with a smaller maximum could not start with the size of the other.
    size = Math.min(size, most);
    boolean sized = INITIAL_SIZE.matcher(given).find();
    // Touching a heap that goes on to grow spares no fork that growth, and only lengthens its
    // pauses.
    if (given.contains("AlwaysPreTouch")
        || (sized && functions.stream().anyMatch(StartingHeap::outgrewFirstHeap))
        || size * functions.size() > memoryBytes) {
      return AS_GIVEN;
    }
    List<String> flags = new ArrayList<>();
    if (!sized) {
      flags.add(initial(size));
    }
    flags.add(TOUCH);
    // The other collectors would take that flag as leave to keep the young generation small.
    if (functions.stream().allMatch(fork -> fork.footprint().g1())) {
      flags.add(STAY);
    }
    return new StartingHeap(List.copyOf(flags), size);
  }

  /**
   * Returns flags for forks of which nothing is known. They suit a reading that only chooses what
   * to test, because a long run may settle at another size.
   */
  static StartingHeap guessed(List<ForkSpec> forks, Rig rig) {
    String given = given(forks.stream());
    // The default maximum is a quarter of the memory.
    long size = Math.min(CalibrateTuning.GUESSED_HEAP, rig.availableBytes() / 8);
    boolean g1 = !OTHER_COLLECTOR.matcher(given).find() && forks.stream().allMatch(rig::choosesG1);
    return given.contains("AlwaysPreTouch") || ANY_SIZE.matcher(given).find()
        ? AS_GIVEN
        : new StartingHeap(
            g1 ? List.of(initial(size), TOUCH, STAY) : List.of(initial(size), TOUCH), size);
  }

  /** Returns the member with these flags. A baseline allocates nothing, and goes without. */
  Member appliedTo(Member member) {
    return member.fork().isBaseline()
        ? member
        : member.withFork(member.fork().withAddedFlags(flags));
  }

  /** Returns whether later forks are spared the growth that this one of the pilot went through. */
  boolean spares(ForkRun fork) {
    return touchedBytes > 0 && filledHeap(fork);
  }

  private static String initial(long bytes) {
    return "-Xms" + Math.max(2, bytes / MEBIBYTE) + "m";
  }

  /** The first iteration holds the setup, whose data every fork has to make anyway. */
  private static boolean filledHeap(ForkRun fork) {
    Stretch life = fork.life();
    return life.size() > 1
        && life.part(1, life.size()).sum(Iteration.Activity::residentGrowth)
            > ForkTuning.GROWN_BYTES;
  }

  private static boolean outgrewFirstHeap(ForkRun fork) {
    return (double) fork.footprint().heapBytes()
        > CalibrateTuning.SAME_HEAP * (double) fork.firstHeapBytes();
  }

  /** Returns the user's flags as one text, with those that every JVM takes from its environment. */
  private static String given(Stream<ForkSpec> forks) {
    Stream<String> inherited =
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
            .map(System::getenv)
            .filter(Objects::nonNull);
    return String.join(
        " ", Stream.concat(inherited, forks.flatMap(fork -> fork.flags().stream())).toList());
  }
}

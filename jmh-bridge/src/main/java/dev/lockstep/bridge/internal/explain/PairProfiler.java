package dev.lockstep.bridge.internal.explain;

import dev.lockstep.analysis.internal.text.Numbers;
import dev.lockstep.analysis.model.Config;
import dev.lockstep.analysis.model.Jvm;
import dev.lockstep.analysis.model.Mode;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.SuitePlan;
import dev.lockstep.bridge.internal.round.ForkFailure;
import dev.lockstep.bridge.internal.trace.BuildDifference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** Profiles the two functions of one subject. Whatever goes wrong becomes the profile's note. */
final class PairProfiler {
  /** The time must hold this many operations, to start, warm up, sample and stop both forks. */
  private static final int FEWEST_OPERATIONS = 14;

  /** Kept back for reading the recordings. */
  private static final long READING_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

  /** Two short traces count calls this far apart where they depend on the data. */
  private static final double SAME_CALLS = 0.1;

  private final Subject subject;
  private final Map<String, Profile.Calls> calls;
  private final Recorder recorder;
  private final KeptRecordings kept;
  private final List<String> names;
  private final List<ForkSpec> forks;
  private final List<Recorder.Started> started = new ArrayList<>();
  private final List<String> recordings = new ArrayList<>();

  PairProfiler(
      Subject subject,
      SuitePlan plan,
      Map<String, Profile.Calls> calls,
      Recorder recorder,
      KeptRecordings kept) {
    this.calls = calls;
    this.subject = subject;
    this.recorder = recorder;
    this.kept = kept;
    names = List.of(subject.pair().b(), subject.pair().a());
    List<String> flags = subject.suite().config().setup().addedJvmArgs();
    forks =
        names.stream()
            .flatMap(name -> plan.functions().stream().filter(one -> one.name().equals(name)))
            .map(function -> function.fork().withAddedFlags(flags))
            .toList();
  }

  Profile within(long nanos) {
    Optional<String> obstacle = obstacle(nanos);
    if (obstacle.isPresent()) {
      return none(obstacle.get());
    }
    try {
      return read(record(System.nanoTime() + nanos - READING_NANOS));
    } catch (TimeoutException e) {
      return none(
          "Its forks did not get through their setup and the recording in "
              + Numbers.time((double) nanos)
              + ". Give a longer --explain-time.");
    } catch (ForkFailure e) {
      return none(whyFailed(String.valueOf(e.getMessage())));
    } catch (IOException e) {
      return none("A recording could not be read: " + e.getMessage() + ".");
    } finally {
      started.forEach(one -> one.fork().kill());
    }
  }

  private Optional<String> obstacle(long nanos) {
    if (subject.suite().mode() == Mode.SINGLE_SHOT_TIME) {
      return Optional.of("A single shot is too short to sample. Compare it with -bm avgt.");
    }
    if (names.stream()
        .anyMatch(name -> FEWEST_OPERATIONS * subject.rawMean(name) > (double) nanos)) {
      return Optional.of("One operation takes too long. Give a longer --explain-time.");
    }
    return ModuleLayer.boot().findModule("jdk.jfr").isPresent()
        ? Optional.empty()
        : Optional.of("The Java that runs Lockstep lacks the module jdk.jfr. Use a full JDK.");
  }

  private static String whyFailed(String message) {
    return Pattern.compile(
                "Unrecognized VM option .(Start)?FlightRec|jdk\\.jfr not found|jdk\\.jfr module|UnlockCommercialFeatures")
            .matcher(message)
            .find()
        ? "The forks' JVM has no Java Flight Recorder. Give -jvm the java of a full OpenJDK, 8u262 or later."
        : "A fork failed under the recorder: " + message.lines().findFirst().orElse("");
  }

  private List<List<Turn>> record(long deadline) throws IOException, ForkFailure, TimeoutException {
    Config config = subject.suite().config();
    long warmup = config.warmup() * config.warmupTimeNanos();
    if (config.setup().interleave() == Config.Interleave.ITERATIONS) {
      return ProfiledForks.run(List.of(start(0).fork(), start(1).fork()), warmup, deadline);
    }
    long half = deadline - (deadline - System.nanoTime()) / 2;
    return List.of(
        ProfiledForks.run(List.of(start(0).fork()), warmup, half).get(0),
        ProfiledForks.run(List.of(start(1).fork()), warmup, deadline).get(0));
  }

  private Recorder.Started start(int side) throws IOException {
    Recorder.Started one = recorder.start(names.get(side), forks.get(side));
    started.add(one);
    return one;
  }

  private Profile read(List<List<Turn>> turns) throws IOException {
    List<Path> oldClasses = forks.get(0).side().classPath().entries();
    List<Path> newClasses = forks.get(1).side().classPath().entries();
    Jvm oldJvm = jvm(names.get(0));
    Jvm newJvm = jvm(names.get(1));
    List<Sampled> sampled = new ArrayList<>();
    try (BuildDifference builds =
        new BuildDifference(oldClasses, oldJvm.jdkVersion(), newClasses, newJvm.jdkVersion())) {
      for (int side = 0; side < 2; side++) {
        Path file = started.get(side).recording();
        kept.keep(file, subject.suite(), names.get(side)).ifPresent(recordings::add);
        sampled.add(
            RecordingReader.read(
                file,
                forks.get(side),
                turns.get(side),
                builds::methodChanged,
                this::isCalledAsOften));
      }
    }
    boolean twoBuilds =
        !oldClasses.equals(newClasses) && oldJvm.vmVersion().equals(newJvm.vmVersion());
    Sides sides = twoBuilds ? Sides.BUILDS : Sides.ANYTHING;
    return Attribution.of(
        subject.suite(),
        subject.pair(),
        sides,
        sampled.get(0),
        sampled.get(1),
        recordings,
        subject.suite().traced().changedMethods().stream()
            .map(calls::get)
            .filter(Objects::nonNull)
            .toList(),
        method ->
            SourcePlaces.of(method, newClasses).or(() -> SourcePlaces.of(method, oldClasses)));
  }

  private boolean isCalledAsOften(String method) {
    Profile.Calls seen = calls.get(method);
    return seen != null
        && Math.abs(seen.newCalls() - seen.oldCalls()) <= SAME_CALLS * seen.oldCalls();
  }

  private Jvm jvm(String function) {
    return subject.suite().definitions().stream()
        .filter(one -> one.name().equals(function))
        .findFirst()
        .orElseThrow()
        .jvm();
  }

  private Profile none(String why) {
    return Attribution.none(subject.suite(), subject.pair(), why, recordings);
  }
}

package dev.lockstep.bridge.internal.schedule;

import dev.lockstep.bridge.internal.fork.Deadline;
import dev.lockstep.bridge.internal.fork.Rig;
import dev.lockstep.bridge.internal.fork.Seat;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.round.Lineup;
import dev.lockstep.bridge.internal.round.RoundRun;
import dev.lockstep.bridge.internal.round.Rounds;
import dev.lockstep.bridge.internal.round.Slot;
import dev.lockstep.bridge.internal.schedule.Agenda.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs the rounds that {@code --jobs} allows at once. They are returned in the order in which they
 * were planned, so how long one took has no say in which of them count.
 */
final class Wave implements AutoCloseable {
  private final Plan plan;
  private final Rig rig;
  private final List<Integer> cores;

  /** For each place in a wave, as each keeps a baseline of its own. */
  private final List<Rounds> runners = new ArrayList<>();

  /** A round that is to be run. */
  record Job(Task task, Slot slot, Lineup lineup, Deadline deadline) {}

  Wave(Plan plan, Rig rig) {
    this.plan = plan;
    this.rig = rig;
    int most = plan.request().settings().jobs();
    cores = most == 1 ? List.of() : rig.cores().stream().limit(most).toList();
  }

  /** Returns the most rounds that can run at once. */
  int width() {
    return Math.max(1, cores.size());
  }

  /**
   * Returns the next round of each open suite, and then their later ones, as far as CPUs and memory
   * go.
   */
  List<Job> plan(List<Task> open, Function<SuiteState, Deadline> deadlines) {
    List<Job> jobs = new ArrayList<>();
    long bytesLeft = width() == 1 ? 0 : rig.availableBytes();
    for (int ahead = 0; ahead < width(); ahead++) {
      for (Task task : open) {
        SuiteState suite = task.suite();
        boolean fits =
            jobs.size() < width()
                && suite.sharesMachine()
                && jobs.stream().allMatch(other -> other.task().suite().sharesMachine())
                && suite.roundBytes() <= bytesLeft;
        if (ahead < suite.foreseenRounds() && (jobs.isEmpty() || fits)) {
          jobs.add(new Job(task, suite.slot(ahead), suite.lineup(), deadlines.apply(suite)));
          bytesLeft -= suite.roundBytes();
        }
      }
    }
    return jobs;
  }

  /** The first round runs on this thread, and calls {@code betweenTurns}. */
  List<RoundRun> run(List<Job> jobs, Runnable betweenTurns) {
    while (runners.size() < jobs.size()) {
      runners.add(new Rounds(plan, rig));
    }
    List<Seat> seats =
        jobs.size() == 1 ? List.of(Seat.alone()) : Seat.on(cores.subList(0, jobs.size()));
    List<CompletableFuture<RoundRun>> others =
        IntStream.range(1, jobs.size())
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> run(i, jobs.get(i), seats.get(i), () -> {}),
                        round -> new Thread(round, "lockstep-job").start()))
            .toList();
    List<RoundRun> rounds =
        new ArrayList<>(List.of(run(0, jobs.get(0), seats.get(0), betweenTurns)));
    try {
      others.forEach(round -> rounds.add(round.join()));
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return rounds;
  }

  private RoundRun run(int place, Job job, Seat seat, Runnable betweenTurns) {
    return runners
        .get(place)
        .run(
            job.task().suite().plan,
            job.slot(),
            job.lineup(),
            seat,
            job.deadline(),
            betweenTurns,
            job.task().suite()::showCheck);
  }

  @Override
  public void close() {
    runners.forEach(Rounds::close);
  }
}

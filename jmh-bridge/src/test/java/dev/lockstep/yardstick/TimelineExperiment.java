package dev.lockstep.yardstick;

import dev.lockstep.bridge.harness.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Shows where the seconds of a run go, from the coordinator's log of each round. */
record TimelineExperiment(Build build, int budget) {
  private static final Pattern LINE =
      Pattern.compile(
          "(pilot|round) in ns: start (\\d+), warm-up (\\d+), trials (\\d+), control (\\d+), end (\\d+)");
  private static final int START = 2;
  private static final int WARMUP = 3;
  private static final int TRIALS = 4;
  private static final int CONTROL = 5;
  private static final int END = 6;

  void run(List<String> workloads) throws IOException, InterruptedException {
    Path log = Files.createDirectories(Tools.FOLDER).resolve("timeline.log");
    Path settings =
        Files.writeString(
            Tools.FOLDER.resolve("timeline.properties"),
            """
            dev.lockstep.timeline.level=FINE
            dev.lockstep.timeline.handlers=java.util.logging.FileHandler
            java.util.logging.FileHandler.pattern=%s
            """
                .formatted(log.toString().replace('\\', '/')));
    Tools.print(
        "| Workload | Rounds | Pilot | Control | Starting forks | Warm-up | Trials | Ending forks | Planning and reports | All |%n|---|---|---|---|---|---|---|---|---|---|");
    for (String workload : workloads) {
      // Forks inherit the coordinator's flags unless they are given their own.
      Tools.Run run =
          Tools.lockstep(
              List.of("-Djava.util.logging.config.file=" + settings),
              build,
              "workloads\\.%s\\.(original|identical) -jvmArgs -Dyardstick --threshold 0%% --budget %ds"
                  .formatted(workload, budget));
      List<MatchResult> lines = LINE.matcher(Files.readString(log)).results().toList();
      double pilot = seconds(lines, "pilot", START, WARMUP, TRIALS, END);
      double control = seconds(lines, "pilot", CONTROL);
      Tools.print(
          "| %s | %d | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f |",
          workload,
          run.suite().config().rounds(),
          pilot,
          control,
          seconds(lines, "round", START),
          seconds(lines, "round", WARMUP),
          seconds(lines, "round", TRIALS),
          seconds(lines, "round", END),
          run.seconds() - pilot - control - seconds(lines, "round", START, WARMUP, TRIALS, END),
          run.seconds());
    }
  }

  private static double seconds(List<MatchResult> lines, String kind, int... phases) {
    double nanos = 0;
    for (MatchResult line : lines) {
      for (int phase : phases) {
        nanos += line.group(1).equals(kind) ? Double.parseDouble(line.group(phase)) : 0;
      }
    }
    return nanos / 1e9;
  }
}

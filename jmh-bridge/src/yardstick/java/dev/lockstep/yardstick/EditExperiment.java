package dev.lockstep.yardstick;

import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.harness.Build;
import dev.lockstep.bridge.harness.GitProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Times the verdict on an edit that costs about 30%, in a generated Maven project whose base is in
 * the cache.
 *
 * @param release another lockstep.jar, or null
 */
record EditExperiment(Path release) {
  private static final int CLASSES = 300;
  private static final String WORDS =
      """
      package shop;
      public class Words {
        public static int count(String text) {
          java.util.Map<String, Integer> seen = new java.util.HashMap<>();
          for (String word : (%s).split(" ")) {
            seen.merge(word, 1, Integer::sum);
          }
          return seen.size();
        }
      }
      """;

  void run(int runs) throws IOException, InterruptedException {
    GitProject project =
        generate(Files.createTempDirectory(Files.createDirectories(Tools.FOLDER), "edit"));
    String older = compiled(project);
    Path settings = TimelineExperiment.settings();
    Tools.print(
        "| Tool | New / old | Verdict | Rounds | Build | Trace | Check | Rounds | The rest | All |%n|---|---|---|---|---|---|---|---|---|---|");
    // The first run of each tool fills its cache.
    for (int i = 0; i <= runs; i++) {
      project.write(
          "src/main/java/shop/Words.java",
          WORDS.formatted("text + text.substring(0, " + (1500 + 5 * i) + ")"));
      for (Path tool : release == null ? List.of(Tools.JAR) : List.of(Tools.JAR, release)) {
        Files.deleteIfExists(TimelineExperiment.LOG);
        Tools.Run run =
            Tools.inProject(
                project.folder(),
                List.of("-Djava.util.logging.config.file=" + settings),
                tool,
                "compare --base HEAD Counting -jvmArgs -Dyardstick --cache ../cache-"
                    + tool.getFileName());
        TimelineExperiment.Timeline time = TimelineExperiment.Timeline.read();
        Tools.print(
            "| %s%s | %.2f | %s | %d | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f |",
            tool.getFileName(),
            i == 0 ? ", first run" : "",
            run.ratio(Suite.NEW, Suite.OLD),
            run.verdict(),
            run.suite().config().rounds(),
            time.of("builds"),
            time.of("traces"),
            time.check(),
            time.rounds(),
            run.seconds() - time.all(),
            run.seconds());
        if (tool.equals(Tools.JAR) && (i == 0 || i == runs)) {
          SameTime.compare(List.of(older, compiled(project)), "Counting", 1, run.seconds());
        }
      }
    }
  }

  /** Plain JMH gets its builds for nothing. */
  private static String compiled(GitProject project) {
    Path sources = project.folder().resolve("src/main/java/shop");
    return Build.ofSources(
            List.of(), List.of(sources.resolve("Words.java"), sources.resolve("Counting.java")))
        .classPath();
  }

  private static GitProject generate(Path folder) throws IOException {
    GitProject project = GitProject.in(folder.resolve("shop"));
    project
        .write("pom.xml", Files.readString(Path.of("../starter/benchmarks/pom.xml")))
        .write(".gitignore", "target/");
    for (int i = 0; i < CLASSES; i++) {
      String methods =
          IntStream.range(0, 40)
              .mapToObj(
                  m ->
                      "public String m%d(java.util.List<String> all) { return all.stream().map(s -> s + %d).toList().toString(); }\n"
                          .formatted(m, m))
              .collect(Collectors.joining());
      project.write(
          "src/main/java/shop/Part" + i + ".java",
          "package shop; public class Part" + i + " {\n" + methods + "}");
    }
    project
        .write("src/main/java/shop/Words.java", WORDS.formatted("text"))
        .write(
            "src/main/java/shop/Counting.java",
            """
        package shop;
        import org.openjdk.jmh.annotations.*;
        @State(Scope.Thread)
        public class Counting {
          String text = new java.util.Random(1).ints(1000, 1000, 1200).mapToObj(n -> n + " ").reduce("", String::concat);
          @Benchmark
          public int words() { return Words.count(text); }
        }
        """)
        .commit("first");
    return project;
  }
}

package dev.lockstep.bridge.internal.build;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Builds with an init script, which finds the benchmarks and asks Gradle for their class path.
 *
 * @param start where to look for benchmarks first
 */
record GradleBuild(Tree tree, Recipe recipe, Path start) implements BuildTool {
  private static final List<String> SETTINGS = List.of("settings.gradle", "settings.gradle.kts");
  static final List<String> FILES =
      Stream.concat(SETTINGS.stream(), Stream.of("build.gradle", "build.gradle.kts")).toList();

  /** The settings of a {@code jmh} block that change a measurement, each with its flag. */
  private static final Map<String, String> FLAGS =
      Map.ofEntries(
          Map.entry("includes", Product.PATTERNS),
          Map.entry("excludes", "-e"),
          Map.entry("benchmarkMode", "-bm"),
          Map.entry("benchmarkParameters", "-p"),
          Map.entry("threads", "-t"),
          Map.entry("threadGroups", "-tg"),
          Map.entry("batchSize", "-bs"),
          Map.entry("warmupBatchSize", "-wbs"),
          Map.entry("operationsPerInvocation", "-opi"),
          Map.entry("jvm", "-jvm"),
          Map.entry("jvmArgs", "-jvmArgs"),
          Map.entry("jvmArgsAppend", "-jvmArgsAppend"),
          Map.entry("jvmArgsPrepend", "-jvmArgsPrepend"),
          Map.entry("environment", "Lockstep's own environment"),
          Map.entry("profilers", "-prof"),
          Map.entry("fork", "--rounds"),
          Map.entry("iterations", "-i"),
          Map.entry("timeOnIteration", "-r"),
          Map.entry("warmupIterations", "-wi"),
          Map.entry("warmup", "-w"),
          Map.entry("warmupForks", "-wf"),
          Map.entry("warmupMode", "-wm"),
          Map.entry("warmupBenchmarks", "-wmb"),
          Map.entry("jmhTimeout", "-to"),
          Map.entry("timeUnit", "-tu"),
          Map.entry("forceGC", "-gc"),
          Map.entry("failOnError", "-foe"),
          Map.entry("synchronizeIterations", "-si"));

  /**
   * Counts and times give way to Lockstep's plan, as those of annotations do. The others would
   * write files or hide failures.
   */
  private static final Set<String> ONLY_NAMED =
      Set.of(
          "iterations",
          "timeOnIteration",
          "warmupIterations",
          "warmup",
          "warmupForks",
          "warmupMode",
          "warmupBenchmarks",
          "environment",
          "profilers",
          "timeUnit",
          "failOnError");

  @Override
  public Product build(BuildProcess process, Path scratch) throws BuildFailure, IOException {
    Path top = tree.nearest(start, SETTINGS).or(() -> tree.nearest(start, FILES)).orElse(start);
    Path script = scratch.resolve("lockstep.gradle");
    try (InputStream text = GradleBuild.class.getResourceAsStream("lockstep.gradle")) {
      Files.copy(Objects.requireNonNull(text), script);
    }
    ObjectMapper json = new ObjectMapper();
    json.writeValue(
        scratch.resolve("question.json").toFile(),
        Map.of(
            "start", start.toString(),
            "module", Objects.requireNonNullElse(recipe.module(), ""),
            "file", Sources.FILE.pattern(),
            "package", Sources.PACKAGE.pattern(),
            "benchmark", Sources.BENCHMARK.pattern(),
            "settings", new TreeSet<>(FLAGS.keySet())));
    List<String> command = new ArrayList<>(launcher(top));
    // As properties, which a Gradle that lacks the feature passes over.
    command.addAll(
        List.of(
            "--no-daemon",
            "--console=plain",
            "-Dorg.gradle.configuration-cache=false",
            "-Dorg.gradle.unsafe.configuration-cache=false",
            "-Dorg.gradle.unsafe.isolated-projects=false",
            "-Dorg.gradle.isolated-projects=false",
            "-Dorg.gradle.configureondemand=false",
            "-Pkotlin.compiler.execution.strategy=in-process",
            "--init-script",
            script.toString()));
    command.addAll(recipe.arguments());
    command.add(":lockstepClassPath");
    process.runAlone(command, top);

    Path file = scratch.resolve("answer.json");
    if (!Files.exists(file)) {
      throw process.failure("Gradle gave no class path.");
    }
    JsonNode answer = json.readTree(file.toFile());
    if (!answer.has("module")) {
      throw BuildFailure.ofChoice(tree, recipe, texts(answer, "choices"));
    }
    List<Path> entries = texts(answer, "entries").stream().map(Path::of).toList();
    List<String> built = texts(answer, "buildFolders");
    Map<String, List<String>> options = new TreeMap<>();
    options.put(Product.COMPILE_ONLY, texts(answer, "compileOnly"));
    List<String> named = new ArrayList<>();
    for (String name : new TreeSet<>(FLAGS.keySet())) {
      List<String> values = texts(answer.path("settings"), name);
      if (!values.isEmpty() && ONLY_NAMED.contains(name)) {
        named.add(name + " (" + FLAGS.get(name) + ")");
      } else if (!values.isEmpty()) {
        options.put(Objects.requireNonNull(FLAGS.get(name)), values);
      }
    }
    return new Product(
        entries,
        texts(answer, "helpers").stream().map(Path::of).toList(),
        tree.foreign(entries, jar -> built.stream().anyMatch(jar::startsWith)),
        answer.path("module").asText(),
        texts(answer, "siblings"),
        named.isEmpty()
            ? List.of()
            : List.of(
                "These settings of the jmh block or task are not taken over. Give those that you need on the command line: "
                    + String.join(", ", named)
                    + "."),
        options);
  }

  /**
   * A wrapper's jar that git ignores is taken from the user's checkout. Which Gradle runs is still
   * the commit's choice.
   */
  private List<String> launcher(Path top) throws IOException {
    String wrapper = WINDOWS ? "gradlew.bat" : "gradlew";
    Path folder = tree.nearest(top, List.of(wrapper)).orElse(null);
    if (folder == null) {
      return List.of(WINDOWS ? "gradle.bat" : "gradle");
    }
    Path jar = folder.resolve("gradle/wrapper/gradle-wrapper.jar");
    Path own = tree.original().resolve(tree.nameOf(jar));
    if (!Files.exists(jar) && Files.exists(own)) {
      Files.createDirectories(jar.getParent());
      Files.copy(own, jar);
    }
    return BuildTool.start(folder.resolve(wrapper));
  }

  private static List<String> texts(JsonNode answer, String field) {
    List<String> texts = new ArrayList<>();
    answer.path(field).forEach(item -> texts.add(item.asText()));
    return texts;
  }
}

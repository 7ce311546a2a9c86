package dev.lockstep.bridge.internal.trace;

import dev.lockstep.analysis.model.Traced;
import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.plan.ForkSpec;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.plan.Side;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/**
 * Judges what a change between two sides reaches, from the traces of a benchmark. Several lanes
 * share one.
 */
final class Reaches implements AutoCloseable {
  /** Calls that show a program the members and annotations of a class. */
  private static final Pattern REFLECTIVE =
      Pattern.compile(
          "java/lang/(Class|reflect/\\w+)\\.(get(Declared)?(Method|Constructor|Annotation|Field|RecordComponent)\\w*|isAnnotationPresent)\\(.*|java/(beans/Introspector|io/Object(Output|Input)Stream)\\..*");

  /** Calls that run a method which was found before, and so one of a loaded class. */
  private static final Pattern INVOKING =
      Pattern.compile(
          "java/lang/(reflect/(Method|Constructor)|invoke/MethodHandle)\\.(invoke|newInstance).*");

  private static final Pattern JMH = Pattern.compile("org/openjdk/jmh/(infra|runner)/.*");

  final FileChanges files;

  /** Whether the new side can differ although the old one's trace touched nothing that does. */
  final boolean addsClasses;

  private final Probes probes;
  private final List<Path> oldEntries;
  private final List<Path> newEntries;

  private final Map<List<String>, BuildDifference> differences = new LinkedHashMap<>();
  private final Map<String, Boolean> jdk = new HashMap<>();
  private final Set<List<Object>> everRan = new HashSet<>();
  private @Nullable Set<String> written;

  /**
   * What the traces of one benchmark show.
   *
   * @param ownChanges the changed methods of the benchmark's own that it ran, and the classes of
   *     its own whose fields, supertypes or annotations changed
   * @param untaken whether it is near only by a path that a longer trace may take
   */
  record Judgement(Traced traced, List<String> ownChanges, boolean untaken) {}

  Reaches(Side older, Side newer, Probes probes) {
    this.probes = probes;
    oldEntries = older.classPath().entries();
    newEntries = newer.classPath().entries();

    files = FileChanges.between(oldEntries, newEntries);
    BuildDifference difference = difference("", "");
    addsClasses =
        files.classes().stream()
            .anyMatch(
                name ->
                    difference.older.index.find(name).isEmpty()
                        && !BenchmarkClasses.isGenerated(name));
  }

  /** Returns why the same bytecode need not take the same time on both sides, as a clause. */
  Optional<String> doubt(Plan plan, ForkSpec older, ForkSpec newer) {
    return older
        .overheadDiffers(newer)
        .map(setting -> "the sides differ in their " + setting)
        .or(
            () ->
                files.resources().stream()
                    .findFirst()
                    .map(
                        file ->
                            "the file " + file + " differs, and the trace cannot see who reads it"))
        .or(
            () ->
                files.classes().stream()
                    .filter(JMH.asMatchPredicate())
                    .findFirst()
                    .map(type -> "the sides differ in their JMH"))
        .or(
            () ->
                plan.warmupIncludes().stream()
                    .findFirst()
                    .map(pattern -> "other benchmarks warm its forks up"));
  }

  /** Takes the traces of the old side and the new, or one that stands for both. */
  synchronized Judgement judge(
      String benchmarkClass, Trace before, Trace after, Optional<String> doubt) {
    BuildDifference difference = difference(before.javaVersion(), after.javaVersion());
    Map<Code, Trace> traces = new LinkedHashMap<>();
    traces.put(difference.older, before);
    traces.put(difference.newer, after);
    Set<String> classes = new TreeSet<>();
    Set<MethodName> methods = new HashSet<>();
    boolean runs = false;
    for (Code side : traces.keySet()) {
      Trace trace = side.equals(difference.older) ? before : after;
      trace.loaded().stream()
          .filter(name -> difference.of(side, name).any())
          .forEach(name -> classes.add(name.replace('/', '.')));
      for (Map.Entry<MethodName, Long> call : trace.ran().entrySet()) {
        if (difference.changed(side, call.getKey())) {
          methods.add(call.getKey());
          everRan.add(key(side, call.getKey()));
          runs |= call.getValue() > 0;
        }
      }
    }
    List<String> names = readable(methods.stream());
    Optional<String> near =
        Stream.of(before.failure(), after.failure())
            .filter(Objects::nonNull)
            .findFirst()
            .map(failure -> "it could not be traced, because " + failure)
            .or(
                () ->
                    methods.stream()
                        .findFirst()
                        .map(
                            any ->
                                "its setup or an initialiser runs "
                                    + (names.isEmpty() ? "changed code of JMH's" : names.get(0))))
            .or(() -> doubt)
            .or(
                () ->
                    Stream.of(before.blind(), after.blind())
                        .filter(deed -> deed != null && !files.isEmpty())
                        .findFirst()
                        .map(deed -> deed + ", so the trace may miss what it uses"));
    Optional<String> untaken = Optional.empty();
    for (Map.Entry<Code, Trace> side : traces.entrySet()) {
      if (!runs && near.isEmpty()) {
        CallGraph graph = new CallGraph(side.getKey().index, side.getValue(), this::isJdk);
        near = touches(difference, side.getKey(), side.getValue(), graph);
        untaken =
            untaken.or(
                () ->
                    graph.reached.stream()
                        .filter(method -> difference.changed(side.getKey(), method))
                        .map(MethodName::readable)
                        .sorted()
                        .findFirst());
      }
    }
    String note =
        runs
            ? null
            : near.orElse(
                untaken
                    .map("it can call %s on a path that the trace did not take"::formatted)
                    .orElse(null));
    Traced.Reach reach =
        runs ? Traced.Reach.RUNS : note == null ? Traced.Reach.UNAFFECTED : Traced.Reach.NEAR;
    MethodName random = before.random() != null ? before.random() : after.random();
    return new Judgement(
        new Traced(
            reach,
            note,
            names,
            List.copyOf(classes),
            random == null ? null : random.readable(),
            false),
        ownChanges(difference, benchmarkClass, methods, classes, after),
        !runs && untaken.isPresent());
  }

  /** Takes the changed methods that ran, and the changed classes that were loaded. */
  private List<String> ownChanges(
      BuildDifference difference,
      String benchmarkClass,
      Set<MethodName> methods,
      Set<String> classes,
      Trace trace) {
    Predicate<String> own =
        name -> isOwn(name.replace('.', '/'), benchmarkClass, difference.newer, trace);
    // Without a whole trace, any change to its class may be one that it runs.
    if (trace.failure() != null && difference.classChanged(benchmarkClass)) {
      return List.of(benchmarkClass);
    }
    return Stream.concat(
            readable(methods.stream().filter(method -> own.test(method.owner()))).stream(),
            classes.stream()
                .filter(own)
                .filter(name -> difference.of(difference.newer, name).declarations()))
        .toList();
  }

  /** Returns the names of the changed files of the checkout that a benchmark may read. */
  synchronized List<String> mayRead(List<Path> changed, Trace before, Trace after) {
    Stream<String> files =
        Stream.of(before, after).flatMap(trace -> SharedFiles.opened(changed, trace.opened()));
    if (changed.stream().anyMatch(file -> !file.toString().endsWith(".java"))) {
      CallGraph graph =
          new CallGraph(
              difference(after.javaVersion(), after.javaVersion()).newer.index, after, this::isJdk);
      List<MethodName> methods =
          Stream.concat(graph.reached.stream(), after.ran().keySet().stream()).toList();
      // A library that starts up may run a tool such as uname, which reads nothing of the checkout.
      List<MethodName> starters =
          methods.stream()
              .filter(method -> graph.reached.contains(method) || isWritten(method.owner()))
              .toList();
      files =
          Stream.of(
                  files,
                  SharedFiles.named(changed, methods, graph, probes),
                  SharedFiles.ofProcesses(changed, starters, graph, probes))
              .flatMap(names -> names);
    }
    return files.distinct().toList();
  }

  /** Returns whether a benchmark of the old side may run changed code that is no benchmark's. */
  synchronized boolean runsOtherChange(Trace trace) {
    BuildDifference difference = difference(trace.javaVersion(), trace.javaVersion());
    return trace.failure() != null
        || trace.ran().keySet().stream()
            .filter(
                method ->
                    !isWritten(method.owner()) && !BenchmarkClasses.isGenerated(method.owner()))
            .anyMatch(method -> difference.changed(difference.older, method));
  }

  private boolean isWritten(String name) {
    if (written == null) {
      written = new HashSet<>(BenchmarkClasses.written(oldEntries));
      written.addAll(BenchmarkClasses.written(newEntries));
    }
    return written.contains(name.replace('/', '.'));
  }

  /** Returns the changed methods that no benchmark has run so far. */
  synchronized List<String> notRun() {
    // Where the forks' release of Java is known, it picks the classes.
    BuildDifference difference =
        differences.entrySet().stream()
            .filter(one -> !one.getKey().contains(""))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseGet(() -> difference("", ""));
    List<MethodName> methods = new ArrayList<>();
    for (Code side : List.of(difference.older, difference.newer)) {
      for (String name : files.classes()) {
        for (MethodNode node :
            difference.of(side, name).methods().isEmpty() || isTest(side, name)
                ? List.<MethodNode>of()
                : side.index.find(name).map(type -> type.methods).orElse(List.of())) {
          MethodName method = new MethodName(name, node.name, node.desc);
          if (node.instructions.size() > 0
              && (node.access & Opcodes.ACC_BRIDGE) == 0
              && difference.changed(side, method)
              && !everRan.contains(key(side, method))) {
            methods.add(method);
          }
        }
      }
    }
    return readable(methods.stream());
  }

  /**
   * Returns whether a class is a unit test, or nested in one. No benchmark is expected to run it.
   */
  private static boolean isTest(Code side, String name) {
    return side.index.find(name.replaceFirst("\\$.*", "")).stream()
        .flatMap(type -> type.methods.stream())
        .flatMap(method -> Stream.ofNullable(method.visibleAnnotations).flatMap(List::stream))
        .anyMatch(annotation -> annotation.desc.matches("Lorg/(junit|testng|spockframework)/.*"));
  }

  /** Returns how a benchmark meets a change other than by running it. */
  private Optional<String> touches(
      BuildDifference difference, Code side, Trace trace, CallGraph graph) {
    BiPredicate<Set<MethodName>, Pattern> call =
        (methods, callee) ->
            methods.stream().flatMap(graph::calls).anyMatch(callee.asMatchPredicate());
    Predicate<String> reshaped =
        name -> difference.of(side, name).members() || difference.of(side, name).declarations();
    return first(
            graph.used,
            name -> difference.of(side, name).declarations(),
            "it uses %s, whose fields, supertypes or annotations changed")
        .or(
            () ->
                first(
                        trace.loaded(),
                        reshaped,
                        "it uses reflection, and loads %s, whose members changed")
                    .filter(any -> call.test(trace.ran().keySet(), REFLECTIVE)))
        .or(
            () ->
                first(
                        trace.loaded(),
                        name -> difference.of(side, name).any(),
                        "it can call by reflection, and loads %s, which changed")
                    .filter(any -> call.test(graph.reached, INVOKING)))
        .or(
            () ->
                beyond(graph)
                    .filter(any -> files.classes().stream().anyMatch(difference::classChanged)))
        .or(
            () ->
                first(
                    files.hinted(),
                    hint -> graph.reached.stream().anyMatch(method -> isHinted(method, hint)),
                    "the compiler's hints for %s differ"));
  }

  /** Returns how an operation can come to run code that is not in its graph. */
  private Optional<String> beyond(CallGraph graph) {
    return graph.reached.stream()
        .flatMap(
            method ->
                graph
                    .calls(method)
                    .flatMap(call -> probes.deed(call).stream())
                    .filter(Deed::leavesTheGraph)
                    .map(
                        deed ->
                            "it can call %s, which %s".formatted(method.readable(), deed.words)))
        .sorted()
        .findFirst();
  }

  private static Optional<String> first(
      Collection<String> names, Predicate<String> test, String clause) {
    return names.stream()
        .filter(test)
        .sorted()
        .findFirst()
        .map(name -> clause.formatted(name.replace('/', '.')));
  }

  private static boolean isHinted(MethodName method, String hint) {
    return hint.startsWith("*")
        || hint.equals(method.owner() + ".*")
        || hint.equals(method.owner() + "." + method.name());
  }

  /**
   * Returns whether a class is a benchmark's, a state's, one that the benchmark's extends, or
   * nested in those.
   */
  private boolean isOwn(String name, String benchmarkClass, Code code, Trace trace) {
    return isWritten(name)
        || trace.loaded().stream()
            .filter(type -> type.replaceAll("[/$]", ".").equals(benchmarkClass))
            .flatMap(type -> code.index.hierarchy(type).stream())
            .anyMatch(
                type ->
                    (type.access & Opcodes.ACC_INTERFACE) == 0
                        && (name + "$").startsWith(type.name + "$"));
  }

  private static List<Object> key(Code side, MethodName method) {
    return List.of(
        side.map(method.owner()),
        side.mapMethodName(method.owner(), method.name(), method.descriptor()),
        side.mapMethodDesc(method.descriptor()));
  }

  /** Leaves out what nobody wrote: JMH's stubs, and accessors. */
  private static List<String> readable(Stream<MethodName> methods) {
    return methods
        .filter(
            method ->
                !BenchmarkClasses.isGenerated(method.owner())
                    && !method.name().startsWith("access$"))
        .map(MethodName::readable)
        .distinct()
        .sorted()
        .toList();
  }

  private boolean isJdk(String name) {
    return jdk.computeIfAbsent(
        name,
        unused ->
            name.startsWith("[")
                || ClassLoader.getPlatformClassLoader().getResource(name + ".class") != null);
  }

  private BuildDifference difference(String oldJava, String newJava) {
    return differences.computeIfAbsent(
        List.of(oldJava, newJava),
        unused -> new BuildDifference(oldEntries, oldJava, newEntries, newJava));
  }

  @Override
  public void close() {
    differences.values().forEach(BuildDifference::close);
  }
}

package dev.lockstep.bridge.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.Outcome;
import dev.lockstep.bridge.harness.Sandbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a change can arrive at a benchmark. Nothing is timed. */
class ReachIT {
  private static final String WAYS =
"""
@State(Scope.Benchmark) public class Bench {
  int one = 1;
  @State(Scope.Benchmark) public static class Data { int size; @Setup public void fill() { size = Lib.inSetup(); } }
  @State(Scope.Group) public static class Shared {}
  @Benchmark public int direct() { return Lib.direct(); }
  @Benchmark public int sibling() { return Lib.same(); }
  @Benchmark public int overload() { return Lib.direct(one); }
  @Benchmark public int setup(Data data) { return data.size; }
  @Benchmark public int initialiser() { return Table.SIZE; }
  @Benchmark public int constant() { return User.scale(one); }
  @Benchmark public int override() { return new Square().sides(); }
  @Benchmark public int otherOverride() { return new Circle().sides(); }
  @Benchmark public Object reflection() throws Exception { return Class.forName("demo.Hidden").getDeclaredMethod("get").invoke(null); }
  @Benchmark public int members() { return Listed.class.getDeclaredMethods().length; }
  @Benchmark public Object optional() throws Exception { try { return Class.forName("demo.Added").getDeclaredConstructor().newInstance().hashCode(); } catch (ClassNotFoundException e) { return 0; } }
  @Benchmark public Object systemLoader() throws Exception { return ClassLoader.getSystemClassLoader().loadClass("demo.Bench$Open").getMethod("get").invoke(null); }
  @Benchmark public int thread() throws Exception { FutureTask<Integer> task = new FutureTask<>(Lib::onThread); new Thread(task).start(); return task.get(); }
  @Benchmark public int lambda() { return Lib.lambda().getAsInt(); }
  @Benchmark public int laterLambda() { return Lib.laterLambda().getAsInt(); }
  @Benchmark public int laterAnonymous() { return Lib.laterAnonymous().getAsInt(); }
  @Benchmark public int rare() { return one < 0 ? Lib.viaHelper() : 0; }
  @Benchmark public int seldom() throws Exception { Thread.sleep(10); return ++one % 100 == 0 ? Lib.seldom() : 0; }
  @Benchmark public Object callback() { return new HashSet<>(List.of(new Key())).size(); }
  @Benchmark public int field() { return new Wide().a; }
  @Benchmark public Object named() { return Wide.class; }
  @Benchmark public int control() { return Lib.controlled(); }
  @Benchmark @Fork(jvmArgsAppend = "-Dsize=«1|2»") public int flag() { return 1; }
  @Benchmark @Fork(jvmArgsAppend = "-Dpath=on") public int ownFlag() { return Lib.byName(); }
  @Benchmark public int aLeak() { System.setProperty("leak", "on"); return 1; }
  @Benchmark public int leaked() throws Exception { return System.getProperty("leak") == null ? (int) reflection() : 0; }
  @Benchmark @Threads(2) public int threads() { return Lib.direct(); }
  @Benchmark @Group("pair") public int reader(Shared shared) { return 1; }
  @Benchmark @Group("pair") public int writer(Shared shared) { return Lib.direct(); }
  @Benchmark @BenchmarkMode(Mode.SingleShotTime) public int shot() { return Lib.direct(); }
  @Benchmark public int throwing() { throw new IllegalStateException("broken"); }
  @Benchmark public int fields() { return Grown.class.getDeclaredFields().length; }
        @Benchmark public Object defined() throws Exception { try { return java.lang.invoke.MethodHandles.lookup().defineHiddenClass(new byte[0], true); } catch (LinkageError e) { return 0; } }
        @Benchmark public Object classAsData() { return Bench.class.getResource("Key.class"); }
        @Benchmark public Object resource() { return Bench.class.getResource("words.txt"); }
        @Benchmark public Object loader() { return Bench.class.getClassLoader(); }
        @Benchmark public Object process() { return new ProcessBuilder("true"); }
        @Benchmark public boolean file() { return java.nio.file.Files.exists(java.nio.file.Path.of("data.txt")); }
        @Benchmark public Object fileByReference() { Predicate<java.io.File> there = java.io.File::exists; return there.test(new java.io.File("data.txt")); }
        @Benchmark public Object optimiser() throws Exception { return System.getProperty("java.vm.info").contains("emulated-client") ? 0 : reflection(); }
        @Benchmark public int lateComparator(Sorted sorted) { return one < 0 ? Collections.max(List.of(1, 2), sorted.order) : 0; }
        @State(Scope.Benchmark) public static class Sorted { Order order = (a, b) -> «1|2»; }
        interface Order extends Comparator<Integer> {}
        @Benchmark public Object rareReflection() throws Exception { return one < 0 ? reflection() : 0; }
        @Benchmark public Object rareService() { return one < 0 ? ServiceLoader.load(Runnable.class).findFirst() : 0; }
        @Benchmark public Object rareProcess() throws Exception { return one < 0 ? new ProcessBuilder("true").start() : 0; }
        @Benchmark public Object rareMethod(Found found) throws Exception { return one < 0 ? found.method.invoke(null) : 0; }
        @State(Scope.Benchmark) public static class Found { java.lang.reflect.Method method; @Setup public void find() throws Exception { method = Hidden.class.getDeclaredMethod("get"); } }
        @Benchmark public int rareOnACopy(Copied copied) { return one < 0 ? copied.shape.sides() : 0; }
        @State(Scope.Benchmark) public static class Copied { Shape shape; @Setup public void make() throws Exception {
          java.lang.reflect.Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe"); field.setAccessible(true);
          shape = (Shape) ((sun.misc.Unsafe) field.get(null)).allocateInstance(Star.class); } }
        @Benchmark public void exiting() { System.exit(0); }
  public static class Open { public static int get() { return «1|2»; } }
}
class Lib {
  static int direct() { return «1|2»; }
  static int direct(int x) { return x; }
  static int same() { return 1; }
  static int inSetup() { return «1|2»; }
  static int onThread() { return «1|2»; }
  static int unused() { «|IntSupplier first = () -> 1; new Object() {};» return 1; }
  static IntSupplier lambda() { return () -> «1|2»; }
  static IntSupplier laterLambda() { return () -> 3; }
  static IntSupplier laterAnonymous() { return new IntSupplier() { public int getAsInt() { return 4; } }; }
  static int viaHelper() { return never(); }
  static int never() { return «1|2»; }
  static int seldom() { return «1|2»; }
  static int byName() { return System.getProperty("path") == null ? 0 : flagged(); }
  static int flagged() { return «1|2»; }
  «|@CompilerControl(CompilerControl.Mode.DONT_INLINE)» static int controlled() { return 1; }
}
class Table { static final int SIZE = Integer.parseInt("«1|2»"); }
class Limits { static final int FACTOR = «1|2»; }
class User { static int scale(int x) { return x * Limits.FACTOR; } }
class Shape { int sides() { return 0; } }
class Square extends Shape { «|int sides() { return 4; }» }
class Circle extends Shape {}
class Hidden { static int get() { return «1|2»; } }
      class Star extends Shape { int sides() { return «5|6»; } }
      class Listed { «|void more() {}» }
«|class Added { public int hashCode() { return 0; } }»
class Key { public int hashCode() { return «1|2»; } }
class Grown { «|int more;» }
      class Wide { int a; «|long b;» }
""";

  private static final String PLAIN =
      "public class Bench { @Benchmark public int plain() { return 1; } }";

  @TempDir private Path folder;

  private Map<String, String> reaches(Object older, Object newer, String... flags)
      throws IOException {
    Outcome outcome =
        new Sandbox(folder)
            .run("compare", older, newer, "--affected -l --no-new-benchmarks", List.of(flags))
            .expectExit(0);
    Map<String, String> reaches = new TreeMap<>();
    outcome
        .out()
        .lines()
        .filter(line -> line.startsWith("demo.Bench."))
        .forEach(
            line ->
                reaches.put(
                    line.replaceAll("demo.Bench.(\\w+).*", "$1"), line.replaceAll(".*\\]  ", "")));
    return reaches;
  }

  private static List<String> those(Map<String, String> reaches, String word) {
    return reaches.keySet().stream().filter(name -> reaches.get(name).startsWith(word)).toList();
  }

  @Test
  void everyWayThroughCodeIsSeenAndNothingElseIs() throws IOException {
    Builds builds = Builds.of(folder, WAYS);

    Map<String, String> reaches = reaches(builds.older(), builds.newer());

    assertThat(those(reaches, "unaffected"))
        .as("%s", reaches)
        .containsExactlyInAnyOrder(
            "sibling",
            "overload",
            "otherOverride",
            "laterLambda",
            "laterAnonymous",
            "named",
            "aLeak",
            "resource");
    assertThat(those(reaches, "near"))
        .as("%s", reaches)
        .containsExactlyInAnyOrder(
            "setup",
            "initialiser",
            "members",
            "rare",
            "field",
            "throwing",
            "exiting",
            "fields",
            "defined",
            "classAsData",
            "loader",
            "process",
            "file",
            "fileByReference",
            "lateComparator",
            "rareReflection",
            "rareService",
            "rareProcess",
            "rareMethod",
            "rareOnACopy");
    assertThat(those(reaches, "runs"))
        .as("%s", reaches)
        .containsExactlyInAnyOrder(
            "direct",
            "constant",
            "override",
            "reflection",
            "optional",
            "systemLoader",
            "thread",
            "lambda",
            "seldom",
            "callback",
            "control",
            "flag",
            "ownFlag",
            "leaked",
            "threads",
            "pair",
            "shot",
            "optimiser");
    assertThat(reaches)
        .containsEntry("lambda", "runs: demo.Lib.lambda")
        .containsEntry(
            "file", "near: demo.Bench.file reads a file, so the trace may miss what it uses")
        .containsEntry(
            "rare", "near: it can call demo.Lib.never on a path that the trace did not take")
        .containsEntry(
            "throwing",
            "near: it could not be traced, because it threw java.lang.IllegalStateException: broken");
  }

  @ParameterizedTest
  @CsvSource({
    "META-INF/services/demo.Codec, near",
    "sizes.txt, near",
    "META-INF/native/libdemo.so, near",
    "META-INF/maven/demo/demo/pom.properties, unaffected",
    "git.properties, unaffected"
  })
  void aFileThatIsNoClassLeavesNothingUnaffectedUnlessItIsAStamp(String file, String reach)
      throws IOException {
    Builds builds = Builds.of(folder, PLAIN);
    Path path = builds.newer().classes().resolve(file);
    Files.createDirectories(path.getParent());
    Files.writeString(path, "new");

    assertThat(reaches(builds.older(), builds.newer()).get("plain"))
        .startsWith(reach)
        .contains(reach.equals("near") ? file : "");
  }

  @Test
  void theOrderOfTwoResourcesOfOneNameCounts() throws IOException {
    Builds builds = Builds.of(folder, PLAIN);
    List<String> folders = new ArrayList<>();
    for (String name : List.of("first", "second")) {
      Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("provider.txt"), name);
      folders.add(File.pathSeparator + folder.resolve(name));
    }
    String classPath = builds.older().classPath();

    assertThat(
            reaches(
                    classPath + folders.get(0) + folders.get(1),
                    classPath + folders.get(1) + folders.get(0))
                .get("plain"))
        .startsWith("near")
        .contains("provider.txt");
  }

  @Test
  void aFlagOfOneSideLeavesNothingUnaffected() throws IOException {
    Builds builds = Builds.of(folder, PLAIN);

    assertThat(reaches(builds.older(), builds.newer(), "--new-jvm-args=-Xint"))
        .containsEntry("plain", "near: the sides differ in their JVM or its flags");
  }

  @Test
  @Tag("slow")
  void aBenchmarkThatHangsIsNearAndHoldsNoOtherUp() throws IOException {
    Builds builds =
        Builds.of(
            folder,
            "public class Bench { @Benchmark public void hangs() throws Exception { new CountDownLatch(1).await(); } @Benchmark public int other() { return «1|2»; } }");

    assertThat(reaches(builds.older(), builds.newer()))
        .containsEntry(
            "hangs",
            "near: it could not be traced, because its setup and one operation took over 10 s")
        .containsEntry("other", "runs: demo.Bench.other");
  }

  @Test
  void aClassWithNoRoomForProbesBlindsTheTrace() throws IOException {
    // A method may have 65,535 bytes, and each increment takes three.
    Builds builds =
        Builds.of(
            folder,
            "public class Bench { @Benchmark public int huge() { return Huge.count(0); } @Benchmark public int other() { return «1|2»; } } class Huge { static int count(int x) { "
                + "x++; ".repeat(21_844)
                + "return x; } }");

    assertThat(reaches(builds.older(), builds.newer()).get("huge"))
        .contains("demo.Huge, which can have no probes");
  }

  @Test
  void aMethodThatTheSetupFoundByItsNameCountsOnlyIfALoadedClassChanged() throws IOException {
    Builds builds =
        Builds.of(
            folder,
            """
            @State(Scope.Benchmark) public class Bench {
              java.lang.reflect.Method method;
              @Setup public void find() throws Exception { method = Same.class.getDeclaredMethod("get"); }
              @Benchmark public Object found() throws Exception { return method.invoke(null); }
            }
            class Same { static int get() { return 1; } }
            class Other { static int get() { return «1|2»; } }
            """);

    assertThat(reaches(builds.older(), builds.newer())).containsEntry("found", "unaffected");
  }
}

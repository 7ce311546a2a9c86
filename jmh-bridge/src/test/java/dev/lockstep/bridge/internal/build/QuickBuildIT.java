package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bridge.harness.GitProject;
import dev.lockstep.bridge.internal.classpath.Sameness;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real build here is a script that calls javac. .ci/builds has Maven and Gradle. */
@DisabledOnOs(OS.WINDOWS)
class QuickBuildIT {
  private static final String PRICES =
      """
      package shop;
      public class Prices {
        public static final int BASE = 100;
        public static int cents(int price) { return BASE * price; }
        public static Object old() { return new Object() {}; }
      }
      """;
  private static final String JAVAC = "javac -J-XX:TieredStopAtLevel=1 -g -d out ";

  @TempDir static Path folder;
  private static GitProject plain;
  private final ByteArrayOutputStream said = new ByteArrayOutputStream();

  @BeforeAll
  static void oneBase() throws IOException {
    plain = project("plain", JAVAC + "--release 11 src/shop/*.java");
  }

  @AfterEach
  void undoTheEdit() throws IOException {
    plain.git("checkout", ".");
    plain.git("clean", "-qfdx");
  }

  private static GitProject project(String name, String script) throws IOException {
    GitProject project =
        GitProject.in(folder.resolve(name))
            .write(".gitignore", "out/")
            .write("build.sh", script)
            .write("src/shop/Prices.java", PRICES)
            .write("src/shop/Cart.kt", "class Cart")
            .write("src/rates.txt", "1");
    project.commit("first");
    return project;
  }

  private ProjectBuilder builder(GitProject project) {
    PrintStream stream = new PrintStream(said, true, UTF_8);
    return new ProjectBuilder(
        project.folder(),
        new Recipe(null, false, List.of(), "sh -e build.sh", "out"),
        new BuildCache(folder.resolve("cache"), 1 << 20),
        new Terminal(stream, stream, false, false, false),
        new Cancellation());
  }

  private static Optional<Product> quickly(ProjectBuilder builder, GitProject project)
      throws BuildFailure {
    Repository repository = Repository.around(project.folder());
    return builder.quickly(repository, repository.head(), "old", "new");
  }

  private String refusal(GitProject project) throws BuildFailure {
    try (ProjectBuilder builder = builder(project)) {
      assertThat(quickly(builder, project)).isEmpty();
    }
    return said.toString(UTF_8);
  }

  @Test
  void anEditToBodiesGivesTheBytesOfTheRealBuild() throws Exception {
    plain.write(
        "src/shop/Prices.java",
        PRICES
            .replace(
                "BASE * price",
                "java.util.stream.IntStream.of(price).map(p -> (\"\" + p).length()).sum()")
            .replace("new Object() {}", "null"));
    try (ProjectBuilder builder = builder(plain)) {
      Product quick = quickly(builder, plain).orElseThrow();

      assertThat(said.toString(UTF_8))
          .contains("Quick build of new: compiled Prices.java alone")
          .doesNotContain("Building new");
      assertThat(Sameness.differingFiles(quick.entries(), builder.inPlace().entries())).isEmpty();
      assertThat(quick.entries().get(0).resolve("shop/Prices$1.class")).doesNotExist();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      int cents(int price) | long cents(int price)              | a signature or a constant changed
      BASE = 100           | BASE = 101                         | a signature or a constant changed
      public static Object | private static Object              | a declaration or an annotation changed
      public class         | @SuppressWarnings("x") public class | a declaration or an annotation changed
      BASE * price         | missing                            | does not compile alone
      BASE * price         | "a".formatted().length()           | does not compile alone
      BASE * price         | "é".length()                       | depends on options that the base does not show
      """)
  void anyOtherEditToTheFileTakesTheRealBuild(String before, String after, String why)
      throws Exception {
    assertThat(refusal(plain.write("src/shop/Prices.java", PRICES.replace(before, after))))
        .contains(why);
  }

  @ParameterizedTest
  @ValueSource(strings = {"src/rates.txt", "build.sh", "src/shop/Cart.kt", "src/shop/Other.java"})
  void soDoesAResourceABuildFileKotlinOrANewFile(String file) throws Exception {
    assertThat(refusal(editBody(plain).write(file, " "))).startsWith("No quick build: " + file);
  }

  @Test
  void soDoesABuildThatGeneratesSources() throws Exception {
    String script =
        "mkdir -p out; sed s/Prices/Copy/ src/shop/Prices.java > out/Copy.java; "
            + JAVAC
            + "out/Copy.java src/shop/*.java";

    assertThat(refusal(editBody(project("generated", script))))
        .contains("generates code, such as shop.Copy");
  }

  @Test
  void soDoesABuildWhoseAnnotationProcessorWritesAClass() throws Exception {
    GitProject project =
        project(
            "processor",
            JAVAC
                + "tool/Tool.java; "
                + JAVAC
                + "-processorpath out -processor Tool src/shop/*.java");
    project
        .write(
            "tool/Tool.java",
            """
        import javax.annotation.processing.*;
        @SupportedAnnotationTypes("*")
        public class Tool extends AbstractProcessor {
          public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> all, RoundEnvironment round) {
            try (java.io.Writer out = processingEnv.getFiler().createSourceFile("Index").openWriter()) {
              out.write("class Index {}");
            } catch (java.io.IOException again) {}
            return false;
          }
        }
        """)
        .commit("tool");

    assertThat(refusal(editBody(project))).contains("generates code, such as Index");
  }

  @Test
  void soDoesABuildThatRewritesClasses() throws Exception {
    String script = JAVAC + "src/shop/*.java; LC_ALL=C sed -i s/cents/Cents/ out/shop/Prices.class";

    assertThat(refusal(editBody(project("rewritten", script))))
        .contains("javac alone does not make");
  }

  private static GitProject editBody(GitProject project) throws IOException {
    return project.write("src/shop/Prices.java", PRICES.replace("BASE * price", "price * BASE"));
  }

  @Test
  void soDoesAnEditToOneOfTwoCopiesOfASource() throws Exception {
    GitProject project = project("twin", JAVAC + "src/shop/*.java");
    project.write("archive/shop/Prices.java", PRICES).commit("copy");

    assertThat(
            refusal(project.write("archive/shop/Prices.java", PRICES.replace("BASE * price", "0"))))
        .contains("may compile src/shop/Prices.java in place of archive/shop/Prices.java");
  }

  @ParameterizedTest
  @ValueSource(strings = {"new java.io.File(System.getProperty(\"data\"))", "\"out/index.bin\""})
  void soDoesABenchmarkThatMayReadWhatTheBuildLeaves(String file) throws Exception {
    GitProject project = project("left" + file.length(), JAVAC + "src/shop/*.java");
    // JMH's subclass is what marks a class as a benchmark's.
    project
        .write(
            "src/shop/Bench.java",
            "package shop; class Bench { Object data = %s; } class Bench_jmhType_B1 extends Bench {}"
                .formatted(file))
        .commit("benchmark");

    assertThat(refusal(editBody(project))).contains("shop.Bench may read a file");
  }

  @Test
  void soDoesAChangeThatGitHides() throws Exception {
    GitProject project = project("hidden", JAVAC + "src/shop/*.java");
    project.git("update-index", "--assume-unchanged", "src/rates.txt");

    assertThat(refusal(editBody(project).write("src/rates.txt", "2")))
        .contains("git does not report changes to src/rates.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XDstringConcat=inline", "-processorpath lombok.jar"})
  void soDoesAnOptionThatCanActOnNewLinesAlone(String option) throws Exception {
    GitProject project = project("option" + option.length(), JAVAC + option + " src/shop/*.java");

    assertThat(refusal(editBody(project))).contains("build.sh names", "new lines alone");
  }
}

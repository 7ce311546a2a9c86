package dev.lockstep.bridge.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.lockstep.analysis.Analysis;
import dev.lockstep.reporters.Reporters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.lockstep");

  @ParameterizedTest
  @CsvSource({
    "analysis, org.apache.commons.math3.. com.fasterxml.jackson.annotation..",
    "reporters, dev.lockstep.analysis.. com.fasterxml.jackson.. org.knowm.xchart.. com.pngencoder.. one.convert.. org.openjdk.jmh.util..",
    "agent, org.openjdk.jmh.."
  })
  void aModuleUsesOnlyWhatLiesBelowIt(String module, String below) {
    String own = "dev.lockstep." + module + "..";
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage((own + " java.. javax.. org.jspecify.. " + below).split(" "))
        .check(PRODUCT);
  }

  @Test
  void analysisDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("dev.lockstep.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..", "java.net..")
        .check(PRODUCT);
  }

  /**
   * {@code Reporters} and {@code Analysis} share packages with what their modules need, but stand
   * above all of it.
   */
  @Test
  void packagesFormNoCycle() {
    SliceAssignment packages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            for (Class<?> top : List.of(Reporters.class, Analysis.class)) {
              if (type.getName().startsWith(top.getName())) {
                return SliceIdentifier.of(top.getName());
              }
            }
            String name = type.getPackageName();
            return name.startsWith("dev.lockstep.")
                ? SliceIdentifier.of(name)
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(packages).should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void examplesDependOnJmhAlone() throws IOException {
    String pom = Files.readString(Path.of("../examples/pom.xml"));
    assertThat(Manual.find("(?s)<dependency>.*?<artifactId>(.*?)<", pom))
        .containsExactly("jmh-core");
  }

  @Test
  void theTypesThatTheManualListsArePublic() throws IOException {
    List<String> listed = new ArrayList<>();
    for (String row : Manual.find("(?m)^\\| (`dev\\.lockstep.*)", Manual.page("api.md"))) {
      List<String> names = Manual.find("`(.*?)`", row);
      names.stream().skip(1).forEach(type -> listed.add(names.get(0) + "." + type));
    }
    assertThat(listed).isNotEmpty();
    assertThat(
            PRODUCT.stream()
                .filter(type -> !type.getPackageName().matches(".*\\.(internal|agent)\\b.*"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(type -> type.getName().replace('$', '.')))
        .containsAll(listed);
  }

  @Test
  void aRecordOfTheAnalysisHasFewComponents() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        type.getPackageName().startsWith("dev.lockstep.analysis")
                            && type.isRecord()))
        .isNotEmpty()
        .allSatisfy(
            type ->
                assertThat(type.reflect().getRecordComponents())
                    .as(type.getName())
                    .hasSizeLessThanOrEqualTo(11));
  }
}

package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Has the user's own Maven fetch jars, so that their settings, mirrors and local repository apply.
 */
final class Resolver {
  private Resolver() {}

  /**
   * Returns the jars with all that they need at run time. The first is that of the first
   * coordinates.
   */
  static Product resolve(
      List<Coordinates> wanted, Recipe recipe, BuildProcess process, Path scratch)
      throws BuildFailure, IOException {
    Path listing = scratch.resolve("class-path.txt");
    Path pom =
        Pom.write(
            scratch,
            "dependencies",
            xml -> {
              xml.writeStartElement("dependencies");
              for (Coordinates one : wanted) {
                xml.writeStartElement("dependency");
                Pom.element(xml, "groupId", one.group());
                Pom.element(xml, "artifactId", one.artifact());
                Pom.element(xml, "version", one.version());
                Pom.element(xml, "classifier", one.classifier());
                xml.writeEndElement();
              }
            });
    List<String> command =
        new ArrayList<>(List.of(BuildTool.WINDOWS ? "mvn.cmd" : "mvn", "-B", "-f", pom.toString()));
    command.addAll(recipe.arguments());
    command.addAll(
        List.of(
            MavenBuild.CLASS_PATH_GOAL,
            "-Dmdep.outputFile=" + listing,
            "-DoutputEncoding=UTF-8",
            "-DincludeScope=runtime"));
    String names = wanted.stream().map(Coordinates::toString).collect(Collectors.joining(", "));
    try {
      process.runQuietly(command, Path.of("").toAbsolutePath());
    } catch (BuildFailure e) {
      throw new BuildFailure(
          "Cannot resolve %s. Check the coordinates, and the repositories in your Maven settings.\n%s"
              .formatted(names, String.valueOf(e.getMessage()).replaceFirst(".*\n", "")));
    } catch (InputException e) {
      throw new InputException(
          "Fetching " + names + " takes Maven. Install it, and put mvn on the PATH.", e);
    }
    List<Path> jars = ClassPath.split(Files.readString(listing));
    return Product.of(jars, jars.stream().collect(Collectors.toMap(jar -> jar, Path::toString)));
  }
}

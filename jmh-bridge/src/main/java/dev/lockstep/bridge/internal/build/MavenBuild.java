package dev.lockstep.bridge.internal.build;

import dev.lockstep.bridge.internal.classpath.ClassPath;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.w3c.dom.Element;

/**
 * Builds a module and its siblings in one reactor, which resolves them to each other's classes.
 * Nothing is installed: two builds of one SNAPSHOT would overwrite each other.
 *
 * @param start where to look for benchmarks first
 */
record MavenBuild(Tree tree, Recipe recipe, Path start) implements BuildTool {
  private static final String CLASS_PATH_GOAL =
      "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
  private static final String EFFECTIVE_POM_GOAL =
      "org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom";
  private static final List<String> FOLDER_SETTINGS =
      List.of("build/directory", "build/outputDirectory", "build/testOutputDirectory");

  @Override
  public Product build(BuildProcess process, Path scratch) throws BuildFailure, IOException {
    MavenModules modules = new MavenModules(tree, start);
    Pom module = modules.choose(recipe, start);
    List<Pom> needed = modules.withUpstream(module);
    boolean inTests =
        Sources.benchmarks(module.folder()).stream().anyMatch(file -> !isMain(file, module));
    boolean ownFolders =
        modules.withParents(module).stream()
            .anyMatch(pom -> FOLDER_SETTINGS.stream().flatMap(pom::all).findAny().isPresent());
    Path listed = scratch.resolve("class-path.txt");
    Path effective = scratch.resolve("effective-pom.xml");

    Path top = modules.top(module).folder();
    List<String> command = new ArrayList<>(launcher(top));
    command.addAll(List.of("-B", "-DskipTests"));
    command.addAll(selection(modules, needed, scratch));
    command.addAll(recipe.arguments());
    // Each module writes the file, and the one that depends on the others comes last.
    command.addAll(
        List.of(
            phase(modules, needed, inTests),
            CLASS_PATH_GOAL,
            "-Dmdep.outputFile=" + listed,
            "-DoutputEncoding=UTF-8",
            "-DincludeScope=" + (inTests || needsProvided(modules, module) ? "test" : "runtime")));
    if (inTests) {
      command.add("-Dmaven.test.skip=false");
    }
    if (ownFolders) {
      command.addAll(List.of(EFFECTIVE_POM_GOAL, "-Doutput=" + effective));
    }
    process.runAlone(command, top);
    if (!Files.exists(listed)) {
      throw process.failure(
          "Maven gave no class path, perhaps because the POM configures maven-dependency-plugin for all its goals. Give --build COMMAND and --class-path PATH.");
    }

    Path tests = output(module, effective, "testOutputDirectory", "test-classes");
    List<Path> helpers = inTests ? List.of(tests) : List.of();
    List<Path> entries = new ArrayList<>(helpers);
    entries.add(output(module, effective, "outputDirectory", "classes"));
    entries.addAll(ClassPath.split(Files.readString(listed)));
    return new Product(
        entries,
        helpers,
        tree.nameOf(module.folder()),
        modules.siblings(module).stream().map(pom -> tree.nameOf(pom.folder())).toList(),
        List.of());
  }

  private List<String> launcher(Path top) {
    String wrapper = WINDOWS ? "mvnw.cmd" : "mvnw";
    return tree.nearest(top, List.of(wrapper))
        .map(folder -> BuildTool.start(folder.resolve(wrapper)))
        .orElse(List.of(WINDOWS ? "mvn.cmd" : "mvn"));
  }

  /** Returns the arguments that bring the needed modules into one reactor. */
  private static List<String> selection(MavenModules modules, List<Pom> needed, Path scratch)
      throws IOException {
    List<String> arguments = new ArrayList<>();
    Pom module = needed.get(0);
    Path reactor = modules.top(module).folder();
    Set<Pom> builds = new LinkedHashSet<>(needed.stream().map(modules::top).toList());
    Set<String> profiles = profiles(modules, needed);
    if (!profiles.isEmpty()) {
      arguments.add("-P" + String.join(",", profiles));
    }
    if (builds.size() > 1) {
      reactor = scratch;
      arguments.addAll(List.of("-f", joined(builds, scratch).toString()));
    }
    if (!reactor.equals(module.folder())) {
      arguments.addAll(List.of("-pl", reactor.relativize(module.folder()).toString(), "-am"));
    } else {
      arguments.add("-N");
    }
    return arguments;
  }

  /** Returns the profiles that list a needed module, and those that naming them would turn off. */
  private static Set<String> profiles(MavenModules modules, List<Pom> needed) {
    Set<String> profiles = new LinkedHashSet<>();
    for (Pom pom : needed) {
      List<Pom> chain = modules.listedBy(pom);
      for (int i = 1; i < chain.size(); i++) {
        String profile = chain.get(i).modules().getOrDefault(chain.get(i - 1).folder(), "");
        if (!profile.isEmpty()) {
          profiles.add(profile);
          chain
              .get(i)
              .all("profiles/profile")
              .filter(other -> Pom.text(other, "activation/activeByDefault").equals("true"))
              .forEach(other -> profiles.add(Pom.text(other, "id")));
        }
      }
    }
    return profiles;
  }

  /**
   * Writes a POM that lists several builds. A benchmark project often stands apart from the code
   * that it measures, which it would then take from the local repository on both sides.
   */
  private static Path joined(Set<Pom> builds, Path scratch) throws IOException {
    Path file = scratch.resolve(Pom.FILE);
    try (Writer out = Files.newBufferedWriter(file)) {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartElement("project");
      element(xml, "modelVersion", "4.0.0");
      element(xml, "groupId", "dev.lockstep");
      element(xml, "artifactId", "joined-builds");
      element(xml, "version", "0");
      element(xml, "packaging", "pom");
      xml.writeStartElement("modules");
      for (Pom build : builds) {
        element(xml, "module", scratch.relativize(build.folder()).toString());
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    return file;
  }

  private static void element(XMLStreamWriter xml, String name, String text)
      throws XMLStreamException {
    xml.writeStartElement(name);
    xml.writeCharacters(text);
    xml.writeEndElement();
  }

  /** Returns the earliest phase that makes all that the benchmarks need. */
  private static String phase(MavenModules modules, List<Pom> needed, boolean inTests) {
    List<Element> onSiblings =
        needed.stream()
            .flatMap(
                pom ->
                    modules.dependencies(pom).stream()
                        .filter(dependency -> modules.find(dependency, pom).isPresent()))
            .toList();
    boolean shaded =
        needed.stream()
            .skip(1)
            .flatMap(pom -> modules.withParents(pom).stream())
            .flatMap(pom -> pom.all("build/plugins/plugin"))
            .anyMatch(plugin -> Pom.text(plugin, "artifactId").equals("maven-shade-plugin"));
    if (shaded || onSiblings.stream().anyMatch(on -> !Pom.text(on, "classifier").isEmpty())) {
      return "package";
    }
    return inTests || onSiblings.stream().anyMatch(on -> Pom.text(on, "type").equals("test-jar"))
        ? "process-test-classes"
        : "process-classes";
  }

  /** Of the scopes that the plugin knows, only the tests' has both provided and runtime. */
  private static boolean needsProvided(MavenModules modules, Pom module) {
    return modules.dependencies(module).stream()
        .filter(dependency -> !Pom.text(dependency, "artifactId").startsWith("jmh-generator"))
        .map(dependency -> Pom.text(dependency, "scope"))
        .anyMatch(scope -> scope.equals("provided") || scope.equals("system"));
  }

  private static boolean isMain(Path source, Pom module) {
    String own = Pom.text(module.project(), "build/sourceDirectory");
    String folder = own.isEmpty() ? "src/main" : own.replaceFirst("^\\$\\{[^}]*basedir}/", "");
    return source.startsWith(module.folder().resolve(folder).normalize());
  }

  private static Path output(Pom module, Path effective, String setting, String usual) {
    if (!Files.exists(effective)) {
      return module.folder().resolve("target").resolve(usual);
    }
    Element all = Pom.parse(effective);
    // The projects are in the reactor's order.
    Element last = Pom.all(all, "project").reduce(all, (earlier, later) -> later);
    return module.folder().resolve(Pom.text(last, "build/" + setting));
  }
}

package dev.lockstep.bridge.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** The Maven modules of a tree, and how they hang together. */
final class MavenModules {
  private final Tree tree;
  private final Map<Path, Pom> poms = new LinkedHashMap<>();

  /** The POM that lists a module. */
  private final Map<Path, Pom> listers = new HashMap<>();

  MavenModules(Tree tree, Path start) {
    this.tree = tree;
    tree.nearest(start, List.of(Pom.FILE)).ifPresent(this::add);
    Sources.foldersWith(List.of(Pom.FILE), tree.root()).forEach(this::add);
  }

  private void add(Path folder) {
    Path file = folder.resolve(Pom.FILE);
    if (!poms.containsKey(folder) && Files.exists(file)) {
      Pom pom = new Pom(folder, Pom.parse(file));
      poms.put(folder, pom);
      for (Path module : pom.modules().keySet()) {
        listers.putIfAbsent(module, pom);
        add(module);
      }
    }
  }

  Collection<Pom> all() {
    return poms.values();
  }

  /** Returns the module that the recipe names, or the one with benchmarks nearest to a folder. */
  Pom choose(Recipe recipe, Path start) throws BuildFailure, IOException {
    String name = recipe.module();
    if (name != null) {
      Optional<Pom> named =
          Stream.of(tree.folder(), tree.root())
              .skip(recipe.exact() ? 1 : 0)
              .map(from -> poms.get(from.resolve(name).normalize()))
              .filter(Objects::nonNull)
              .findFirst()
              .or(() -> withArtifactId(name.replaceFirst("^:", "")).findFirst());
      if (named.isPresent()) {
        return named.get();
      }
    }
    List<Pom> found = withBenchmarks(start);
    if (found.isEmpty() && poms.containsKey(start)) {
      found = withBenchmarks(top(poms.get(start)).folder());
    }
    if (name != null || found.size() != 1) {
      throw BuildFailure.ofChoice(
          tree, recipe, found.stream().map(pom -> tree.nameOf(pom.folder())).sorted().toList());
    }
    return found.get(0);
  }

  private List<Pom> withBenchmarks(Path below) throws IOException {
    List<Pom> found = new ArrayList<>();
    for (Pom pom : poms.values()) {
      if (pom.folder().startsWith(below) && !Sources.benchmarks(pom.folder()).isEmpty()) {
        found.add(pom);
      }
    }
    return found;
  }

  /** Returns a module, the POM that lists it, and so on up to the top of its build. */
  List<Pom> listedBy(Pom module) {
    return chain(module, pom -> Optional.ofNullable(listers.get(pom.folder())));
  }

  Pom top(Pom module) {
    List<Pom> chain = listedBy(module);
    return chain.get(chain.size() - 1);
  }

  /** Returns a module and those of its parents that are in the tree. */
  List<Pom> withParents(Pom module) {
    return chain(
        module,
        pom ->
            pom.all("parent")
                .findFirst()
                .flatMap(
                    parent ->
                        Pom.text(parent, "artifactId").isEmpty()
                            ? byPath(parent, pom)
                            : find(parent, pom)));
  }

  /** From the model 4.1.0 on, a parent needs no coordinates. */
  private Optional<Pom> byPath(Element parent, Pom child) {
    String path = Pom.text(parent, "relativePath").replaceFirst("pom\\.xml$", "");
    return Optional.ofNullable(
        poms.get(child.folder().resolve(path.isEmpty() ? ".." : path).normalize()));
  }

  /** Returns the profiles of a module and its parents that a test picks. */
  List<String> profiles(Pom module, Predicate<Element> test) {
    return withParents(module).stream()
        .flatMap(pom -> pom.all("profiles/profile"))
        .filter(test)
        .map(profile -> Pom.text(profile, "id"))
        .distinct()
        .toList();
  }

  /** Returns what a module declares or inherits. */
  List<Element> dependencies(Pom module) {
    return withParents(module).stream().flatMap(pom -> pom.all("dependencies/dependency")).toList();
  }

  /** Returns the modules that one depends on directly. */
  List<Pom> siblings(Pom module) {
    return dependencies(module).stream()
        .flatMap(dependency -> find(dependency, module).stream())
        .distinct()
        .toList();
  }

  /** Returns a module, and then all that it depends on. */
  List<Pom> withUpstream(Pom module) {
    List<Pom> all = new ArrayList<>(List.of(module));
    for (int i = 0; i < all.size(); i++) {
      siblings(all.get(i)).stream().filter(pom -> !all.contains(pom)).forEach(all::add);
    }
    return all;
  }

  /** Returns the module that a dependency names, preferring one of the same build. */
  Optional<Pom> find(Element coordinates, Pom from) {
    String group = Pom.text(coordinates, "groupId");
    return withArtifactId(Pom.text(coordinates, "artifactId"))
        .filter(pom -> !pom.equals(from))
        .filter(
            pom ->
                (group + groupOf(pom)).contains("${")
                    || group.isEmpty()
                    || groupOf(pom).isEmpty()
                    || group.equals(groupOf(pom)))
        .min(Comparator.comparing(pom -> !top(pom).equals(top(from))));
  }

  private Stream<Pom> withArtifactId(String id) {
    return poms.values().stream()
        .filter(pom -> !id.isEmpty() && Pom.text(pom.project(), "artifactId").equals(id));
  }

  static String groupOf(Pom pom) {
    String own = Pom.text(pom.project(), "groupId");
    return own.isEmpty() ? Pom.text(pom.project(), "parent/groupId") : own;
  }

  private static List<Pom> chain(Pom first, Function<Pom, Optional<Pom>> next) {
    List<Pom> chain = new ArrayList<>();
    Optional<Pom> link = Optional.of(first);
    while (link.isPresent() && !chain.contains(link.get())) {
      chain.add(link.get());
      link = next.apply(link.get());
    }
    return chain;
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.warning.Warnings;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Warning;
import dev.lockstep.bridge.internal.build.BenchmarkChoice;
import dev.lockstep.bridge.internal.build.BuildFailure;
import dev.lockstep.bridge.internal.build.Coordinates;
import dev.lockstep.bridge.internal.build.OneFile;
import dev.lockstep.bridge.internal.build.Product;
import dev.lockstep.bridge.internal.build.Workshop;
import dev.lockstep.bridge.internal.changes.CopiedCode;
import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Provenance;
import dev.lockstep.bridge.internal.git.Repository;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.plan.Request;
import dev.lockstep.bridge.internal.plan.Side;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a class path for each side that the command line gives. What it has built goes on closing.
 */
final class SideBuilder implements AutoCloseable {
  private final Measuring command;
  private final List<String> patterns;
  private final Map<Path, Workshop> workshops = new HashMap<>();
  private final Map<String, Product> subjects = new HashMap<>();
  private final Map<SideChoice, Revision> revisions = new HashMap<>();
  private final List<Warning> leftOut = new ArrayList<>();
  private @Nullable Product model;

  SideBuilder(Measuring command, List<String> patterns) {
    this.command = command;
    this.patterns = patterns;
  }

  /**
   * Returns the request for these sides. The last is built first, and says which module is meant
   * and how it is run.
   */
  Request request(List<SideChoice> choices, @Nullable Boolean newBenchmarks) throws BuildFailure {
    command.building.requireUse(choices);
    Map<SideChoice, Product> products = products(choices);
    List<SideChoice> built = choices.stream().filter(products::containsKey).toList();
    SideChoice lastChoice = built.get(built.size() - 1);
    Product last = Objects.requireNonNull(products.get(lastChoice));
    Product leading = Objects.requireNonNullElse(model, last);
    command.ofBuild = leading.options();
    // Versions of a dependency are no change to a benchmark, whatever the compiler made of them.
    Map<SideChoice, BenchmarkChoice.Older> olders = new HashMap<>();
    products.forEach(
        (choice, product) -> {
          if (!product.equals(last)
              && choice.library() == null
              && (lastChoice.library() == null || newBenchmarks != null)) {
            olders.put(
                choice,
                new BenchmarkChoice.Older(
                    product, command.jvmOf(choice), unedited(choice, lastChoice)));
          }
        });
    BenchmarkChoice benchmarks =
        BenchmarkChoice.of(
            newBenchmarks, List.copyOf(olders.values()), last, command.jvmOf(lastChoice));
    List<Warning> warnings = new ArrayList<>(leftOut);
    warnings.addAll(benchmarks.warnings());
    List<Side> sides = new ArrayList<>();
    for (SideChoice choice : built) {
      Product product = Objects.requireNonNull(products.get(choice));
      String name = "The build of " + (choice.name().isEmpty() ? choice.subject() : choice.name());
      ClassPath classPath =
          benchmarks.moves() && olders.containsKey(choice)
              ? benchmarks.classPath(product, name, workshop(Path.of("")).place(), warnings::add)
              : product.classPath(name);
      sides.add(
          choice.on(
              classPath.from(provenance(choice, product, classPath.provenance())),
              revisions.get(choice)));
    }
    return command.noted(
        command.request(sides, patterns), leading.notes(), warnings.stream().distinct().toList());
  }

  /** Returns the sources that two sides share, where either is a commit of the other's project. */
  private Set<String> unedited(SideChoice one, SideChoice other) {
    List<String> commits =
        Stream.of(one, other)
            .filter(side -> side.ref() != null && !side.ref().equals("."))
            .map(side -> Objects.requireNonNull(revisions.get(side)).commit())
            .toList();
    return commits.isEmpty()
        ? Set.of()
        : repository(one)
            .uneditedSources(commits.get(0), commits.size() == 2 ? commits.get(1) : null);
  }

  /** A version that one file does not compile against is left out, as long as two sides remain. */
  private Map<SideChoice, Product> products(List<SideChoice> choices) throws BuildFailure {
    Map<SideChoice, Product> products = new HashMap<>();
    int release =
        choices.stream()
            .mapToInt(choice -> Jdk.release(Jdk.of(command.jvmOf(choice)).version().orElse("")))
            .min()
            .orElseThrow();
    for (int i = choices.size() - 1; i >= 0; i--) {
      SideChoice choice = choices.get(i);
      try {
        products.put(choice, product(choice, release));
      } catch (OneFile.Refused e) {
        if (choice.library() == null || choices.size() - leftOut.size() <= 2) {
          throw choice.library() == null ? e : e.against(choice.library());
        }
        leftOut.add(
            0,
            Warnings.sideLeftOut(
                choice.name(),
                String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("").strip()));
      }
    }
    return products;
  }

  private Product product(SideChoice choice, int release) throws BuildFailure {
    Coordinates library = choice.library();
    if (choice.ref() != null) {
      return commit(choice, choice.ref());
    }
    if (OneFile.isOne(choice.subject())) {
      List<Coordinates> given =
          Stream.concat(Stream.ofNullable(library), command.building.libraries().stream()).toList();
      return workshop(Path.of("")).file(OneFile.read(Path.of(choice.subject()), given, release));
    }
    Product product = subjects.get(choice.subject());
    if (product == null) {
      product = subject(choice.subject());
      subjects.put(choice.subject(), product);
    }
    return library == null ? product : workshop(Path.of("")).with(product, library);
  }

  private Product subject(String subject) throws BuildFailure {
    boolean folder = new File(subject).isDirectory();
    if (folder && (command.building.given() || Workshop.isProject(Path.of(subject)))) {
      Product product = workshop(Path.of(subject)).inPlace();
      model = Objects.requireNonNullElse(model, product);
      return product;
    }
    try {
      return Product.of(ClassPath.parse(subject).entries(), Map.of());
    } catch (InputException e) {
      if (!folder || BenchmarkClasses.anyIn(List.of(Path.of(subject)))) {
        throw e;
      }
      throw new InputException(
          e.getMessage()
              + "\nTo build a project, name the folder with its pom.xml or Gradle build, or give --build COMMAND and --class-path PATH.",
          e);
    }
  }

  private Product commit(SideChoice choice, String ref) throws BuildFailure {
    Repository repository = repository(choice);
    Workshop workshop = workshop(Path.of(choice.subject()));
    boolean tree = ref.equals(".");
    String commit = tree ? repository.head() : repository.resolve(ref);
    revisions.put(
        choice,
        new Revision(
            commit,
            tree ? repository.branch() : ref,
            tree && repository.dirty(),
            repository.subject(commit)));
    String label =
        choice.name() + " (" + (tree ? "the working tree" : Repository.abbreviate(commit)) + ")";
    Product product =
        tree
            ? workshop.workingTree(repository, label)
            : model == null
                ? workshop.commit(repository, commit, label)
                : workshop.counterpart(repository, commit, label, model, true);
    model = Objects.requireNonNullElse(model, product);
    return product;
  }

  /** Returns what the trace must find of a side. */
  private Provenance provenance(SideChoice choice, Product product, Provenance known) {
    if (choice.library() == null) {
      return choice.ref() == null
          ? known
          : known.builtFrom(Provenance.byName(repository(choice).sources()));
    }
    Path jar =
        product.entries().stream().filter(product.foreign()::containsKey).findFirst().orElseThrow();
    Product subject = subjects.get(choice.subject());
    return known
        .promising(jar)
        .with(
            subject == null ? Map.of() : CopiedCode.between(product.entries(), subject.entries()));
  }

  private static Repository repository(SideChoice choice) {
    if (!new File(choice.subject()).isDirectory()) {
      throw new InputException(
          "A side ref: builds a commit, so it needs a project's folder, and %s is none."
              .formatted(choice.subject()));
    }
    return Repository.around(BuildOptions.real(Path.of(choice.subject())));
  }

  private Workshop workshop(Path folder) {
    if (workshops.isEmpty()) {
      command.checkBeforeBuilding(patterns);
    }
    return workshops.computeIfAbsent(
        BuildOptions.real(folder),
        place -> command.building.workshop(place, command.building.cache(), command.cli));
  }

  @Override
  public void close() {
    workshops.values().forEach(Workshop::close);
  }
}

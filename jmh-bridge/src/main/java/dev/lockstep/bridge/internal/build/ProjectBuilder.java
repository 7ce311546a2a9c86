package dev.lockstep.bridge.internal.build;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.BundledJars;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.classpath.Contents;
import dev.lockstep.bridge.internal.classpath.ManifestJars;
import dev.lockstep.bridge.internal.classpath.OtherVersion;
import dev.lockstep.bridge.internal.classpath.TempFolder;
import dev.lockstep.bridge.internal.host.Cancellation;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.machine.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the builds of one command. Each product is a private copy, which goes on closing. */
public final class ProjectBuilder implements AutoCloseable {
  private final Path folder;
  private final Recipe recipe;
  private final BuildCache cache;
  private final Terminal terminal;
  private final Cancellation cancellation;
  private final TempFolder temporary = new TempFolder();
  private final Map<String, Product> unclaimed = new HashMap<>();
  private final Map<Product, Path> traceFolders = new HashMap<>();
  private final Map<Coordinates, Product> libraries = new HashMap<>();
  private int places;

  /**
   * Prepares to build.
   *
   * @param folder where the user stands, as a real path
   */
  public ProjectBuilder(
      Path folder, Recipe recipe, BuildCache cache, Terminal terminal, Cancellation cancellation) {
    this.folder = folder;
    this.recipe = recipe;
    this.cache = cache;
    this.terminal = terminal;
    this.cancellation = cancellation;
  }

  /** Returns whether a folder is a project to build, and not one of compiled classes. */
  public static boolean isProject(Path folder) {
    return Files.isDirectory(folder)
        && !Files.exists(folder.resolve("META-INF/BenchmarkList"))
        && (Files.exists(folder.resolve(Pom.FILE))
            || Sources.children(folder)
                .anyMatch(
                    file ->
                        Files.isRegularFile(file)
                            && file.toString().matches(".*\\.gradle(\\.kts)?")));
  }

  /** Returns whether a source file in or below a project's folder has a benchmark. */
  public static boolean hasBenchmarks(Path project) throws IOException {
    for (Path module : Sources.foldersWith(BuildTool.BUILD_FILES, project)) {
      if (!Sources.benchmarks(module).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Builds the user's files where they are. They need not be in git. */
  public Product inPlace() throws BuildFailure {
    Path root = folder;
    for (Path place = folder; place != null; place = place.getParent()) {
      boolean checkout = Files.exists(place.resolve(".git"));
      root = checkout || isProject(place) ? place : root;
      if (checkout) {
        break;
      }
    }
    Tree tree = new Tree(root, folder, root, folder.toString());
    return privateCopy(() -> build(tree, recipe));
  }

  /** Builds the working tree. */
  public Product workingTree(Repository repository, String label) throws BuildFailure {
    Tree own = new Tree(repository.root(), folder, repository.root(), label);
    return privateCopy(
        () -> {
          if (buildsInPlace(own)) {
            return build(own, recipe);
          }
          Tree copy = emptyCopy(repository, label);
          Checkouts.ofWorkingTree(repository.root(), copy.root());
          return build(copy, recipe);
        });
  }

  /**
   * Maven keeps whatever an IDE or an earlier build has compiled into {@code target}, which the
   * other side would lack, so Maven builds a copy.
   */
  private boolean buildsInPlace(Tree tree) throws BuildFailure, IOException {
    return !(BuildTool.of(tree, recipe) instanceof MavenBuild);
  }

  /**
   * Builds the working tree from the build of its base, if only the bodies of methods differ, and
   * else says why not.
   */
  public Optional<Product> quickly(
      Repository repository, String base, String baseLabel, String label) throws BuildFailure {
    try {
      List<Edit> edits = Edit.since(repository, base);
      CompilerExtras.requireNone(repository, recipe);
      Product older = commit(repository, base, baseLabel);
      unclaimed.put(base, older);
      CompilerExtras.requireNoneInherited(repository, older);
      if (buildsInPlace(new Tree(repository.root(), folder, repository.root(), label))) {
        LeftFiles.requireUnread(older);
      }
      Product copy = older.copyTo(place());
      new QuickBuild(copy, Files.createDirectory(place()), cancellation)
          .apply(edits, repository.sources());
      say(
          "Quick build of %s: compiled %s alone. --no-quick-build turns that off."
              .formatted(label, Names.firstFew(edits.stream().map(Edit::fileName).toList())));
      return Optional.of(copy);
    } catch (Edit.Unfit | IOException e) {
      cancellation.check();
      say("No quick build: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Returns the folder for what is learnt of a commit's product, if the cache has that. */
  public Optional<Path> traceFolderOf(Product product) {
    return Optional.ofNullable(traceFolders.get(product));
  }

  /** Builds a commit outside the checkout, or takes it from the cache. */
  public Product commit(Repository repository, String commit, String label) throws BuildFailure {
    return commit(repository, commit, label, recipe, recipe);
  }

  /**
   * Builds, in a commit, the module that another product came from.
   *
   * @param newBenchmarks as {@link BenchmarkChoice#of} takes it. Unless that is false, the modules
   *     that the module depends on will do where it does not exist yet
   */
  public Product counterpart(
      Repository repository,
      String commit,
      String label,
      Product other,
      @Nullable Boolean newBenchmarks)
      throws BuildFailure {
    Product built = unclaimed.remove(commit);
    if (built != null && built.module().equals(other.module())) {
      return built;
    }
    try {
      return commit(repository, commit, label, recipe.ofModule(other.module()), recipe);
    } catch (BuildFailure.NoModule absent) {
      built =
          Boolean.TRUE.equals(newBenchmarks) ? siblings(repository, commit, label, other) : null;
    }
    try {
      // The module may have been renamed.
      return built != null ? built : commit(repository, commit, label);
    } catch (BuildFailure.NoModule absent) {
      if (Boolean.FALSE.equals(newBenchmarks)) {
        throw new BuildFailure(
            "There are no benchmarks in %s, which lacks the module %s. To run the new ones on its code, give --new-benchmarks."
                .formatted(label, other.module()));
      }
      built = newBenchmarks == null ? siblings(repository, commit, label, other) : null;
      return Optional.ofNullable(built).orElseThrow(() -> absent);
    }
  }

  /** Builds, in a commit, the modules that another product depends on, if it has any of them. */
  private @Nullable Product siblings(
      Repository repository, String commit, String label, Product other) throws BuildFailure {
    List<Path> entries = new ArrayList<>();
    Map<Path, String> foreign = new HashMap<>();
    for (String sibling : other.siblings()) {
      try {
        Product part =
            commit(repository, commit, label, recipe.ofModule(sibling), recipe.ofModule(sibling));
        entries.addAll(part.entries());
        foreign.putAll(part.foreign());
      } catch (BuildFailure.NoModule ignored) {
        // It is new too, so the benchmarks that use it count as added.
      }
    }
    return entries.isEmpty() ? null : Product.of(entries, foreign);
  }

  /** Compiles one file, or takes it from the cache. */
  public Product file(OneFile file) throws BuildFailure {
    Needs needs = Needs.of(file.script(), file.libraries());
    return cached(
        needs.move() ? null : BuildCache.key(recipe, file.inputs()),
        file.script().file().toString(),
        (tree, process) -> {
          Product jars =
              needs.jars().isEmpty() ? Product.of(List.of(), Map.of()) : resolve(needs, process);
          say("Compiling " + tree.label());
          return Stubs.addTo(
              file.compile(jars, tree.root()), file.jdk(), tree, process, tree.root());
        });
  }

  /**
   * Returns a class path with a baseline that its JMH has generated, unless a ready-made one fits
   * that.
   */
  public ClassPath withBaseline(ClassPath classPath, Jdk runner) throws BuildFailure {
    Optional<String> generator = classPath.unknownGenerator();
    if (generator.isEmpty()
        || Stream.of(runner, Jdk.of(null), Jdk.forBuilds()).noneMatch(Jdk::hasCompiler)) {
      return classPath;
    }
    return classPath.withBaseline(
        cached(
                BuildCache.key(recipe, generator.get()),
                "the baseline",
                (tree, process) -> {
                  Path baseline = BundledJars.bareBaseline(tree.root());
                  Product withJmh = Product.of(classPath.entries(), Map.of()).withFirst(baseline);
                  Path stubs =
                      Stubs.generate(
                          BenchmarkClasses.unlisted(List.of(baseline)),
                          withJmh,
                          runner,
                          tree,
                          process,
                          tree.root());
                  return Product.of(List.of(stubs, baseline), Map.of());
                })
            .entries());
  }

  /**
   * Returns a product with another version of a library, whose jar is then its first entry.
   *
   * @param compared all versions that are compared. A merged jar that does not say which it holds
   *     often holds one of them
   */
  public Product with(Product product, Coordinates library, List<Coordinates> compared)
      throws BuildFailure {
    Product jars = fetched(library);
    Map<Path, String> foreign = new HashMap<>(product.foreign());
    foreign.putAll(jars.foreign());
    List<Path> entries = ManifestJars.withNamed(product.entries());
    try {
      List<Coordinates> versions = new ArrayList<>(compared);
      OtherVersion.merged(entries, library.group(), library.artifact())
          .ifPresent(
              version ->
                  versions.add(
                      new Coordinates(
                          library.group(), library.artifact(), version, library.classifier())));
      List<Path> others = new ArrayList<>();
      for (Coordinates version :
          versions.stream().filter(one -> one.id().equals(library.id())).toList()) {
        try {
          others.add(fetched(version).entries().get(0));
        } catch (BuildFailure ignored) {
          // A private build is in no repository. Its classes are then known by what names them.
        }
      }
      return Product.of(OtherVersion.in(entries, jars.entries(), others, place()), foreign);
    } catch (IOException e) {
      throw Contents.unreadable(e);
    }
  }

  private Product fetched(Coordinates library) throws BuildFailure {
    Product jars = libraries.get(library);
    if (jars == null) {
      Needs needs = new Needs(List.of(library), List.of(), Map.of());
      jars =
          cached(
              needs.move() ? null : BuildCache.key(recipe, library),
              library.toString(),
              (tree, process) -> resolve(needs, process));
      libraries.put(library, jars);
    }
    return jars;
  }

  private Product resolve(Needs wanted, BuildProcess process) throws BuildFailure, IOException {
    say("Resolving " + Names.firstFew(wanted.jars().stream().map(Coordinates::toString).toList()));
    return Resolver.resolve(wanted, recipe, process, Files.createDirectory(place()));
  }

  private interface Making {
    Product in(Tree scratch, BuildProcess process) throws BuildFailure, IOException;
  }

  /** Takes no key for what is not to be kept. */
  private Product cached(@Nullable String key, String label, Making making) throws BuildFailure {
    Optional<Product> cached = key == null ? Optional.empty() : cache.copyOut(key, place());
    return cached.isPresent()
        ? cached.get()
        : privateCopy(
            () -> {
              Path scratch = Files.createDirectory(place());
              Tree tree = new Tree(scratch, scratch, scratch, label);
              Product made =
                  making.in(tree, new BuildProcess(tree, scratch, terminal, cancellation));
              if (key != null) {
                keep(key, made);
              }
              return made;
            });
  }

  /** Returns a name for a file or a folder that goes on closing. */
  public Path place() {
    try {
      return temporary.path().toRealPath().resolve(Integer.toString(places++));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    temporary.close();
  }

  /**
   * The cache keeps it under the recipe that the user gave, because a quick build knows no other.
   */
  private Product commit(
      Repository repository, String commit, String label, Recipe how, Recipe given)
      throws BuildFailure {
    Tree copy = emptyCopy(repository, label);
    String key =
        BuildCache.key(
            given,
            commit,
            copy.nameOf(copy.folder()),
            repository.submodules(),
            how.command() == null
                ? List.of()
                : new CommandBuild(copy, how, how.command()).outside());
    Predicate<Product> fits =
        kept ->
            how.exact()
                ? kept.module().equals(how.module())
                : how.command() != null || BenchmarkClasses.anyIn(kept.entries());
    Product product = cache.copyOut(key, place()).orElse(null);
    boolean other = product != null && !fits.test(product);
    if (product != null && !other) {
      say("Taking " + label + " from the cache");
    } else {
      try {
        product =
            privateCopy(
                () -> {
                  Checkouts.ofCommit(repository, commit, copy.root());
                  Product built = build(copy, how);
                  if (!BuildCache.asksForMovingVersion(repository, copy.root())) {
                    keep(key, built);
                  }
                  return built;
                });
      } finally {
        TempFolder.delete(copy.root());
      }
    }
    Path traces = cache.beside(key).orElse(null);
    if (traces != null && !other) {
      traceFolders.put(product, traces);
    }
    return product;
  }

  private void say(String line) {
    terminal.err().println(Names.plain(line));
  }

  private void keep(String key, Product built) {
    try {
      cache.put(key, built, temporary.path().toRealPath());
    } catch (IOException e) {
      terminal.notice("Cannot keep the build in the cache (" + e + "). Name another with --cache.");
    }
  }

  /** The copy has the checkout's name, which Gradle gives to the root project. */
  private Tree emptyCopy(Repository repository, String label) {
    Path original = repository.root();
    Path root = place().resolve(Objects.toString(original.getFileName(), "checkout"));
    return new Tree(root, root.resolve(original.relativize(folder)), original, label);
  }

  private Product build(Tree tree, Recipe how) throws BuildFailure, IOException {
    Path scratch = Files.createDirectory(place());
    BuildProcess process = new BuildProcess(tree, scratch, terminal, cancellation);
    return Stubs.addTo(
        BuildTool.of(tree, how).build(process, scratch), Jdk.forBuilds(), tree, process, scratch);
  }

  private interface Work {
    Product run() throws BuildFailure, IOException;
  }

  private Product privateCopy(Work work) throws BuildFailure {
    try {
      return work.run().copyTo(place());
    } catch (IOException e) {
      cancellation.check();
      throw new InputException(
          "Cannot copy the project or its build to %s (%s). If space is short, name another folder with java -Djava.io.tmpdir=DIR."
              .formatted(temporary.path(), e),
          e);
    }
  }
}

package dev.lockstep.bridge.internal.cli;

import dev.lockstep.analysis.InputException;
import dev.lockstep.analysis.internal.text.Names;
import dev.lockstep.analysis.model.Revision;
import dev.lockstep.analysis.model.Secrets;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.build.Coordinates;
import dev.lockstep.bridge.internal.build.Repository;
import dev.lockstep.bridge.internal.classpath.ClassPath;
import dev.lockstep.bridge.internal.machine.Jdk;
import dev.lockstep.bridge.internal.plan.Side;
import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.util.Utils;

/**
 * One side as the command line gives it.
 *
 * @param subject a class path, a project or a Java file
 * @param revision a commit of the project or its working tree, or null to take the subject as it is
 * @param commit that commit, or null for the files as they are
 */
record SideChoice(
    String name,
    String subject,
    @Nullable Revision revision,
    @Nullable String commit,
    @Nullable Coordinates library,
    @Nullable String jvm,
    List<String> flags) {
  private static final Pattern FORM = Pattern.compile("(?s)(?:([^=:]+)=)?(ref|dep|jvm|flags):(.*)");

  /** Returns a subject with a JVM and flags, each of which can be absent. */
  static SideChoice of(String name, String subject, @Nullable String jvm, List<String> flags) {
    return new SideChoice(
        name,
        subject,
        null,
        null,
        null,
        jvm != null && new File(jvm).isDirectory() ? Path.of(jvm, "bin", "java").toString() : jvm,
        flags.stream().flatMap(text -> Utils.splitQuotedEscape(text).stream()).toList());
  }

  /** Returns the only side of a run. */
  static List<SideChoice> only(String subject) {
    return List.of(of("", subject, null, List.of()));
  }

  /** Reads the values of {@code --side}. */
  static List<SideChoice> parse(String subject, List<String> values) {
    if (values.size() < 2) {
      throw new InputException(
          "One --side has nothing to be compared with. Give two or more; the first is the reference.");
    }
    Set<String> taken = new HashSet<>();
    return values.stream().map(value -> parse(subject, value, taken)).toList();
  }

  private static SideChoice parse(String subject, String text, Set<String> taken) {
    Matcher side = FORM.matcher(text);
    if (!side.matches() || (side.group(3).isEmpty() && !side.group(2).equals("flags"))) {
      throw new InputException(
          "'%s' is not a side. Write ref:REF, dep:GROUP:ARTIFACT:VERSION, jvm:PATH or flags:FLAGS, with NAME= before it to name it."
              .formatted(text));
    }
    String value = side.group(3);
    UnaryOperator<String> name =
        usual -> name(Objects.requireNonNullElse(side.group(1), usual), taken);
    return switch (side.group(2)) {
      case "ref" -> of(name.apply(value), subject, null, List.of()).at(value);
      case "dep" -> {
        Coordinates library = Coordinates.parse(value, "--side");
        yield new SideChoice(
            name.apply(library.version()), subject, null, null, library, null, List.of());
      }
      case "jvm" ->
          of(
              name.apply(Jdk.of(of("", subject, value, List.of()).jvm).version().orElse(value)),
              subject,
              value,
              List.of());
      default ->
          of(name.apply(value.isBlank() ? "no flags" : value), subject, null, List.of(value));
    };
  }

  /**
   * Returns the names for subjects: old and new for two, and else their files' names, or their
   * paths where those are alike.
   */
  static List<String> names(List<String> subjects) {
    List<String> paths =
        subjects.stream().map(one -> one.split(Pattern.quote(File.pathSeparator), -1)[0]).toList();
    List<String> files = paths.stream().map(path -> new File(path).getName()).toList();
    Set<String> taken = new HashSet<>();
    return subjects.size() == 2
        ? List.of(Suite.OLD, Suite.NEW)
        : (Set.copyOf(files).size() == Set.copyOf(paths).size() ? files : paths)
            .stream().map(name -> name(name, taken)).toList();
  }

  private static String name(String wanted, Set<String> taken) {
    String name = Names.plain(Secrets.inTyped(wanted)).strip();
    return Names.unique(
        name.isEmpty() || name.startsWith(Suite.BASELINE) ? "side " + name : name, taken);
  }

  /** Returns the same side at a commit of its project, or at its working tree for {@code .}. */
  SideChoice at(String ref) {
    return at(repository().revision(ref), ref.equals("."));
  }

  SideChoice at(Revision source, boolean tree) {
    return new SideChoice(
        name, subject, source, tree ? null : source.commit(), library, jvm, flags);
  }

  Repository repository() {
    if (!new File(subject).isDirectory()) {
      throw new InputException(
          "A side ref: builds a commit, so it needs a project's folder, and %s is none."
              .formatted(subject));
    }
    return Repository.around(BuildOptions.real(Path.of(subject)));
  }

  /** Returns what the user is told is built, such as {@code old (1a2b3c4d5e)}. */
  String label() {
    return name
        + " ("
        + (commit == null ? "the working tree" : Repository.abbreviate(commit))
        + ")";
  }

  boolean runsLike(SideChoice other) {
    return Objects.equals(jvm, other.jvm) && flags.equals(other.flags);
  }

  Side on(ClassPath classPath, List<String> scriptFlags) {
    return new Side(
        name,
        classPath,
        jvm,
        flags,
        scriptFlags,
        library == null ? revision : new Revision("", "", false, library.toString()));
  }
}

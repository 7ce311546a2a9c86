package dev.lockstep.bridge.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Java file of which only the bodies of methods may have changed since the base.
 *
 * @param name its path from the top of the checkout
 */
record Edit(String name, byte[] before, byte[] after) {
  /** The change takes the real build. The message is a clause that says why. */
  static final class Unfit extends Exception {
    private static final long serialVersionUID = 1;

    Unfit(String why) {
      super(why);
    }
  }

  /**
   * Returns all that differs between a commit and the working tree, as far as the sources alone can
   * tell.
   */
  static List<Edit> since(Repository repository, String commit) throws Unfit, IOException {
    List<String> names = repository.changedFiles(commit, null);
    Optional<String> other = names.stream().filter(name -> !name.endsWith(".java")).findFirst();
    if (names.isEmpty() || other.isPresent()) {
      throw new Unfit(
          other.map(name -> name + " differs, which is no Java source").orElse("no file differs"));
    }
    if (!Javac.isPresent()) {
      throw new Unfit("the Java that runs Lockstep has no compiler");
    }
    List<String> hidden = repository.hidden();
    if (!hidden.isEmpty()) {
      throw new Unfit("git does not report changes to " + hidden.get(0));
    }
    List<String> sources = repository.sources();
    List<Edit> edits = new ArrayList<>();
    for (String name : names) {
      Edit edit =
          new Edit(
              name,
              repository.content(commit, name).orElseThrow(() -> new Unfit(name + " is new")),
              repository.content(null, name).orElseThrow(() -> new Unfit(name + " is gone")));
      Declarations declared = Declarations.in(new String(edit.before, UTF_8));
      if (!declared.equals(Declarations.in(new String(edit.after, UTF_8)))) {
        throw new Unfit("a declaration or an annotation changed in " + name);
      }
      for (String twin : sources) {
        if (!twin.equals(name)
            && ("/" + twin).endsWith("/" + edit.fileName())
            && Declarations.in(
                    new String(repository.content(null, twin).orElse(new byte[0]), UTF_8))
                .packageName()
                .equals(declared.packageName())) {
          throw new Unfit("the build may compile " + twin + " in place of " + name);
        }
      }
      edits.add(edit);
    }
    return edits;
  }

  String fileName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  boolean isAscii() {
    return Stream.of(before, after)
        .allMatch(text -> new String(text, UTF_8).chars().allMatch(c -> c < 128));
  }
}

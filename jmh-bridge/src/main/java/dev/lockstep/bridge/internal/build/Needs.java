package dev.lockstep.bridge.internal.build;

import static java.util.Map.entry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What is to be fetched.
 *
 * @param jars one version of each artifact
 * @param boms the POMs that give the versions of those that have none
 * @param repositories URLs by their names, beside those of the user's Maven
 */
record Needs(List<Coordinates> jars, List<Coordinates> boms, Map<String, String> repositories) {
  private static final Pattern VERSIONLESS = Pattern.compile("(\\w[\\w.-]*):(\\w[\\w.-]*)");

  /** The repositories that JBang knows by name. Maven has Central and its own already. */
  private static final Map<String, String> KNOWN =
      Map.ofEntries(
          entry("central", ""),
          entry("mavencentral", ""),
          entry("mavenlocal", ""),
          entry(
              "central-portal-snapshots",
              "https://central.sonatype.com/repository/maven-snapshots/"),
          entry("google", "https://maven.google.com/"),
          entry("jbossorg", "https://repository.jboss.org/nexus/content/groups/public/"),
          entry("jcenter", "https://jcenter.bintray.com/"),
          entry("jitpack", "https://jitpack.io/"),
          entry("jogamp", "https://jogamp.org/deployment/maven"),
          entry("mvnpm", "https://repo.mvnpm.org/maven2"),
          entry("redhat", "https://maven.repository.redhat.com/ga/"),
          entry(
              "s01sonatype-snapshots",
              "https://s01.oss.sonatype.org/content/repositories/snapshots"),
          entry("sonatype-snapshots", "https://oss.sonatype.org/content/repositories/snapshots"),
          entry("sponge", "https://repo.spongepowered.org/maven"),
          entry("spring-milestone", "https://repo.spring.io/milestone"),
          entry("spring-snapshot", "https://repo.spring.io/snapshot"));

  /** Takes those of a script. The given jars win over its own, and the earlier over the later. */
  static Needs of(Script script, List<Coordinates> given) {
    Map<String, Coordinates> jars = new LinkedHashMap<>();
    given.forEach(one -> jars.putIfAbsent(one.id(), one));
    List<Coordinates> boms =
        script
            .words("DEPS")
            .filter(word -> word.text().endsWith("@pom"))
            .map(word -> Coordinates.parse(word.text().replace("@pom", ""), word.place()))
            .toList();
    for (Script.Word word :
        script.words("DEPS").filter(word -> !word.text().endsWith("@pom")).toList()) {
      Matcher name = VERSIONLESS.matcher(word.text());
      // A version that is overruled may be anything, such as a property that is not set.
      if (name.lookingAt()
          && word.text().split(":", -1).length <= 3
          && jars.containsKey(name.group() + ":")) {
        continue;
      }
      Coordinates one =
          name.matches() && !boms.isEmpty()
              ? new Coordinates(name.group(1), name.group(2), "", "")
              : Coordinates.parse(word.text(), word.place());
      jars.putIfAbsent(one.id(), one);
    }
    Map<String, String> repositories = new LinkedHashMap<>();
    for (Script.Word word : script.words("REPOS").toList()) {
      String[] parts = word.text().split("=", 2);
      String url =
          KNOWN.getOrDefault(
              parts[parts.length - 1].toLowerCase(Locale.ROOT), parts[parts.length - 1]);
      if (url.matches("(https?|file):[^$]*")) {
        repositories.put(parts.length == 2 ? parts[0] : "repository-" + repositories.size(), url);
      } else if (!url.isEmpty()) {
        throw word.refused(word.text() + " is no repository that Lockstep knows. Write its URL.");
      }
    }
    return new Needs(List.copyOf(jars.values()), boms, repositories);
  }

  /** Returns whether the same needs can be met by other jars tomorrow. */
  boolean move() {
    return Stream.concat(jars.stream(), boms.stream()).anyMatch(Coordinates::moves);
  }
}

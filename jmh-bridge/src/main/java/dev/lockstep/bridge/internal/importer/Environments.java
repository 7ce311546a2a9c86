package dev.lockstep.bridge.internal.importer;

import dev.lockstep.analysis.model.Environment;
import dev.lockstep.analysis.model.Jvm;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What result files say of the JVMs behind them, and how those differ. */
final class Environments {
  private Environments() {}

  /** Returns what all the entries that say anything have in common. */
  static Environment shared(List<Entry> entries) {
    List<Jvm> jvms =
        entries.stream()
            .map(entry -> entry.facts().jvm())
            .filter(jvm -> !jvm.equals(RunFacts.UNKNOWN.jvm()))
            .distinct()
            .toList();
    List<String> flags = new ArrayList<>(jvms.isEmpty() ? List.of() : jvms.get(0).flags());
    jvms.forEach(jvm -> flags.retainAll(jvm.flags()));
    String jdk = all(jvms, Jvm::jdkVersion);
    String jmh = all(jvms, Jvm::jmhVersion);
    return new Environment(jdk, jmh, all(jvms, Jvm::vmName), flags, "", "", 0, "", "");
  }

  private static String all(List<Jvm> jvms, Function<Jvm, String> text) {
    return jvms.stream()
        .map(text)
        .filter(value -> !value.isEmpty())
        .distinct()
        .collect(Collectors.joining(", "));
  }

  /** Names what differs between two functions, where both files say. */
  static List<String> differences(String aName, Jvm a, String bName, Jvm b) {
    List<String> found = new ArrayList<>();
    Map<String, Function<Jvm, String>> subjects = new LinkedHashMap<>();
    subjects.put("the JDK is", Jvm::jdkVersion);
    subjects.put("the VM is", Jvm::vmName);
    subjects.put("the JDK's build is", Jvm::vmVersion);
    subjects.put("the JMH version is", Jvm::jmhVersion);
    subjects.forEach(
        (subject, fact) -> {
          String aValue = fact.apply(a);
          String bValue = fact.apply(b);
          if (!aValue.isEmpty() && !bValue.isEmpty() && !aValue.equals(bValue)) {
            found.add(
                subject + " " + aValue + " for " + aName + " and " + bValue + " for " + bName);
          }
        });
    // A file that names the executable also lists the flags, so only there is none known as none.
    if (!a.executable().isEmpty() && !b.executable().isEmpty()) {
      addOwnFlags(aName, a, b, found);
      addOwnFlags(bName, b, a, found);
    }
    return found;
  }

  private static void addOwnFlags(String name, Jvm jvm, Jvm other, List<String> found) {
    List<String> own = flags(jvm);
    own.removeAll(flags(other));
    if (!own.isEmpty()) {
      found.add("only " + name + " has the JVM flags " + String.join(" ", own));
    }
  }

  /** Splits as a log does, which shows no boundary between a flag and its argument. */
  private static List<String> flags(Jvm jvm) {
    return Pattern.compile("\\s+(?=-)")
        .splitAsStream(String.join(" ", jvm.flags()))
        .filter(flag -> !flag.isBlank())
        .collect(Collectors.toCollection(ArrayList::new));
  }
}

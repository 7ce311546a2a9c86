package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.internal.classpath.ClassIndex;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The classes of one build, under names that mean the same in another. A compiler numbers anonymous
 * classes, lambdas and accessors through a whole file, so one more renames those of other methods.
 */
public final class Code extends Remapper implements AutoCloseable {
  private static final Pattern ANONYMOUS = Pattern.compile("(.+)\\$\\d{1,4}");

  public final ClassIndex index;
  final ClassFiles files;
  private final Map<String, String> names = new HashMap<>();

  /** Opens a class path as a JVM of this release of Java would. */
  public Code(List<Path> entries, int release) {
    super(Opcodes.ASM9);
    files = new ClassFiles(entries, release);
    index = new ClassIndex(files::read);
  }

  /** Names an anonymous class by the method that holds it, and its place there. */
  @Override
  public String map(String name) {
    Matcher anonymous = ANONYMOUS.matcher(name);
    if (!anonymous.matches()) {
      return name;
    }
    if (!names.containsKey(name)) {
      String outer = anonymous.group(1);
      Map<String, Integer> counts = new HashMap<>();
      for (String sibling : anonymousIn(outer)) {
        String method =
            index
                .find(sibling)
                .map(type -> Bytecode.plainName(String.valueOf(type.outerMethod)))
                .orElse("");
        names.put(sibling, map(outer) + "$" + method + "#" + counts.merge(method, 1, Integer::sum));
      }
      names.putIfAbsent(name, name);
    }
    return Objects.requireNonNull(names.get(name));
  }

  /** Names an accessor by what it does, and a lambda by its place in its method. */
  @Override
  public String mapMethodName(String owner, String name, String descriptor) {
    if (!name.startsWith("access$")) {
      return name.equals(Bytecode.plainName(name)) ? name : lambda(owner, name);
    }
    Optional<MethodNode> accessor =
        index.resolve(owner, name, descriptor).map(ClassIndex.Declaration::method);
    StringBuilder deeds = new StringBuilder("access");
    accessor.ifPresent(
        method ->
            method.instructions.forEach(
                step ->
                    deeds
                        .append('$')
                        .append(step.getOpcode())
                        .append(
                            step instanceof FieldInsnNode field
                                ? field.name
                                : step instanceof MethodInsnNode call ? call.name : "")));
    return accessor.isPresent() ? deeds.toString() : name;
  }

  private String lambda(String owner, String name) {
    String plain = Bytecode.plainName(name);
    List<String> siblings =
        index.find(owner).stream()
            .flatMap(type -> type.methods.stream())
            .map(method -> method.name)
            .filter(other -> Bytecode.plainName(other).equals(plain))
            .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
            .toList();
    return plain + "#" + siblings.indexOf(name);
  }

  /** Returns the name that a class of another build has in this one, if it has a counterpart. */
  Optional<String> counterpart(String name, Code other) {
    Matcher anonymous = ANONYMOUS.matcher(name);
    if (!anonymous.matches() || other.map(name).equals(name)) {
      return Optional.of(name);
    }
    return counterpart(anonymous.group(1), other)
        .flatMap(
            outer ->
                anonymousIn(outer).stream()
                    .filter(own -> map(own).equals(other.map(name)))
                    .findFirst());
  }

  static boolean isAnonymous(String name) {
    return ANONYMOUS.matcher(name).matches();
  }

  private List<String> anonymousIn(String outer) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> outer + "$" + number)
        .takeWhile(name -> index.find(name).isPresent())
        .toList();
  }

  @Override
  public void close() {
    files.close();
  }
}

package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.agent.Tracer;
import dev.lockstep.agent.probe.Probe;
import dev.lockstep.bridge.internal.changes.MethodName;
import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts the calls of {@link Probe} into classes, and knows which site has which number. */
final class Probes {
  private static final String PROBE = Type.getInternalName(Probe.class);
  private static final String OPERATION = "Lorg/openjdk/jmh/annotations/Benchmark;";

  /** Calls that give other numbers in every JVM. */
  private static final Pattern UNSEEDED =
      Pattern.compile(
          "java/util/(Splittable)?Random\\.<init>\\(\\)V|java/(security/SecureRandom\\.|util/concurrent/ThreadLocalRandom\\.current|lang/(Strict)?Math\\.random|util/UUID\\.randomUUID|util/random/RandomGenerator\\.(getDefault|of)|util/Collections\\.shuffle\\(Ljava/util/List;\\)).*");

  /**
   * A place that a probe stands for: the entry of a method, or a draw of unseeded numbers in it.
   */
  record Site(MethodName method, boolean random) {}

  private final List<Site> sites = new ArrayList<>();
  private final Map<Site, Integer> numbers = new HashMap<>();
  private final Set<String> unprobed = ConcurrentHashMap.newKeySet();

  /** Returns a class with its probes, or as it is where it cannot have them. */
  Message.ClassFile into(Message.ClassFile file, Predicate<MethodInsnNode> isOperation) {
    try {
      ClassNode type = new ClassNode();
      new ClassReader(file.bytes).accept(type, 0);
      type.methods.stream()
          .filter(method -> method.instructions.size() > 0)
          .forEach(method -> into(type.name, method, isOperation));
      ClassWriter writer = new ClassWriter(0);
      type.accept(writer);
      file.bytes = writer.toByteArray();
    } catch (RuntimeException tooNewOrTooLarge) {
      unprobed.add(file.name);
    }
    synchronized (this) {
      file.sites = sites.size();
    }
    return file;
  }

  /** Returns whether the methods of a class run unseen. */
  boolean missed(String className) {
    return unprobed.contains(className);
  }

  synchronized Site site(int number) {
    return sites.get(number);
  }

  /** Returns whether JMH takes a method for a benchmark. */
  static boolean isOperation(MethodNode method) {
    return method.visibleAnnotations != null
        && method.visibleAnnotations.stream().anyMatch(one -> one.desc.equals(OPERATION));
  }

  private void into(String owner, MethodNode method, Predicate<MethodInsnNode> isOperation) {
    MethodName name = new MethodName(owner, method.name, method.desc);
    boolean initialiser = method.name.equals("<clinit>");
    boolean stub = BenchmarkClasses.isGenerated(owner);
    InsnList code = method.instructions;
    for (AbstractInsnNode step : code.toArray()) {
      if (initialiser && step.getOpcode() == Opcodes.RETURN) {
        code.insertBefore(step, call("endInitialiser", "()V"));
      }
      if (!(step instanceof MethodInsnNode call)) {
        continue;
      }
      if (owner.equals(Tracer.FINDER) && call.name.equals("forName")) {
        call.owner = PROBE;
        call.name = "load";
      } else if (call.owner.equals("org/openjdk/jmh/infra/Blackhole")
          && call.name.equals("consume")) {
        box(Type.getArgumentTypes(call.desc)[0])
            .ifPresent(boxing -> code.insertBefore(call, boxing));
        code.set(call, call("consume", "(Ljava/lang/Object;Ljava/lang/Object;)V"));
      } else if (stub && isOperation.test(call)) {
        code.insertBefore(call, call("beginOperation", "()V"));
        code.insert(call, call("endOperation", "()V"));
      } else if (UNSEEDED.matcher(call.owner + "." + call.name + call.desc).matches()) {
        code.insertBefore(call, hit(new Site(name, true)));
      }
    }
    if (!owner.equals(Tracer.FINDER)) {
      code.insert(hit(new Site(name, false)));
    }
    if (initialiser) {
      code.insert(call("beginInitialiser", "()V"));
    }
    method.maxStack++;
  }

  private synchronized InsnList hit(Site site) {
    if (numbers.putIfAbsent(site, sites.size()) == null) {
      sites.add(site);
    }
    InsnList code = new InsnList();
    code.add(new LdcInsnNode(Objects.requireNonNull(numbers.get(site))));
    code.add(call("hit", "(I)V"));
    return code;
  }

  private static Optional<MethodInsnNode> box(Type value) {
    if (value.getSort() >= Type.ARRAY) {
      return Optional.empty();
    }
    String box =
        Type.getInternalName(
            MethodType.fromMethodDescriptorString("()" + value, null).wrap().returnType());
    return Optional.of(
        new MethodInsnNode(Opcodes.INVOKESTATIC, box, "valueOf", "(" + value + ")L" + box + ";"));
  }

  private static MethodInsnNode call(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, PROBE, name, descriptor);
  }
}

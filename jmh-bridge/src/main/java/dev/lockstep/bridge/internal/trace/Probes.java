package dev.lockstep.bridge.internal.trace;

import dev.lockstep.agent.Message;
import dev.lockstep.agent.Tracer;
import dev.lockstep.agent.probe.Probe;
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
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Puts the calls of {@link Probe} into classes, and knows which site has which number. */
final class Probes {
  private static final String PROBE = Type.getInternalName(Probe.class);
  private static final String OPERATION = "Lorg/openjdk/jmh/annotations/Benchmark;";
  private static final Pattern NAMES_OF_FILES =
      Pattern.compile("\\[?Ljava/(lang/String|util/List|io/File|nio/file/Path|net/URL);");

  /** The locals that the arguments of a deed can need. */
  private static final int MOST_ARGUMENTS = 16;

  /** A place that a probe stands for: the entry of a method, or a deed in it. */
  record Site(MethodName method, @Nullable Deed deed) {}

  private final List<Site> sites = new ArrayList<>();
  private final Map<Site, Integer> numbers = new HashMap<>();
  private final Map<String, Optional<Deed>> deeds = new ConcurrentHashMap<>();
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
      if (step instanceof InvokeDynamicInsnNode dynamic) {
        // A method reference is called where no probe is.
        for (Object argument : dynamic.bsmArgs) {
          if (argument instanceof Handle target) {
            deed(target.getOwner() + "." + target.getName() + target.getDesc())
                .ifPresent(
                    deed -> code.insertBefore(step, hit(new Site(name, deed), "hit", "(I)V")));
          }
        }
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
      } else if (!owner.equals(Tracer.FINDER)) {
        deed(call.owner + "." + call.name + call.desc)
            .ifPresent(
                deed ->
                    code.insertBefore(call, before(call, new Site(name, deed), method.maxLocals)));
      }
    }
    if (!owner.equals(Tracer.FINDER)) {
      code.insert(hit(new Site(name, null), "hit", "(I)V"));
    }
    if (initialiser) {
      code.insert(call("beginInitialiser", "()V"));
    }
    method.maxStack += 2;
    method.maxLocals += MOST_ARGUMENTS;
  }

  /** Returns what a call does. Each is looked up once, because that takes several patterns. */
  Optional<Deed> deed(String call) {
    return deeds.computeIfAbsent(call, Deed::of);
  }

  /**
   * Returns the probes for a deed. They put its arguments aside in locals from the given one on.
   */
  private InsnList before(MethodInsnNode call, Site site, int firstFree) {
    InsnList code = new InsnList();
    if (site.deed() == Deed.RESOURCE) {
      code.add(new InsnNode(Opcodes.DUP));
      code.add(hit(site, "lookUp", "(Ljava/lang/String;I)V"));
      return code;
    }
    List<Type> arguments = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
      arguments.add(0, Type.getObjectType(call.owner));
    }
    int local = firstFree;
    boolean first = true;
    for (Type argument :
        site.deed() != null && site.deed().namesFiles() ? arguments : List.<Type>of()) {
      code.insert(new VarInsnNode(argument.getOpcode(Opcodes.ISTORE), local));
      code.add(new VarInsnNode(argument.getOpcode(Opcodes.ILOAD), local));
      // A later text is a charset or a mode, unless it is part of a command.
      boolean text = argument.equals(Type.getType(String.class));
      if (NAMES_OF_FILES.matcher(argument.getDescriptor()).matches()
          && (first || !text || site.deed() != Deed.FILE)) {
        code.add(new InsnNode(Opcodes.DUP));
        code.add(call("open", "(Ljava/lang/Object;)V"));
      }
      first = false;
      local += argument.getSize();
    }
    code.add(hit(site, "hit", "(I)V"));
    return code;
  }

  private synchronized InsnList hit(Site site, String probe, String descriptor) {
    if (numbers.putIfAbsent(site, sites.size()) == null) {
      sites.add(site);
    }
    InsnList code = new InsnList();
    code.add(new LdcInsnNode(Objects.requireNonNull(numbers.get(site))));
    code.add(call(probe, descriptor));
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

package dev.lockstep.bridge.internal.trace;

import dev.lockstep.bridge.internal.classpath.BenchmarkClasses;
import dev.lockstep.bridge.internal.classpath.ClassIndex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Follows all that a benchmark's operation can call in the code of one side, also on paths that the
 * trace did not take. A virtual call goes only to types that were instantiated, in the trace or in
 * the code so reached. The JDK can call whatever they override of its own.
 */
final class CallGraph {
  /** Calls that make an object of any loaded class without its constructor. */
  private static final Pattern UNCONSTRUCTED =
      Pattern.compile("ObjectInputStream\\.read(Object|Unshared)|Unsafe\\.allocateInstance");

  /** The methods that can run in an operation. */
  final Set<MethodName> reached = new HashSet<>();

  /** The classes that those methods or the setup instantiate, initialise or access. */
  final Set<String> used = new HashSet<>();

  private final ClassIndex index;
  private final Trace trace;
  private final Predicate<String> isJdk;
  private final Queue<MethodName> waiting = new ArrayDeque<>();
  private final Set<String> instantiated = new HashSet<>();

  /** By the type that they are called on, or that they are of. */
  private final Map<String, Set<MethodName>> calls = new HashMap<>();

  private final Map<String, List<String>> instances = new HashMap<>();

  /** By the name of the method that they implement. */
  private final Map<String, List<Handle>> lambdas = new HashMap<>();

  private final Set<String> calledNames = new HashSet<>();

  CallGraph(ClassIndex index, Trace trace, Predicate<String> isJdk) {
    this.index = index;
    this.trace = trace;
    this.isJdk = isJdk;
    trace.inOperations().forEach(this::reach);
    for (MethodName method : trace.ran().keySet()) {
      use(method.owner());
      if (method.name().equals("<init>")) {
        instantiate(method.owner());
      }
      // JMH's stubs hold the code of every mode and every fixture.
      if (!BenchmarkClasses.isGenerated(method.owner())) {
        steps(method).forEach(this::leaveBehind);
      }
    }
    if (trace.ran().keySet().stream().flatMap(this::calls).anyMatch(UNCONSTRUCTED.asPredicate())) {
      trace.loaded().forEach(this::instantiate);
    }
    while (!waiting.isEmpty()) {
      steps(waiting.remove()).forEach(this::follow);
    }
  }

  /**
   * Returns what a method calls or refers to, each as its owner, a dot, its name and its
   * descriptor.
   */
  Stream<String> calls(MethodName method) {
    return steps(method)
        .flatMap(
            step ->
                step instanceof MethodInsnNode call
                    ? Stream.of(call.owner + "." + call.name + call.desc)
                    : step instanceof InvokeDynamicInsnNode dynamic
                        ? Stream.of(dynamic.bsmArgs)
                            .filter(Handle.class::isInstance)
                            .map(Handle.class::cast)
                            .map(
                                target ->
                                    target.getOwner() + "." + target.getName() + target.getDesc())
                        : Stream.empty());
  }

  /** Returns the texts that a method holds. */
  Stream<String> texts(MethodName method) {
    return steps(method)
        .flatMap(
            step ->
                step instanceof LdcInsnNode load && load.cst instanceof String text
                    ? Stream.of(text)
                    : Stream.empty());
  }

  /** Returns the instructions of a method; none if it is not on the class path. */
  private Stream<AbstractInsnNode> steps(MethodName method) {
    return index
        .resolve(method.owner(), method.name(), method.descriptor())
        .map(ClassIndex.Declaration::method)
        .stream()
        .flatMap(node -> Stream.of(node.instructions.toArray()));
  }

  /** Notes the fields that a step reads, and the lambdas that it makes for later. */
  private void leaveBehind(AbstractInsnNode step) {
    if (step instanceof FieldInsnNode field) {
      use(field.owner);
    } else if (step instanceof InvokeDynamicInsnNode dynamic) {
      Type made = Type.getReturnType(dynamic.desc);
      boolean callable =
          made.getSort() != Type.OBJECT
              || calledNames.contains(dynamic.name)
              || isJdk.test(made.getInternalName())
              || index.hierarchy(made.getInternalName()).stream()
                  .anyMatch(
                      type ->
                          isJdk.test(type.name)
                              && type.methods.stream()
                                  .anyMatch(method -> method.name.equals(dynamic.name)));
      for (Object argument : dynamic.bsmArgs) {
        if (argument instanceof Handle target) {
          if (callable) {
            call(target);
          } else {
            lambdas.computeIfAbsent(dynamic.name, unused -> new ArrayList<>()).add(target);
          }
        }
      }
    }
  }

  private void follow(AbstractInsnNode step) {
    leaveBehind(step);
    if (step instanceof MethodInsnNode call) {
      call(
          new MethodName(call.owner, call.name, call.desc),
          call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE);
    } else if (step instanceof FieldInsnNode field) {
      initialise(field.owner);
    }
  }

  private void call(Handle target) {
    call(
        new MethodName(target.getOwner(), target.getName(), target.getDesc()),
        target.getTag() == Opcodes.H_INVOKEVIRTUAL || target.getTag() == Opcodes.H_INVOKEINTERFACE);
  }

  private void call(MethodName method, boolean virtual) {
    if (method.name().equals("<init>")) {
      instantiate(method.owner());
    }
    if (!virtual) {
      initialise(method.owner());
      dispatch(method.owner(), method);
    } else if (calls.computeIfAbsent(method.owner(), unused -> new HashSet<>()).add(method)) {
      // A lambda has no class of its own to find default methods by, and a private method is called
      // virtually too.
      index
          .resolve(method.owner(), method.name(), method.descriptor())
          .filter(
              found ->
                  (found.owner().access & Opcodes.ACC_INTERFACE) != 0
                      || (found.access() & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) == 0)
          .ifPresent(found -> dispatch(method.owner(), method));
      List.copyOf(instances.getOrDefault(method.owner(), List.of()))
          .forEach(type -> dispatch(type, method));
      if (calledNames.add(method.name())) {
        List.copyOf(lambdas.getOrDefault(method.name(), List.of())).forEach(this::call);
      }
    }
  }

  private void instantiate(String name) {
    if (isJdk.test(name) || !instantiated.add(name)) {
      return;
    }
    for (ClassNode type : index.hierarchy(name)) {
      instances.computeIfAbsent(type.name, unused -> new ArrayList<>()).add(name);
      calls.getOrDefault(type.name, Set.of()).forEach(method -> dispatch(name, method));
      for (MethodNode method : isJdk.test(type.name) ? type.methods : List.<MethodNode>of()) {
        if ((method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
            && !method.name.startsWith("<")) {
          dispatch(name, new MethodName(type.name, method.name, method.desc));
        }
      }
    }
  }

  /** Reaches the first class's method of that name, or else those of all interfaces. */
  private void dispatch(String receiver, MethodName call) {
    for (ClassNode type : index.hierarchy(receiver)) {
      if (type.methods.stream()
          .anyMatch(
              method -> method.name.equals(call.name()) && method.desc.equals(call.descriptor()))) {
        reach(new MethodName(type.name, call.name(), call.descriptor()));
        if ((type.access & Opcodes.ACC_INTERFACE) == 0) {
          return;
        }
      }
    }
  }

  private void initialise(String name) {
    for (ClassNode type : isJdk.test(name) ? List.<ClassNode>of() : index.hierarchy(name)) {
      MethodName initialiser = new MethodName(type.name, "<clinit>", "()V");
      if (!trace.ran().containsKey(initialiser)
          && type.methods.stream().anyMatch(method -> method.name.equals(initialiser.name()))) {
        reach(initialiser);
      }
    }
  }

  private void reach(MethodName method) {
    if (!isJdk.test(method.owner()) && reached.add(method)) {
      use(method.owner());
      waiting.add(method);
    }
  }

  private void use(String name) {
    if (used.add(name) && !isJdk.test(name)) {
      index.hierarchy(name).forEach(type -> used.add(type.name));
    }
  }
}

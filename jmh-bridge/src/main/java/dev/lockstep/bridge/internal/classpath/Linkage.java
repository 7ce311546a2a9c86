package dev.lockstep.bridge.internal.classpath;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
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
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Finds what a benchmark that was moved to an older build lacks there. The JVM links a call only
 * when it is made, so this follows each benchmark's own calls, and one new method does not rule out
 * its whole class. It runs none of the user's code.
 */
final class Linkage {
  private final ClassLoader loader;
  private final ClassIndex older;
  private final ClassIndex newer;
  private final Predicate<String> moved;

  /**
   * Prepares the check.
   *
   * @param joined the moved classes in front of the old build
   * @param newer the build that they came from. What it lacks too is no fault of the old one
   */
  Linkage(ClassLoader joined, ClassLoader newer, Predicate<String> moved) {
    loader = joined;
    older = new ClassIndex(joined);
    this.newer = new ClassIndex(newer);
    this.moved = moved;
  }

  /** Returns the first class or member that the generated class of a benchmark cannot reach. */
  Optional<String> lack(String stub) {
    Walk walk = new Walk();
    walk.create(stub, stub);
    while (walk.lacks.isEmpty() && !walk.waiting.isEmpty()) {
      ClassIndex.Declaration next = walk.waiting.remove();
      for (AbstractInsnNode instruction : Objects.requireNonNull(next.method()).instructions) {
        walk.follow(instruction, next.owner().name);
      }
    }
    return walk.lacks.stream().findFirst().map(lack -> lack.replace('/', '.'));
  }

  private final class Walk {
    final List<String> lacks = new ArrayList<>();
    final Queue<ClassIndex.Declaration> waiting = new ArrayDeque<>();
    private final Set<MethodNode> reached = new HashSet<>();
    private final Set<String> loaded = new HashSet<>();

    void follow(AbstractInsnNode instruction, String from) {
      if (instruction instanceof MethodInsnNode call) {
        member(call.owner, call.name, call.desc, from);
      } else if (instruction instanceof FieldInsnNode field) {
        member(field.owner, field.name, field.desc, from);
      } else if (instruction instanceof TypeInsnNode type) {
        if (type.getOpcode() == Opcodes.NEW) {
          create(type.desc, from);
        } else {
          constant(Type.getObjectType(type.desc), from);
        }
      } else if (instruction instanceof MultiANewArrayInsnNode array) {
        constant(Type.getType(array.desc), from);
      } else if (instruction instanceof LdcInsnNode load) {
        constant(load.cst, from);
      } else if (instruction instanceof InvokeDynamicInsnNode call) {
        constant(Type.getReturnType(call.desc), from);
        Arrays.stream(call.bsmArgs).forEach(argument -> constant(argument, from));
      }
    }

    /** Other code can call the methods that an object overrides, and JMH those it generated. */
    void create(String name, String from) {
      type(name, from);
      for (ClassNode type : older.hierarchy(name)) {
        for (MethodNode method : type.methods) {
          if (overrides(type, method) || BenchmarkClasses.isGenerated(type.name)) {
            reach(new ClassIndex.Declaration(type, method.access, method));
          }
        }
      }
    }

    private boolean overrides(ClassNode type, MethodNode method) {
      return moved.test(type.name)
          && !method.name.equals("<init>")
          && newer.hierarchy(type.name).stream()
              .skip(1)
              .flatMap(above -> above.methods.stream())
              .anyMatch(other -> other.name.equals(method.name) && other.desc.equals(method.desc));
    }

    private void constant(Object value, String from) {
      if (value instanceof Handle handle) {
        member(handle.getOwner(), handle.getName(), handle.getDesc(), from);
      } else if (value instanceof Type type && type.getSort() == Type.ARRAY) {
        constant(type.getElementType(), from);
      } else if (value instanceof Type type && type.getSort() == Type.OBJECT) {
        type(type.getInternalName(), from);
      }
    }

    private void member(String owner, String name, String descriptor, String from) {
      type(owner, from);
      Optional<ClassIndex.Declaration> after = newer.resolve(owner, name, descriptor);
      if (after.isPresent()) {
        older
            .resolve(owner, name, descriptor)
            .filter(before -> fits(before.access(), after.get().access(), before.owner(), from))
            .ifPresentOrElse(this::reach, () -> lacks.add(owner + "." + name));
      }
    }

    private void type(String name, String from) {
      Optional<ClassNode> after = newer.find(name);
      if (after.isEmpty()) {
        return;
      }
      if (older
          .find(name)
          .filter(old -> fits(old.access, after.get().access, old, from))
          .isEmpty()) {
        lacks.add(name);
      } else if (moved.test(name) && loaded.add(name)) {
        verify(name);
        for (ClassNode type : older.hierarchy(name)) {
          older.resolve(type.name, "<clinit>", "()V").ifPresent(this::reach);
        }
      }
    }

    /** JMH and the agent reflect on a class, which loads the types of all its members. */
    private void verify(String name) {
      try {
        Class<?> type = Class.forName(name.replace('/', '.'), false, loader);
        for (; type != null; type = type.getSuperclass()) {
          Objects.requireNonNull(type.getDeclaredMethods());
          Objects.requireNonNull(type.getDeclaredFields());
        }
      } catch (NoClassDefFoundError e) {
        Optional.ofNullable(e.getMessage()).flatMap(newer::find).ifPresent(t -> lacks.add(t.name));
      } catch (VerifyError | IncompatibleClassChangeError e) {
        lacks.add("the types that " + name + " was compiled for");
      } catch (ClassNotFoundException | LinkageError | SecurityException ignored) {
        // Such as a class for a newer Java, which the forks may have. If not, they say so.
      }
    }

    private void reach(ClassIndex.Declaration member) {
      if (member.method() != null
          && moved.test(member.owner().name)
          && reached.add(member.method())) {
        waiting.add(member);
      }
    }
  }

  /** Returns whether code that could use a class or member with its new flags can with its old. */
  private static boolean fits(int before, int after, ClassNode owner, String from) {
    if (((before ^ after) & (Opcodes.ACC_STATIC | Opcodes.ACC_INTERFACE)) != 0) {
      return false;
    }
    return openness(before) >= openness(after)
        || (openness(before) > 0 && packageOf(owner.name).equals(packageOf(from)));
  }

  private static int openness(int access) {
    if ((access & Opcodes.ACC_PUBLIC) != 0) {
      return 3;
    }
    return (access & Opcodes.ACC_PROTECTED) != 0 ? 2 : (access & Opcodes.ACC_PRIVATE) != 0 ? 0 : 1;
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }
}

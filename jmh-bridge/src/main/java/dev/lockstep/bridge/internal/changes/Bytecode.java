package dev.lockstep.bridge.internal.changes;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a class file makes the JVM do. Two are equal if they differ only in debug attributes, in
 * annotations that no program can see, or in the order of their methods and constants.
 *
 * @param declarations the class without its methods
 * @param methods by {@link #plainName}, so overloads are one entry, and so are a method's lambdas
 */
public record Bytecode(ByteBuffer declarations, Map<String, List<ByteBuffer>> methods) {
  private static final Pattern LAMBDA_NUMBER = Pattern.compile("^(lambda\\$.*)\\$\\d+$");

  /** Puts {@code lambda$run$9} before {@code lambda$run$10}. */
  private static final Comparator<MethodNode> ORDER =
      Comparator.<MethodNode>comparingInt(method -> method.name.length())
          .thenComparing(method -> method.name)
          .thenComparing(method -> method.desc);

  static Bytecode of(byte[] file) {
    try {
      return parse(file);
    } catch (RuntimeException newerThanAsm) {
      // Every byte then counts, so a change may be seen where there is none, but none is missed.
      return new Bytecode(ByteBuffer.wrap(file), Map.of());
    }
  }

  /** javac numbers lambdas through the whole class, so one more renames those of other methods. */
  public static String plainName(String method) {
    return LAMBDA_NUMBER.matcher(method).replaceFirst("$1");
  }

  private static Bytecode parse(byte[] file) {
    ClassNode type = new ClassNode();
    new ClassReader(file).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    Map<String, List<ByteBuffer>> methods = new TreeMap<>();
    for (MethodNode method : type.methods.stream().sorted(ORDER).toList()) {
      ByteBuffer code = code(method);
      methods.computeIfAbsent(method.name, unused -> new ArrayList<>()).add(code);
    }
    type.methods.clear();
    // These follow the order of the source, and the classes that they name are compared themselves.
    type.innerClasses.clear();
    type.nestMembers = null;
    // Kotlin repeats its line numbers in such an annotation.
    type.invisibleAnnotations = null;
    type.invisibleTypeAnnotations = null;
    type.attrs = null;
    type.fields.forEach(
        field -> {
          field.invisibleAnnotations = null;
          field.invisibleTypeAnnotations = null;
        });
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return new Bytecode(ByteBuffer.wrap(writer.toByteArray()), methods);
  }

  /** Writes the method into a class of its own, where other methods cannot move its constants. */
  private static ByteBuffer code(MethodNode method) {
    method.name = plainName(method.name);
    method.invisibleAnnotations = null;
    method.invisibleParameterAnnotations = null;
    method.invisibleTypeAnnotations = null;
    method.invisibleLocalVariableAnnotations = null;
    method.attrs = null;
    for (AbstractInsnNode instruction : method.instructions) {
      instruction.invisibleTypeAnnotations = null;
      if (instruction instanceof InvokeDynamicInsnNode call) {
        for (int i = 0; i < call.bsmArgs.length; i++) {
          if (call.bsmArgs[i] instanceof Handle target) {
            call.bsmArgs[i] =
                new Handle(
                    target.getTag(),
                    target.getOwner(),
                    plainName(target.getName()),
                    target.getDesc(),
                    target.isInterface());
          }
        }
      }
    }
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V1_6, 0, "Method", null, "java/lang/Object", null);
    method.accept(writer);
    return ByteBuffer.wrap(writer.toByteArray());
  }
}

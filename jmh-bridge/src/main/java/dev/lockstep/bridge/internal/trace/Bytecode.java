package dev.lockstep.bridge.internal.trace;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a class file makes the JVM do. Two are equal if they differ only in debug attributes, in
 * annotations that no program can see, or in the order of their methods and constants.
 *
 * @param declarations the class without its methods
 * @param members the headers of its methods, as reflection sees them
 * @param methods by name and descriptor
 */
public record Bytecode(
    ByteBuffer declarations, Set<ByteBuffer> members, Map<String, ByteBuffer> methods) {
  private static final Pattern LAMBDA_NUMBER = Pattern.compile("^(lambda\\$.*)\\$\\d+$");

  static Bytecode of(byte[] file, Code code) {
    try {
      return parse(file, code);
    } catch (RuntimeException newerThanAsm) {
      // Every byte then counts, so a change may be seen where there is none, but none is missed.
      return new Bytecode(ByteBuffer.wrap(file), Set.of(), Map.of());
    }
  }

  /** javac numbers lambdas through the whole class, so one more renames those of other methods. */
  public static String plainName(String method) {
    return LAMBDA_NUMBER.matcher(method).replaceFirst("$1");
  }

  private static Bytecode parse(byte[] file, Code code) {
    ClassNode written = new ClassNode();
    new ClassReader(file).accept(written, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);

    ClassNode type = new ClassNode();
    written.accept(new ClassRemapper(type, code));
    Map<String, ByteBuffer> methods = new TreeMap<>();
    Set<ByteBuffer> members = new HashSet<>();
    for (MethodNode method : type.methods) {
      methods.put(method.name + method.desc, code(method));
      if ((method.access & Opcodes.ACC_SYNTHETIC) == 0) {
        method.instructions.clear();
        members.add(code(method));
      }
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
    return new Bytecode(ByteBuffer.wrap(writer.toByteArray()), members, methods);
  }

  /** Writes the method into a class of its own, where other methods cannot move its constants. */
  private static ByteBuffer code(MethodNode method) {

    method.invisibleAnnotations = null;
    method.invisibleParameterAnnotations = null;
    method.invisibleTypeAnnotations = null;
    method.invisibleLocalVariableAnnotations = null;
    method.attrs = null;
    for (AbstractInsnNode instruction : method.instructions) {
      instruction.invisibleTypeAnnotations = null;
    }
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V1_6, 0, "Method", null, "java/lang/Object", null);
    method.accept(writer);
    return ByteBuffer.wrap(writer.toByteArray());
  }
}

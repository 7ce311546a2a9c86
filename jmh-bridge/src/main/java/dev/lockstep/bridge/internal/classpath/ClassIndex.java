package dev.lockstep.bridge.internal.classpath;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The classes of a class path and of the JDK, read without loading them. Names have slashes. */
public final class ClassIndex {
  private final Function<String, Optional<byte[]>> files;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
  private final Map<String, List<ClassNode>> hierarchies = new HashMap<>();

  /** A field or a method, with the class that declares it. The method is null for a field. */
  public record Declaration(ClassNode owner, int access, @Nullable MethodNode method) {}

  /** Reads the classes that a function finds by their names, and else those of this JDK. */
  public ClassIndex(Function<String, Optional<byte[]>> files) {
    this.files =
        name -> files.apply(name).or(() -> read(ClassLoader.getPlatformClassLoader(), name));
  }

  ClassIndex(ClassLoader loader) {
    files = name -> read(loader, name);
  }

  /** ASM refuses a version newer than itself, though instructions and constants rarely change. */
  public static ClassNode parse(byte[] file) {
    return parse(file, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  /** The same with ASM's options. */
  public static ClassNode parse(byte[] file, int options) {
    ClassNode type = new ClassNode();
    new ClassReader(readable(file)).accept(type, options);
    return type;
  }

  /** Returns a copy of a class file whose version ASM accepts. */
  private static byte[] readable(byte[] file) {
    byte[] bytes = file.clone();
    bytes[6] = 0;
    bytes[7] = (byte) Math.min(Byte.toUnsignedInt(bytes[7]), Opcodes.V17);
    return bytes;
  }

  public Optional<ClassNode> find(String name) {
    return classes.computeIfAbsent(name, unused -> files.apply(name).map(ClassIndex::parse));
  }

  /** Returns a class, then its superclasses, then the interfaces of them all. */
  public List<ClassNode> hierarchy(String name) {
    return hierarchies.computeIfAbsent(name, this::climb);
  }

  private List<ClassNode> climb(String name) {
    List<ClassNode> all = new ArrayList<>();
    Optional<ClassNode> type = find(name);
    while (type.isPresent() && !all.contains(type.get())) {
      all.add(type.get());
      type = Optional.ofNullable(type.get().superName).flatMap(this::find);
    }
    for (int i = 0; i < all.size(); i++) {
      for (String inherited : all.get(i).interfaces) {
        find(inherited).filter(found -> !all.contains(found)).ifPresent(all::add);
      }
    }
    return all;
  }

  /** Finds a field or a method as the JVM would. */
  public Optional<Declaration> resolve(String owner, String name, String descriptor) {
    for (ClassNode type : hierarchy(owner)) {
      for (MethodNode method : type.methods) {
        if (method.name.equals(name) && method.desc.equals(descriptor)) {
          return Optional.of(new Declaration(type, method.access, method));
        }
      }
      for (FieldNode field : type.fields) {
        if (field.name.equals(name) && field.desc.equals(descriptor)) {
          return Optional.of(new Declaration(type, field.access, null));
        }
      }
      if (name.equals("<init>")) {
        break;
      }
    }
    return Optional.empty();
  }

  private static Optional<byte[]> read(ClassLoader loader, String name) {
    try (InputStream in = loader.getResourceAsStream(name + ".class")) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

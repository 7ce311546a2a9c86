package dev.lockstep.agent.probe;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spells out the values that one operation gave, whatever their identities. */
@SuppressWarnings("PatternMatchingInstanceof") // Java 8 has no patterns.
public final class Digest {
  /** Begins a floating-point value. Its size, and how far rounding can move it, follow. */
  public static final String INEXACT = "\0";

  /** Reading more values than this would take longer than the trace. */
  private static final int MOST_VALUES = 50_000;

  /** A longer array of numbers is read whole, in this many blocks. */
  private static final int MOST_BLOCKS = 10_000;

  private static final int DEEPEST = 40;
  private static final int LONGEST_TEXT = 100_000;

  /** The relative errors that another order of summing can make. */
  private static final double DOUBLE_ROUNDING = 1e-6;

  private static final double FLOAT_ROUNDING = 1e-3;

  /** The plain values and the brackets around them, in order. */
  public final List<String> values = new ArrayList<>();

  /** The fields of each class that was read by them, and the classes that were read as text. */
  public final Map<String, String> kinds = new TreeMap<>();

  /** The class and the text of an object that prints itself, for where its fields are others. */
  public String printed = "";

  /** Whether any value could be read. */
  public boolean known;

  /** The objects around the value that is being read. */
  private final List<Object> around = new ArrayList<>();

  private int size;

  /** Adds a value, and returns its size. */
  int add(@Nullable Object value) {
    int before = size;
    try {
      read(value);
      if (value != null && !isJdk(value.getClass()) && printsItself(value)) {
        printed += value.getClass().getName() + ": " + text(value.toString());
      }
    } catch (ReflectiveOperationException | RuntimeException | StackOverflowError e) {
      kinds.put("", e.getClass().getName());
    }
    return size - before;
  }

  @SuppressWarnings("ReferenceEquality")
  private void read(@Nullable Object value) throws ReflectiveOperationException {
    if (size > MOST_VALUES || around.size() > DEEPEST) {
      return;
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      inexact(number, Math.abs(number), value instanceof Float);
    } else if (value == null
        || value instanceof CharSequence
        || value instanceof Character
        || value instanceof Boolean
        || (value instanceof Number && isJdk(value.getClass()))) {
      leaf(text(String.valueOf(value)));
    } else if (value instanceof Enum) {
      leaf(((Enum<?>) value).name());
    } else if (around.stream().anyMatch(outer -> outer == value)) {
      values.add("(cycle)");
    } else {
      around.add(value);
      try {
        readParts(value);
      } finally {
        around.remove(around.size() - 1);
      }
    }
  }

  private void readParts(Object value) throws ReflectiveOperationException {
    if (value instanceof Map) {
      inAnyOrder(((Map<?, ?>) value).entrySet());
    } else if (value instanceof List) {
      inOrder((List<?>) value);
    } else if (value instanceof Collection) {
      inAnyOrder((Collection<?>) value);
    } else if (value instanceof Object[]) {
      inOrder(Arrays.asList((Object[]) value));
    } else if (value.getClass().isArray()) {
      numbers(value);
    } else if (value instanceof Buffer) {
      numbers(remaining((Buffer) value));
    } else if (value instanceof Map.Entry) {
      inOrder(
          Arrays.asList(((Map.Entry<?, ?>) value).getKey(), ((Map.Entry<?, ?>) value).getValue()));
    } else if (value instanceof Optional) {
      inOrder(Collections.singletonList(((Optional<?>) value).orElse(null)));
    } else if (isJdk(value.getClass()) || value.getClass().isSynthetic()) {
      if (printsItself(value)) {
        kinds.put(value.getClass().getName(), "");
        leaf(text(value.toString()));
      }
    } else {
      fields(value);
    }
  }

  /** A transient field is a cache, and a synthetic one leads to the object around. */
  private void fields(Object value) throws ReflectiveOperationException {
    values.add("{");
    for (Class<?> type = value.getClass();
        type != null && !isJdk(type);
        type = type.getSuperclass()) {
      Field[] fields = type.getDeclaredFields();
      Arrays.sort(fields, Comparator.comparing(Field::getName));
      StringBuilder kind = new StringBuilder();
      for (Field field : type.getName().contains("_jmhType") ? new Field[0] : fields) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
            && !field.isSynthetic()) {
          kind.append(field.getName()).append(field.getType().getName());
          field.setAccessible(true);
          read(field.get(value));
        }
      }
      kinds.put(type.getName(), kind.toString());
    }
    values.add("}");
  }

  /** Returns an array of what lies between a buffer's position and its limit. */
  private static Object remaining(Buffer buffer) throws ReflectiveOperationException {
    Class<?> type = buffer.getClass();
    while (!Buffer.class.equals(type.getSuperclass())) {
      type = Objects.requireNonNull(type.getSuperclass());
    }
    Object array = Array.newInstance(type.getMethod("get").getReturnType(), buffer.remaining());
    type.getMethod("get", array.getClass())
        .invoke(type.getMethod("duplicate").invoke(buffer), array);
    return array;
  }

  private void numbers(Object array) throws ReflectiveOperationException {
    int length = Array.getLength(array);
    int block = (length + MOST_BLOCKS - 1) / MOST_BLOCKS;
    leaf("[");
    for (int from = 0; from < length && size <= MOST_VALUES; from += block) {
      if (block == 1) {
        read(Array.get(array, from));
      } else {
        block(array, from, Math.min(length, from + block));
      }
    }
    values.add("]");
  }

  private void block(Object array, int from, int to) {
    boolean exact = !(array instanceof float[] || array instanceof double[]);
    long hash = 0;
    double sum = 0;
    double extent = 0;
    for (int i = from; i < to; i++) {
      if (exact) {
        hash = 31 * hash + Array.get(array, i).hashCode();
      } else {
        sum += Array.getDouble(array, i);
        extent += Math.abs(Array.getDouble(array, i));
      }
    }
    if (exact) {
      leaf("#" + Long.toHexString(hash) + " for the elements from " + from);
    } else {
      // Errors of rounding partly cancel, so a single wrong element still shows.
      inexact(sum, extent / Math.sqrt(to - from), array instanceof float[]);
    }
  }

  private void inOrder(List<?> parts) throws ReflectiveOperationException {
    leaf("[");
    for (Iterator<?> each = parts.iterator(); each.hasNext() && size <= MOST_VALUES; ) {
      read(each.next());
    }
    values.add("] of " + parts.size());
  }

  /**
   * A part of such a collection would depend on its order, so of a large one only the size counts.
   */
  private void inAnyOrder(Collection<?> parts) throws ReflectiveOperationException {
    leaf("{");
    int start = values.size();
    List<List<String>> sorted = new ArrayList<>();
    for (Iterator<?> each = parts.iterator(); each.hasNext() && size <= MOST_VALUES; ) {
      read(each.next());
      sorted.add(new ArrayList<>(values.subList(start, values.size())));
      values.subList(start, values.size()).clear();
    }
    if (size <= MOST_VALUES) {
      sorted.sort(Comparator.comparing(Object::toString));
      sorted.forEach(values::addAll);
    }
    values.add("} of " + parts.size());
  }

  /** What cancels to about zero keeps the error of its terms. */
  private void inexact(double number, double extent, boolean single) {
    double rounding =
        (single ? FLOAT_ROUNDING : DOUBLE_ROUNDING) * Math.max(extent, FLOAT_ROUNDING);
    leaf(Double.isFinite(number) ? INEXACT + number + " " + rounding : Double.toString(number));
  }

  private void leaf(String value) {
    known = true;
    size += 1 + value.length() / 20;
    values.add(value);
  }

  private static String text(String text) {
    String plain = text.replace(INEXACT, " ");
    return plain.length() <= LONGEST_TEXT
        ? plain
        : plain.substring(0, LONGEST_TEXT) + "#" + Integer.toHexString(text.hashCode());
  }

  private static boolean printsItself(Object value) throws NoSuchMethodException {
    return !value.getClass().getMethod("toString").getDeclaringClass().equals(Object.class);
  }

  /** The JDK's fields are closed, and differ among its releases. */
  private static boolean isJdk(Class<?> type) {
    return type.getClassLoader() == null
        || type.getClassLoader().equals(ClassLoader.getSystemClassLoader().getParent());
  }
}

package dev.lockstep.agent.probe;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sums up the values that one operation gave, whatever their identities. */
@SuppressWarnings("PatternMatchingInstanceof") // Java 8 has no patterns.
public final class Digest {
  /** Reading more values than this would take longer than the trace. */
  static final int MOST_VALUES = 200_000;

  private static final int DEEPEST = 12;
  private static final int LONGEST_EXAMPLE = 60;

  /** The relative errors that another order of summing can make. */
  private static final double DOUBLE_ROUNDING = 1e-6;

  private static final double FLOAT_ROUNDING = 1e-3;

  /** Of all but floating-point numbers. */
  public long hash;

  /** Of the classes of values that were read by their {@code toString}, or not at all. */
  public long kinds;

  /** Of the floating-point numbers, each weighted by its place. */
  public double sum;

  /** How far rounding can move the sum. */
  public double rounding;

  /** Whether any value could be read. */
  public boolean known;

  public String example = "";
  private int values;

  /** Adds a value, and returns how many it was made of. */
  int add(@Nullable Object value) {
    int before = values;
    try {
      read(value, 0);
    } catch (ReflectiveOperationException | RuntimeException | StackOverflowError e) {
      kinds++;
    }
    return values - before;
  }

  private void read(@Nullable Object value, int depth) throws ReflectiveOperationException {
    if (++values > MOST_VALUES || depth > DEEPEST) {
      return;
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      if (Double.isFinite(number)) {
        sum += number * (1 + values % 7);
        // What cancels to about zero keeps the error of its terms.
        rounding +=
            (value instanceof Float ? FLOAT_ROUNDING : DOUBLE_ROUNDING)
                * Math.max(Math.abs(number), FLOAT_ROUNDING)
                * (1 + values % 7);
      }
      leaf(Double.isFinite(number) ? 0 : Double.hashCode(number), value);
    } else if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      leaf(((Number) value).longValue(), value);
    } else if (value == null
        || value instanceof CharSequence
        || value instanceof Character
        || value instanceof Boolean) {
      leaf(String.valueOf(value).hashCode(), value);
    } else if (value instanceof Enum) {
      leaf(((Enum<?>) value).name().hashCode(), ((Enum<?>) value).name());
    } else if (value instanceof Map) {
      inAnyOrder(((Map<?, ?>) value).entrySet(), depth);
    } else if (value instanceof Collection && !(value instanceof List)) {
      inAnyOrder((Collection<?>) value, depth);
    } else {
      List<?> parts = parts(value);
      if (parts == null) {
        readOpaque(value);
      } else {
        inOrder(parts, depth);
      }
    }
  }

  /** Returns the parts of a value that has an order, or null if it is of no such kind. */
  private static @Nullable List<?> parts(Object value) throws ReflectiveOperationException {
    if (value instanceof List) {
      return (List<?>) value;
    }
    List<@Nullable Object> parts = new ArrayList<>();
    Class<?> type = value.getClass();
    if (type.isArray()) {
      for (int i = 0; i < Math.min(Array.getLength(value), MOST_VALUES); i++) {
        parts.add(Array.get(value, i));
      }
    } else if (value instanceof Buffer) {
      // What has been written, or else what is there to read.
      Buffer buffer = (Buffer) value;
      while (!Buffer.class.equals(type.getSuperclass())) {
        type = Objects.requireNonNull(type.getSuperclass());
      }
      Method get = type.getMethod("get", int.class);
      for (int i = 0;
          i < Math.min(buffer.position() > 0 ? buffer.position() : buffer.limit(), MOST_VALUES);
          i++) {
        parts.add(get.invoke(buffer, i));
      }
    } else if (value instanceof Map.Entry) {
      parts.add(((Map.Entry<?, ?>) value).getKey());
      parts.add(((Map.Entry<?, ?>) value).getValue());
    } else if (value instanceof Optional) {
      ((Optional<?>) value).ifPresent(parts::add);
    } else if (String.valueOf(type.getSuperclass()).equals("class java.lang.Record")) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          parts.add(field.get(value));
        }
      }
    } else {
      return null;
    }
    return parts;
  }

  private void inOrder(List<?> parts, int depth) throws ReflectiveOperationException {
    leaf(parts.size(), "[");
    for (Iterator<?> each = parts.iterator(); each.hasNext() && values <= MOST_VALUES; ) {
      read(each.next(), depth + 1);
    }
    show("]");
  }

  /**
   * A part of such a collection would depend on its order, so of a large one only the size counts.
   */
  private void inAnyOrder(Collection<?> parts, int depth) throws ReflectiveOperationException {
    leaf(parts.size(), "{");
    if (parts.size() <= MOST_VALUES - values) {
      int share = (MOST_VALUES - values) / Math.max(1, parts.size());
      for (Object part : parts) {
        Digest own = new Digest();
        own.values = MOST_VALUES - share;
        own.read(part, depth + 1);
        values += own.values - (MOST_VALUES - share);
        hash += own.hash * own.hash;
        kinds += own.kinds;
        sum += own.sum;
        rounding += own.rounding;
        show(own.example);
      }
    }
    show("}");
  }

  private void readOpaque(Object value) throws NoSuchMethodException {
    kinds = 31 * kinds + value.getClass().getName().hashCode();
    if (!value.getClass().getMethod("toString").getDeclaringClass().equals(Object.class)) {
      String text = value.toString();
      values += text.length() / 10;
      leaf(text.hashCode(), text);
    }
  }

  private void leaf(long bits, @Nullable Object shown) {
    known = true;
    hash = (Long.rotateLeft(hash, 23) + bits + 1) * 0x9E3779B97F4A7C15L;
    show(shown);
  }

  private void show(@Nullable Object shown) {
    if (example.length() < LONGEST_EXAMPLE) {
      String text = String.valueOf(shown);
      boolean joined =
          example.isEmpty()
              || example.endsWith("[")
              || example.endsWith("{")
              || text.equals("]")
              || text.equals("}");
      example += (joined ? "" : ", ") + text;
      example =
          example.length() < LONGEST_EXAMPLE
              ? example
              : example.substring(0, LONGEST_EXAMPLE) + "...";
    }
  }
}

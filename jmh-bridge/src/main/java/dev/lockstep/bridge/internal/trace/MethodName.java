package dev.lockstep.bridge.internal.trace;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.regex.Pattern;

/** A method as a class file names it. Its owner's name has slashes. */
public record MethodName(String owner, String name, String descriptor) {
  private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+)\\$\\d+");

  /** Returns {@code pkg.Class.method}. A lambda goes by the method that it is written in. */
  public String readable() {
    String method = LAMBDA.matcher(name).replaceFirst("$1");
    return owner.replace('/', '.')
        + "."
        + (method.equals("new") ? "<init>" : method.equals("static") ? "<clinit>" : method);
  }

  /** Reads what {@link #toString} gives, as Jackson does for the key of a map. */
  @JsonCreator
  static MethodName valueOf(String text) {
    String[] parts = text.split("\\.", 3);
    return new MethodName(parts[0], parts[1], parts[2]);
  }

  @JsonValue
  @Override
  public String toString() {
    return owner + "." + name + "." + descriptor;
  }
}

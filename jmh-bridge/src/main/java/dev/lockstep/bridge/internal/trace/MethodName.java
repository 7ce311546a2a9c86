package dev.lockstep.bridge.internal.trace;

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
}

package dev.lockstep.reporters.internal.format;

import org.jspecify.annotations.Nullable;

/**
 * One test case.
 *
 * @param className what CI servers group by
 * @param name the function, with the mode and the parameters
 * @param seconds the time spent measuring it
 * @param problem why it did not pass, or null if it did
 * @param output its statistics, in lines
 */
record TestCase(
    String className, String name, double seconds, @Nullable Problem problem, String output) {

  /** The ways of not passing, named as their elements are. */
  enum Element {
    FAILURE,
    ERROR,
    SKIPPED
  }

  /** Why a case did not pass: a stable type, one line, and the whole text. */
  record Problem(Element element, String type, String message, String body) {
    Problem(Element element, String type, String message) {
      this(element, type, message, message);
    }
  }

  boolean is(Element element) {
    return problem != null && problem.element() == element;
  }
}

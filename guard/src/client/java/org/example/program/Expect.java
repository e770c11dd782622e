package org.example.program;

/** The program's assertions. */
final class Expect {
  private Expect() {}

  static void near(String what, double actual, double expected, double tolerance) {
    if (!(Math.abs(actual - expected) <= tolerance)) {
      throw new AssertionError(what + " is " + actual + ", not " + expected + " +- " + tolerance);
    }
  }

  static void equal(String what, Object actual, Object expected) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + " is " + actual + ", not " + expected);
    }
  }

  static <T extends RuntimeException> T thrown(Class<T> type, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException failure) {
      if (type.isInstance(failure)) {
        return type.cast(failure);
      }
      throw failure;
    }
    throw new AssertionError("no " + type.getSimpleName() + " was thrown");
  }
}

package io.mixtura.testkit;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import net.jqwik.api.Assume;

/** The ways in which one case of a law can end. */
final class Verdict {
  /**
   * The relative error that any well-conditioned sum here may have: fewer than 2^11 terms, each
   * from about 2^6 operations that round by 2^-53.
   */
  static final double ROUNDING = 0x1p-36;

  /** A case whose measured rounding passes this share of its size can show nothing. */
  private static final double HOPELESS = 1e-3;

  private Verdict() {}

  /** Says that the family lacks what a law is about. */
  static final class Inapplicable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Inapplicable(String reason) {
      super(reason);
    }
  }

  /** Skips the whole law unless the condition holds. */
  static void appliesIf(boolean condition, String otherwise) {
    if (!condition) {
      throw new Inapplicable(otherwise);
    }
  }

  static void check(boolean condition, Supplier<String> otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise.get());
    }
  }

  /**
   * Fails if an error is more than rounding. A case that is too ill-conditioned to tell is
   * discarded, and jqwik fails a law that discards most of its cases.
   *
   * @param size the sum of the magnitudes of the terms behind the compared values
   * @param conditioning measures the further error that this case's conditioning explains
   */
  static void withinRounding(
      double error, double size, DoubleSupplier conditioning, Supplier<String> what) {
    if (error <= ROUNDING * size) {
      return;
    }
    double allowed = ROUNDING * size + conditioning.getAsDouble();
    check(
        Double.isFinite(error) && error <= allowed,
        () -> what.get() + " (off by " + error + ", where rounding explains " + allowed + ").");
    Assume.that(allowed <= HOPELESS * size);
  }

  /** Returns a - b, which is 0 for equal infinities. */
  static double difference(double a, double b) {
    return a == b ? 0 : a - b;
  }
}

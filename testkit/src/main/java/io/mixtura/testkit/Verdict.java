package io.mixtura.testkit;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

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

  /** Why a case neither passed nor failed. */
  enum Kind {
    /** The family lacks what the law is about, so no case will do. */
    INAPPLICABLE,
    /** This case offers nothing to check. Too many of these skip the law. */
    IDLE,
    /** This case cannot be fitted or computed. Too many of these fail the law. */
    DISCARDED
  }

  /** Ends a case that did not exercise its law. */
  static final class Unjudged extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Kind kind;
    final String reason;

    Unjudged(Kind kind, String reason) {
      super(reason);
      this.kind = kind;
      this.reason = reason;
    }
  }

  /** Skips the whole law unless the condition holds. */
  static void appliesIf(boolean condition, String otherwise) {
    endUnless(condition, Kind.INAPPLICABLE, otherwise);
  }

  /** Counts the case as idle unless the condition holds. */
  static void exercisedIf(boolean condition, String otherwise) {
    endUnless(condition, Kind.IDLE, otherwise);
  }

  static void discardUnless(boolean condition, String otherwise) {
    endUnless(condition, Kind.DISCARDED, otherwise);
  }

  private static void endUnless(boolean condition, Kind kind, String reason) {
    if (!condition) {
      throw new Unjudged(kind, reason);
    }
  }

  static void check(boolean condition, Supplier<String> otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise.get());
    }
  }

  /**
   * Fails if an error is more than rounding. A case that is too ill-conditioned to tell is
   * discarded.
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
    discardUnless(allowed <= HOPELESS * size, "rounding swamps the values");
  }

  /** Returns a - b, which is 0 for equal infinities. */
  static double difference(double a, double b) {
    return a == b ? 0 : a - b;
  }
}

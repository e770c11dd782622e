package io.mixtura.selection;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A criterion's finite value, or the reason why there is none. */
record Score(OptionalDouble value, @Nullable String reason) {
  static Score of(double value) {
    return Double.isFinite(value)
        ? new Score(OptionalDouble.of(value), null)
        : none("its score is " + value);
  }

  static Score none(String reason) {
    return new Score(OptionalDouble.empty(), reason);
  }
}

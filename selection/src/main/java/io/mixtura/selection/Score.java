package io.mixtura.selection;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Data;
import io.mixtura.core.Fit;
import io.mixtura.core.Predictions;
import io.mixtura.core.Workers;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A criterion's finite value if there is one, and the reason if the candidate cannot win. */
record Score(OptionalDouble value, @Nullable String reason) {
  static Score of(double value) {
    return Double.isFinite(value)
        ? new Score(OptionalDouble.of(value), null)
        : none("its score is " + value);
  }

  static Score none(String reason) {
    return new Score(OptionalDouble.empty(), reason);
  }

  /** Biernacki, Celeux and Govaert's criterion, with the most probable class of each row. */
  static Score icl(Fit<?> fit, Data data, Workers workers) {
    Predictions predictions = fit.mixture().predict(data, workers);
    double certainty = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.label(i) < 0) {
        certainty += data.weight(i) * Math.log(Doubles.max(predictions.responsibilities(i)));
      }
    }
    return of(fit.bic() - 2 * certainty);
  }

  /** Takes the cost of one cluster as {@code total}. */
  static Score calinskiHarabasz(Fit<?> fit, double total) {
    int k = fit.mixture().size();
    double within = -fit.objective();
    if (k == 1) {
      return none("the Calinski-Harabasz index needs two clusters or more");
    }
    if (!(fit.totalWeight() > k)) {
      return none(
          "the Calinski-Harabasz index needs a total row weight above the number of clusters");
    }
    if (!(within > 0)) {
      return none("every row lies on its centre, so the Calinski-Harabasz index is infinite");
    }
    return of((total - within) / (k - 1) / (within / (fit.totalWeight() - k)));
  }
}

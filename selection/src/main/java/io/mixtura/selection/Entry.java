package io.mixtura.selection;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.Start;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A candidate on one table, with the best fit so far. One task at a time works on it. */
final class Entry<C extends Component> {
  /** Within this share of the objective, the fit that Em alone would give is kept. */
  private static final double SAME_OPTIMUM = 1e-8;

  /** Spread over all components in a discrete family, where EM cannot leave a probability of 0. */
  private static final double SMOOTHING = 0.01;

  final Family<C> family;
  final int components;
  final Data data;

  private final Em<C> em;
  private final Set<Mixture<?>> tried = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Fit<C> best;
  private @Nullable RuntimeException failure;
  private double tolerance;
  private boolean searched;

  Entry(Em<?> template, Family<C> family, int components, Data data) {
    this.em = template.family(family).components(components);
    this.family = family;
    this.components = components;
    this.data = data;
  }

  /** Returns why a fit must not win, if there is a reason. */
  static Optional<Warning> flaw(Fit<?> fit) {
    return fit.warnings().stream()
        .filter(w -> w.degenerate() || w.kind() == Warning.Kind.OBJECTIVE_FELL)
        .findFirst();
  }

  /** Returns the warning that a fit's parameters cannot be counted, and so not be scored. */
  static Optional<Warning> unidentified(Fit<?> fit) {
    return fit.warnings().stream().filter(w -> w.kind() == Warning.Kind.NOT_IDENTIFIED).findFirst();
  }

  static String message(RuntimeException failure) {
    return failure instanceof IllegalArgumentException && failure.getMessage() != null
        ? failure.getMessage()
        : failure.toString();
  }

  /** Returns the start, for a family of any kind, that assigns the rows as the mixture does. */
  static Start startFrom(Mixture<?> mixture, Data data) {
    Predictions predictions = mixture.predict(data, Workers.of(1));
    int k = mixture.size();
    if (mixture.noise().isPresent() || mixture.family() instanceof Partitioning<?>) {
      int[] labels = predictions.labels();
      Arrays.setAll(labels, i -> labels[i] == k ? -1 : labels[i]);
      return Start.labels(labels).unordered();
    }
    double[][] responsibilities = predictions.responsibilities();
    if (data.columns().names().stream()
        .anyMatch(name -> mixture.family().support(name) != Support.REAL)) {
      for (double[] row : responsibilities) {
        Arrays.setAll(row, j -> row[j] + SMOOTHING * (1.0 / k - row[j]));
      }
    }
    return Start.responsibilities(responsibilities).unordered();
  }

  /** Returns the same candidate on other rows, with no fit yet. */
  Entry<C> on(Data rows) {
    return new Entry<>(em, family, components, rows);
  }

  /** Fits with changed settings, and keeps the result if it is better by more than the margin. */
  void attempt(UnaryOperator<Em<C>> change, double newTolerance, double margin) {
    Optional<Fit<C>> fit = run(settings -> change.apply(settings).tolerance(newTolerance));
    if (fit.isPresent() && offer(fit.get(), margin)) {
      tolerance = newTolerance;
    }
  }

  /**
   * Gives the candidate its full search, and takes the screened fit to the full tolerance. What
   * looked sound when screened may turn out to be on its way into a collapse, so it is not kept.
   */
  void search(Tasks tasks, Workers threads) {
    Fit<C> screened = best;
    Optional<Fit<C>> fresh = run(e -> tasks.watch(e, threads));
    Optional<Fit<C>> refined =
        screened == null || components == 1
            ? Optional.empty()
            : run(e -> tasks.watch(e, threads).start(startFrom(screened.mixture(), data)));
    if (!isCancelled(fresh) && !isCancelled(refined)) {
      best = null;
      searched = true;
    }
    fresh.ifPresent(fit -> offer(fit, 0));
    refined.ifPresent(fit -> offer(fit, SAME_OPTIMUM * Math.abs(fit.objective())));
  }

  /** Notes that the candidate starts from this model, and returns whether that is new. */
  boolean markTried(Mixture<?> source) {
    return tried.add(source);
  }

  Optional<Fit<C>> fit() {
    return Optional.ofNullable(best);
  }

  /** Returns the best mixture of a candidate that has a fit. */
  Mixture<C> mixture() {
    return fit().orElseThrow().mixture();
  }

  /** Returns the tolerance at which the best fit was screened. */
  double tolerance() {
    return tolerance;
  }

  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  boolean isSound() {
    return best != null && flaw(best).isEmpty();
  }

  boolean isSearched() {
    return searched;
  }

  private static boolean isCancelled(Optional<? extends Fit<?>> fit) {
    return fit.isPresent() && fit.get().stopReason() == StopReason.CANCELLED;
  }

  private Optional<Fit<C>> run(UnaryOperator<Em<C>> change) {
    try {
      return Optional.of(change.apply(em).fit(data));
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException thrown) {
      failure = failure == null ? thrown : failure;
      return Optional.empty();
    }
  }

  private boolean offer(Fit<C> fit, double margin) {
    boolean sound = flaw(fit).isEmpty();
    boolean better =
        best == null || (sound == isSound() ? fit.objective() > best.objective() + margin : sound);
    if (better) {
      best = fit;
      tried.add(fit.mixture());
    }
    return better;
  }
}

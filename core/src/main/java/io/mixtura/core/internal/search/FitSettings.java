package io.mixtura.core.internal.search;

import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.RunSettings;
import io.mixtura.core.internal.search.starts.StartMethod;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;

/** All that an {@code Em} has been told: how a run goes, and which runs to make. */
public final class FitSettings<C extends Component> extends RunSettings<C> {
  public long seed;

  /** The number of starts, or 0 to let the search decide. */
  public int restarts;

  public StartMethod startMethod = StartMethod.VARIED;

  /** Whether the components keep the numbers that the start gave them. */
  public boolean keepsOrder;

  public Listener<C> listener = (searching, run, fraction) -> false;

  public FitSettings(Family<C> family) {
    super(family);
  }

  /** Copies all that does not depend on the component type. */
  public FitSettings(Family<C> family, FitSettings<?> other) {
    super(family, other);
    seed = other.seed;
    restarts = other.restarts;
    startMethod = other.startMethod;
    keepsOrder = other.keepsOrder;
  }

  public FitSettings<C> copy() {
    FitSettings<C> copy = new FitSettings<>(family, this);
    copy.startModel = startModel;
    copy.listener = listener;
    return copy;
  }

  /** Hears of a fit's progress. */
  @FunctionalInterface
  public interface Listener<C extends Component> {
    /** Takes the best run so far, and returns whether to cancel the fit. */
    boolean cancels(boolean searching, Run<C> run, double fraction);
  }
}

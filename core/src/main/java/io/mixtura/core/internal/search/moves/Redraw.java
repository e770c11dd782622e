package io.mixtura.core.internal.search.moves;

import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.spurious.Redrawable;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.List;

/** Fits one component to the rows that it has, from other parameters. See {@link Redrawable}. */
public final class Redraw {
  private Redraw() {}

  public static <C extends Component> boolean appliesTo(Problem<C> problem) {
    return problem.emptyMoments(problem.initial) instanceof Redrawable<?> moments
        && moments.hasLocalMaxima();
  }

  /** Returns the first model of a run in which component k has begun anew. */
  @SuppressWarnings("unchecked") // Moments redraw their own kind of component.
  public static <C extends Component> MStep<C> of(Run<C> run, int k, Trial<C> trial) {
    EStep<C> last = run.current();
    List<C> components = new ArrayList<>(last.model().components);
    components.set(k, ((Redrawable<C>) last.moments()).redraw(k, trial.random));
    return run.problem.maximize(last.about(components));
  }
}

package io.mixtura.core.internal.density;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The M-step of one column of one component: Newton's method in a trust region. The caller sums the
 * rows under each {@link #trial}, so that all climbs can share their passes.
 */
public final class Climb {
  /** Smooth densities need a handful of trials; closing in on an edge of the support takes many. */
  private static final int MOST_TRIALS = 60;

  // In the units of the stencil. A step that cannot be checked is kept shorter.
  private static final double FIRST_RADIUS = 4;
  private static final double ONLINE_RADIUS = 0.5;

  /** After one step, a rise below this for each unit of weight is left to the next M-step. */
  private static final double WORTH_A_PASS = 1e-4;

  /** Points that differ by fewer roundings than this are equal, so that ties break one way. */
  private static final double TIE = 256;

  private final Floor floor;
  private @Nullable Distribution refuge;
  private Tally best;
  private double radius = FIRST_RADIUS;
  private int trials;
  private boolean moved;

  /** Kinks cut short the steps of all parameters, so the smooth ones end with a climb alone. */
  private boolean onlySmooth;

  /**
   * Begins at a tally's centre.
   *
   * @param refuge where to go if rows are impossible at the centre; null if no such place is known
   */
  public Climb(Tally start, Floor floor, @Nullable Distribution refuge) {
    this.best = start;
    this.floor = floor;
    this.refuge = refuge;
  }

  /** Returns the distribution to try next, or nothing when the climb is over. */
  public Optional<Distribution> trial() {
    if (best.isEmpty() || trials == MOST_TRIALS) {
      return Optional.empty();
    }
    if (!best.isPossible(0)) {
      return Optional.ofNullable(refuge);
    }
    Quadratic model = new Quadratic(best);
    if (onlySmooth) {
      model.holdRough();
    }
    Optional<Distribution> next = worthwhileStep(model);
    if (next.isPresent() || !model.holdRough()) {
      return next;
    }
    onlySmooth = true;
    moved = false;
    radius = FIRST_RADIUS;
    return worthwhileStep(model);
  }

  private Optional<Distribution> worthwhileStep(Quadratic model) {
    return moved && model.rise(model.step(FIRST_RADIUS)) < WORTH_A_PASS
        ? Optional.empty()
        : allowedStep(model).map(to -> offKink(model, to));
  }

  /**
   * Near a kink only the stencil's points are compared. A shorter step gains or loses by luck, so
   * the end of a climb would depend on the way there.
   */
  private Distribution offKink(Quadratic model, Distribution to) {
    if (!model.endsNearKink(best.centre.stepTo(to.parameters))) {
      return to;
    }
    Distribution point = bestPoint(TIE * best.rounding());
    return point.equals(best.centre) ? to : point;
  }

  /** Takes the sums under the last trial, and keeps it if Q rose. */
  public void judge(Tally trial) {
    trials++;
    if (!best.isPossible(0)) {
      refuge = null;
      best = trial.impossible(0) < best.impossible(0) ? trial : best;
      return;
    }
    double length = Quadratic.length(best.centre.stepTo(trial.centre.parameters));
    if (trial.isPossible(0) && trial.q() > best.q()) {
      best = trial;
      moved = true;
      radius = Math.max(radius, 2 * length);
    } else {
      radius = Math.min(radius, length) / 2;
    }
  }

  /** Returns the best distribution that was tried. */
  public Distribution result() {
    return best.isEmpty() || floor.holds(best.centre) ? best.centre : bestPoint(WORTH_A_PASS);
  }

  /**
   * Returns the M-step without further passes. Exact sums vouch only for their own points. In
   * online EM, Q itself is a quadratic for all earlier rows, and Newton's step climbs that.
   */
  public Distribution withoutTrials() {
    if (!best.hasOwnRows()) {
      return best.centre;
    }
    if (best.isExact() || !best.isPossible(0)) {
      return bestPoint(TIE * best.rounding());
    }
    radius = ONLINE_RADIUS;
    return allowedStep(new Quadratic(best)).orElse(best.centre);
  }

  /** Shrinks the radius until a step promises a rise within the ranges and above the floor. */
  private Optional<Distribution> allowedStep(Quadratic model) {
    Distribution from = best.centre;
    while (radius > Stencil.NEAR / 4) {
      double[] step = model.step(radius);
      if (!(model.rise(step) > best.rounding())) {
        break;
      }
      Distribution to = from.after(step);
      boolean allowed = floor.allows(from, to);
      if (allowed && model.rise(from.stepTo(to.parameters)) > 0) {
        return Optional.of(to);
      }
      radius = !allowed && floor.holds(from) ? 0 : Quadratic.length(step) / 2;
    }
    return Optional.empty();
  }

  /** Returns the point of the stencil that rules out the fewest rows and then has the highest Q. */
  private Distribution bestPoint(double margin) {
    Distribution chosen = best.centre;
    for (int point = 1, leader = 0; point < best.size(); point++) {
      double freed = best.impossible(leader) - best.impossible(point);
      if (freed > 0 || (freed == 0 && best.rise(point) > best.rise(leader) + margin)) {
        Distribution there =
            new Distribution(chosen.density, best.centre.stencil().points.get(point));
        if (floor.allows(best.centre, there)) {
          chosen = there;
          leader = point;
        }
      }
    }
    return chosen;
  }
}

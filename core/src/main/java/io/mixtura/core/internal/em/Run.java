package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One climb from one start, which can be paused and taken up again. {@link #climb} is the only EM
 * loop. An iteration depends on nothing but the model before it, so a + b iterations equal a and
 * then b: bit for bit, or to rounding with a {@link BoundedAssignment}.
 */
public final class Run<C extends Component> {
  /** One M-step makes every row possible; if a few do not, a constraint forbids it. */
  private static final int MOST_REPAIRS = 3;

  public final Problem<C> problem;
  private final Function<MStep<C>, EStep<C>> eStep;
  private final Accelerator<C> accelerator;
  private final List<Warning> remarks = new ArrayList<>();

  /** Whether the start is a caller's, which may lie outside the structure or below the floor. */
  private boolean unverified;

  private Model<C> start;
  private EStep<C> current;
  private Trace trace;
  private int eSteps;
  private int repeatedPasses;

  /** Begins at a model that an M-step of this problem made. */
  public Run(Problem<C> problem, MStep<C> first) {
    this.problem = problem;
    this.eStep = BoundedAssignment.orPlain(problem);
    this.accelerator = new Accelerator<>(problem, this::expect, this::maximize);
    current = expect(first);
    for (int repairs = 0; !Double.isFinite(current.objective()); repairs++) {
      checkState(
          repairs < MOST_REPAIRS,
          "the objective stays at %s: some row is impossible under every component, or the prior"
              + " rules the model out; free the fixed parameters or choose another start",
          current.objective());
      current = expect(maximize(current));
    }
    start = current.model();
    trace = new Trace(current);
  }

  /** Begins at a caller's model. */
  public static <C extends Component> Run<C> fromCaller(Problem<C> problem, Model<C> model) {
    Run<C> run = new Run<>(problem, Adoption.asStart(problem, model));
    run.unverified = true;
    return run;
  }

  /** Iterates until the rule is met or the objective falls, and returns why it stopped. */
  public StopReason climb(StoppingRule stopping) {
    Optional<StopReason> reason = stopReason(stopping);
    while (reason.isEmpty()) {
      EStep<C> next = expect(maximize(current));
      if (problem.falls(current, next)) {
        recoverOrEnd(next);
      } else {
        EStep<C> improved = accelerator.improve(current, next, trace);
        trace.add(improved, accelerator.projectedGain(current, next));
        current = improved;
      }
      reason = stopReason(stopping);
    }
    return reason.get();
  }

  /** Returns why the run would stop now under this rule, if it would. */
  public Optional<StopReason> stopReason(StoppingRule stopping) {
    return hasFallen() ? Optional.of(StopReason.OBJECTIVE_FELL) : stopping.check(trace);
  }

  public boolean hasFallen() {
    return remarks.stream().anyMatch(remark -> remark.kind() == Warning.Kind.OBJECTIVE_FELL);
  }

  /** Returns whether the run has neither fallen nor degenerated. */
  public boolean isSound() {
    return !hasFallen() && warnings().stream().noneMatch(Warning::degenerate);
  }

  public Model<C> start() {
    return start;
  }

  public EStep<C> current() {
    return current;
  }

  public double objective() {
    return current.objective();
  }

  public Trace trace() {
    return trace;
  }

  /** Returns the E-steps so far, by which a search measures how far a run has come. */
  public int eSteps() {
    return eSteps;
  }

  /** Returns the passes over the rows: the E-steps, and those that M-steps asked for. */
  public int passes() {
    return eSteps + repeatedPasses;
  }

  /** Returns what is wrong with the current model and with the run. */
  public List<Warning> warnings() {
    List<Warning> warnings = Degeneracy.warnings(problem, current);
    warnings.addAll(remarks);
    return warnings;
  }

  private EStep<C> expect(MStep<C> step) {
    eSteps++;
    return eStep.apply(step);
  }

  private MStep<C> maximize(EStep<C> step) {
    return problem.maximize(
        step.afterEachRepeat(
            moments -> {
              repeatedPasses++;
              return moments;
            }));
  }

  /** Only the first step from a caller's start may fall, since it brings the start into bounds. */
  private void recoverOrEnd(EStep<C> fallen) {
    if (unverified && trace.iterations() == 0 && Double.isFinite(fallen.objective())) {
      unverified = false;
      current = fallen;
      start = fallen.model();
      trace = new Trace(fallen);
      remarks.add(Adoption.START_ADJUSTED);
      return;
    }
    remarks.add(
        Warning.of(
            Warning.Kind.OBJECTIVE_FELL,
            ("the objective fell by " + (objective() - fallen.objective()) + " after iteration ")
                + (trace.iterations() + ", so the model before the fall is kept; this is a fault")
                + (" of the " + problem.family.name() + " family, so check its M-step with the")
                + " test kit"));
  }
}

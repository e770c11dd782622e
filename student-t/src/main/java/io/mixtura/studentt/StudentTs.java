package io.mixtura.studentt;

import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.Covariance;
import io.mixtura.gaussian.NormalInverseWishart;
import io.mixtura.gaussian.internal.EllipticalFamily;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The family of {@link StudentT} components, which outliers pull on far less than on Gaussians.
 * Immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * Fit<StudentT> fit = Em.of(StudentTs.full()).components(3).fit(data);
 * }</pre>
 *
 * <p>The scale matrices have the structures and the floor of Gaussian covariances. By default each
 * component has its own degrees of freedom, estimated between 0.1 and 1000; a warning says when
 * they rest on a bound. Any of a component's {@code mean}, {@code scale} and {@code dof} can be
 * fixed, and then takes no part in what the others share.
 */
public final class StudentTs implements Conditioning<StudentT>, Constrainable<StudentT> {
  /** Tails heavy enough to resist outliers in the first steps, with a finite covariance. */
  private static final double STARTING_DOF = 10;

  final EllipticalFamily model;

  /** NaN if the degrees of freedom are estimated. */
  final double fixedDof;

  final boolean shared;

  private StudentTs(EllipticalFamily model, double fixedDof, boolean shared) {
    this.model = model;
    this.fixedDof = fixedDof;
    this.shared = shared;
  }

  /** Returns components that each have a scale matrix of their own: {@link Covariance#VVV}. */
  public static StudentTs full() {
    return of("full");
  }

  /** Returns components with diagonal scale matrices: {@link Covariance#VVI}. */
  public static StudentTs diagonal() {
    return of("diag");
  }

  /** Returns components that share one scale matrix: {@link Covariance#EEE}. */
  public static StudentTs tied() {
    return of("tied");
  }

  /** Returns components that each have one scale for all columns: {@link Covariance#VII}. */
  public static StudentTs spherical() {
    return of("spherical");
  }

  /** Returns components whose scale matrices have this structure. */
  public static StudentTs of(Covariance structure) {
    return of(structure.name());
  }

  /** Returns the structure named full, diag, tied, spherical or as a {@link Covariance} is. */
  public static StudentTs of(String structure) {
    return new StudentTs(EllipticalFamily.of(StudentT.SCALE, structure), Double.NaN, false);
  }

  /** Holds every component's degrees of freedom at this positive number. */
  public StudentTs dof(double dof) {
    return new StudentTs(model, StudentT.checkDof(dof), false);
  }

  /** Estimates one number of degrees of freedom for all components. */
  public StudentTs sharedDof() {
    return new StudentTs(model, Double.NaN, true);
  }

  /** Fits the posterior mode under this prior on the locations and scale matrices. */
  public StudentTs prior(NormalInverseWishart prior) {
    return new StudentTs(model.withPrior(prior), fixedDof, shared);
  }

  @Override
  public String name() {
    return "student-t";
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = model.settings();
    settings.put(
        StudentT.DOF, shared ? "shared" : estimatesDof() ? "free" : Double.toString(fixedDof));
    return Collections.unmodifiableMap(settings);
  }

  /** Takes a scale in any of its three forms and any positive dof, whatever the settings. */
  @Override
  public StudentT component(Parameters parameters) {
    return StudentT.of(parameters);
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public StudentTs prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new StudentTs(model.prepare(data, components, warnings), fixedDof, shared);
  }

  @Override
  public StudentT initial(Summary data) {
    return new StudentT(model.initial(data), estimatesDof() ? STARTING_DOF : fixedDof);
  }

  @Override
  public Scorer scorer(List<StudentT> components) {
    return new StudentScorer(components);
  }

  @Override
  public Moments<StudentT> moments(List<StudentT> current) {
    return moments(current, EllipticalFamily.noneFixed(current));
  }

  @Override
  public Moments<StudentT> moments(List<StudentT> current, List<Parameters> fixed) {
    return new StudentMoments(this, current, fixed);
  }

  @Override
  public int freeParameters(List<StudentT> components) {
    return freeParameters(components, EllipticalFamily.noneFixed(components));
  }

  @Override
  public int freeParameters(List<StudentT> components, List<Parameters> fixed) {
    int open = (int) fixed.stream().filter(own -> !own.has(StudentT.DOF)).count();
    int dofs = shared ? Math.min(1, open) : estimatesDof() ? open : 0;
    return model.freeParameters(components.get(0).dimension(), fixed) + dofs;
  }

  /** Returns the log prior density up to a constant; 0 without a prior. */
  @Override
  public double logPrior(List<StudentT> components) {
    return model.logPrior(StudentScorer.ellipsoids(components));
  }

  @Override
  public List<Warning> spurious(List<StudentT> components, double[] rows) {
    return model.spurious(StudentScorer.ellipsoids(components), rows);
  }

  @Override
  public StudentT marginal(StudentT component, int[] columns) {
    return new StudentT(component.ellipsoid.marginal(columns), component.dof());
  }

  @Override
  public StudentT conditional(StudentT component, double[] row) {
    return component.given(row);
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  boolean estimatesDof() {
    return Double.isNaN(fixedDof);
  }
}

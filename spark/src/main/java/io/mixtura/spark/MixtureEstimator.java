package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Family;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Fits a mixture of any family as a Spark ML stage. Its params are those of {@link Em}, with the
 * same defaults; for Em's other settings, use {@link SparkData} and {@link MixtureModel#of}.
 *
 * <pre>{@code
 * MixtureModel model = new MixtureEstimator().setFamily(Gaussians.full()).setK(3).fit(frame);
 * }</pre>
 */
public final class MixtureEstimator extends Estimator<MixtureModel>
    implements MixtureColumns<MixtureEstimator>, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Makes an estimator of two Gaussians with full covariances. */
  public MixtureEstimator() {
    this(Identifiable.randomUID("MixtureEstimator"));
  }

  /** For Spark's copying and loading. */
  public MixtureEstimator(String uid) {
    this.uid = uid;
    Outputs.setDefaults(this);
    setDefault(family(), "gaussian");
    setDefault(settings(), new String[0]);
    setDefault(weightCol(), "");
    setDefault(labelCol(), "");
    setDefault(k(), 2);
    setDefault(seed(), 0L);
    setDefault(restarts(), 0);
    setDefault(tol(), 1e-9);
    setDefault(accelerate(), true);
    withDefaultMaxIter();
  }

  /** Returns the reader that a saved pipeline looks for. */
  public static MLReader<MixtureEstimator> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static MixtureEstimator load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** Returns the param for the family's name; "gaussian" by default. */
  public Param<String> family() {
    return new Param<>(uid, "family", "the name of the family of the components");
  }

  /** Returns the param for the family's settings, each written as name=value. */
  public StringArrayParam settings() {
    return new StringArrayParam(this, "settings", "the family's settings, each as name=value");
  }

  /** Returns the param for the column of frequency weights; none by default. */
  public Param<String> weightCol() {
    return new Param<>(uid, "weightCol", "the column of frequency weights, or empty for none");
  }

  /**
   * Returns the param for the column of known classes; none by default. See {@link
   * SparkData#of(Dataset, String, String, String)}.
   *
   * @since 0.2.0
   */
  public Param<String> labelCol() {
    return new Param<>(uid, "labelCol", "the column of known classes, or empty for none");
  }

  /** Returns the param for the number of components; 2 by default. */
  public IntParam k() {
    return new IntParam(uid, "k", "the number of components");
  }

  /** Returns the param for {@link Em#seed(long)}. */
  public LongParam seed() {
    return new LongParam(uid, "seed", "the seed of the starts");
  }

  /** Returns the param for {@link Em#restarts}; 0, the default, lets the search decide. */
  public IntParam restarts() {
    return new IntParam(
        uid, "restarts", "how many starts are tried, or 0 to let the search decide");
  }

  /** Returns the param for {@link Em#maxIterations}. */
  public IntParam maxIter() {
    return new IntParam(uid, "maxIter", "the most iterations");
  }

  /** Returns the param for {@link Em#tolerance}. */
  public DoubleParam tol() {
    return new DoubleParam(uid, "tol", "the gain for each row that may be left; 0 runs maxIter");
  }

  /** Returns the param for {@link Em#accelerate}. */
  public BooleanParam accelerate() {
    return new BooleanParam(uid, "accelerate", "whether to accelerate EM");
  }

  /** Sets {@link #family} and {@link #settings} to those of this family. */
  public MixtureEstimator setFamily(Family<?> family) {
    return setFamily(family.name())
        .setSettings(
            family.settings().entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .toArray(String[]::new));
  }

  /** Sets {@link #family}. */
  public MixtureEstimator setFamily(String name) {
    return with(family(), name);
  }

  /** Sets {@link #settings}, such as "covariance=diag". */
  public MixtureEstimator setSettings(String... settings) {
    return with(settings(), settings.clone());
  }

  /** Sets {@link #weightCol}. */
  public MixtureEstimator setWeightCol(String name) {
    return with(weightCol(), name);
  }

  /**
   * Sets {@link #labelCol}.
   *
   * @since 0.2.0
   */
  public MixtureEstimator setLabelCol(String name) {
    return with(labelCol(), name);
  }

  /** Sets {@link #k}. */
  public MixtureEstimator setK(int k) {
    return with(k(), k);
  }

  /** Sets {@link #seed}. */
  public MixtureEstimator setSeed(long seed) {
    return with(seed(), seed);
  }

  /** Sets {@link #restarts}. */
  public MixtureEstimator setRestarts(int restarts) {
    return with(restarts(), restarts);
  }

  /** Sets {@link #maxIter}. */
  public MixtureEstimator setMaxIter(int iterations) {
    return with(maxIter(), iterations);
  }

  /** Sets {@link #tol}. */
  public MixtureEstimator setTol(double tolerance) {
    return with(tol(), tolerance);
  }

  /** Sets {@link #accelerate}. */
  public MixtureEstimator setAccelerate(boolean accelerate) {
    return with(accelerate(), accelerate).withDefaultMaxIter();
  }

  /**
   * Fits the mixture, and logs the fit's warnings.
   *
   * @throws IllegalArgumentException with a remedy, if the params or the data cannot be fitted
   */
  @Override
  public MixtureModel fit(Dataset<?> frame) {
    transformSchema(frame.schema());
    String features = getOrDefault(featuresCol());
    String weights = getOrDefault(weightCol());
    try (SparkData rows = SparkData.of(frame, features, weights, getOrDefault(labelCol()))) {
      Fit<?> fit = em().fit(rows);
      fit.warnings().forEach(warning -> log().warn("{}: {}", uid, warning));
      return copyValues(new MixtureModel(uid, fit.mixture(), fit), ParamMap.empty())
          .setParent(this);
    }
  }

  /** Also checks the params, so that a pipeline stops before its first stage is fitted. */
  @Override
  public StructType transformSchema(StructType schema) {
    em();
    if (!getOrDefault(weightCol()).isEmpty()) {
      Features.checkWeights(schema, getOrDefault(weightCol()));
    }
    if (!getOrDefault(labelCol()).isEmpty()) {
      Labels.field(schema, getOrDefault(labelCol()));
    }
    return Outputs.schema(this, schema, (Integer) getOrDefault(k()));
  }

  @Override
  public MixtureEstimator copy(ParamMap extra) {
    return copyValues(new MixtureEstimator(uid), extra).withDefaultMaxIter();
  }

  private Em<?> em() {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String setting : getOrDefault(settings())) {
      String[] parts = setting.split("=", 2);
      checkArgument(parts.length == 2, "settings holds '%s'; write each as name=value", setting);
      checkArgument(
          settings.put(parts[0], parts[1]) == null,
          "settings gives '%s' twice; keep one",
          parts[0]);
    }
    Em<?> em = Em.of(Families.create(getOrDefault(family()), settings));
    em = em.components((Integer) getOrDefault(k()));
    em = em.seed((Long) getOrDefault(seed())).accelerate((Boolean) getOrDefault(accelerate()));
    int restarts = (Integer) getOrDefault(restarts());
    em = restarts == 0 ? em : em.restarts(restarts);
    // Left to itself, Em adapts these two to the acceleration and the size of the data.
    em = isSet(maxIter()) ? em.maxIterations((Integer) getOrDefault(maxIter())) : em;
    return isSet(tol()) ? em.tolerance((Double) getOrDefault(tol())) : em;
  }

  /** Shows the limit that Em takes by itself. */
  private MixtureEstimator withDefaultMaxIter() {
    setDefault(maxIter(), (Boolean) getOrDefault(accelerate()) ? 1_000 : 10_000);
    return this;
  }

  private <T> MixtureEstimator with(Param<T> param, T value) {
    set(param, Objects.requireNonNull(value, param.name()));
    return this;
  }
}

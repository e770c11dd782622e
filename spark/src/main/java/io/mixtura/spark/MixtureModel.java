package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A mixture as a Spark ML stage: it adds each row's most probable component, numbered from 0, and
 * its responsibilities. Null features give null outputs.
 */
public final class MixtureModel extends Model<MixtureModel>
    implements MixtureColumns<MixtureModel>, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final Mixture<?> mixture;
  private final transient @Nullable Fit<?> fit;

  MixtureModel(String uid, Mixture<?> mixture, @Nullable Fit<?> fit) {
    this.uid = uid;
    this.mixture = mixture;
    this.fit = fit;
    Outputs.setDefaults(this);
    setDefault(k(), mixture.size());
  }

  /** Returns a stage for a mixture that was fitted or loaded elsewhere. */
  public static MixtureModel of(Mixture<?> mixture) {
    return new MixtureModel(
        Identifiable.randomUID("MixtureModel"), Objects.requireNonNull(mixture, "mixture"), null);
  }

  /** Returns the reader that a saved pipeline looks for. */
  public static MLReader<MixtureModel> read() {
    return new ModelStore.Reader();
  }

  /**
   * Loads a saved model.
   *
   * @throws IllegalArgumentException with the cause, if it is invalid or from a newer release
   */
  public static MixtureModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Returns the param for the number of components, without the noise. It follows from the mixture,
   * and setting it changes nothing.
   *
   * @since 0.2.0
   */
  public IntParam k() {
    return new IntParam(uid, "k", "the number of components");
  }

  /**
   * Returns the number of components, without the noise.
   *
   * @since 0.2.0
   */
  public int getK() {
    return mixture.size();
  }

  /** Returns the distribution. */
  public Mixture<?> mixture() {
    return mixture;
  }

  /** Returns the log-likelihood, trace and warnings of the training, which are not saved. */
  public Optional<Fit<?>> summary() {
    return Optional.ofNullable(fit);
  }

  @Override
  public Dataset<Row> transform(Dataset<?> frame) {
    return Outputs.append(this, frame);
  }

  /** Vectors are read by position, so one that lists the model's columns otherwise is refused. */
  @Override
  public StructType transformSchema(StructType schema) {
    Columns own = mixture.columns();
    Columns given =
        Features.named(Features.features(schema, getOrDefault(featuresCol()))).orElse(own);
    boolean sameNames = new HashSet<>(given.names()).equals(new HashSet<>(own.names()));
    checkArgument(
        given.size() == own.size() && (!sameNames || given.names().equals(own.names())),
        "the vectors hold the columns %s, but the model has %s; assemble those, in that order",
        given,
        own);
    for (int j = 0; j < own.size(); j++) {
      checkArgument(
          given.levels(j).isEmpty()
              || own.levels(j).isEmpty()
              || Collections.indexOfSubList(given.levels(j), own.levels(j)) == 0,
          "column '%s' numbers its levels as %s, but the model has %s; use the same indexer",
          given.name(j),
          given.levels(j),
          own.levels(j));
    }
    return Outputs.schema(this, schema, mixture.size() + (mixture.noise().isPresent() ? 1 : 0));
  }

  @Override
  public MixtureModel copy(ParamMap extra) {
    return copyValues(new MixtureModel(uid, mixture, fit), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new ModelStore.Writer(this);
  }
}

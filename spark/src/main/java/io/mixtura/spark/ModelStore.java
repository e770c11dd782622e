package io.mixtura.spark;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Families;
import io.mixtura.core.spi.Family;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Row;
import scala.Option;

/** Saves a model as Spark's own stages are saved: params in metadata/, and Parquet in data/. */
final class ModelStore {
  private ModelStore() {}

  private static String data(String path) {
    return new Path(path, "data").toString();
  }

  static final class Writer extends MLWriter {
    private final MixtureModel model;

    Writer(MixtureModel model) {
      this.model = model;
    }

    @Override
    public void save(String path) throws IOException {
      // Refuses a family that could not be loaded again, before anything is overwritten.
      Family<?> family = model.mixture().family();
      Families.create(family.name(), family.settings());
      super.save(path);
    }

    /** The metadata comes last, so that a save that broke off cannot be taken for a model. */
    @Override
    public void saveImpl(String path) {
      sparkSession()
          .createDataFrame(List.of(MixtureRow.write(model.mixture())), MixtureRow.SCHEMA)
          .coalesce(1)
          .write()
          .parquet(data(path));
      // The data says what k is, and version 1 has no such param.
      MixtureModel withoutK = model.copy(ParamMap.empty());
      withoutK.clear(withoutK.k());
      withoutK.defaultParamMap().remove(withoutK.k());
      DefaultParamsWriter.saveMetadata(withoutK, path, sparkSession());
    }
  }

  static final class Reader extends MLReader<MixtureModel> {
    @Override
    public MixtureModel load(String path) {
      var metadata =
          DefaultParamsReader.loadMetadata(path, sparkSession(), MixtureModel.class.getName());
      List<Row> rows = sparkSession().read().parquet(data(path)).takeAsList(2);
      MixtureModel model;
      try {
        checkArgument(rows.size() == 1, "its data must be exactly one row");
        model = new MixtureModel(metadata.uid(), MixtureRow.read(rows.get(0)), null);
      } catch (IllegalArgumentException invalid) {
        throw new IllegalArgumentException(
            "cannot load the model at " + path + ": " + invalid.getMessage(), invalid);
      }
      metadata.getAndSetParams(model, Option.empty());
      return model;
    }
  }
}

package io.mixtura.io.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mixtura.core.Attempt;
import io.mixtura.core.Mixture;
import io.mixtura.core.Warning;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.io.internal.MixtureJson;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;

/** Writes the model format. The same model always gives the same bytes. */
public final class ModelWriter {
  private ModelWriter() {}

  public static void write(OutputStream out, ModelFile model) throws IOException {
    Mixture<?> mixture = model.mixture();
    JsonObject json =
        new JsonObject().put("format", ModelFile.FORMAT).put("version", model.version());
    json.putAll(MixtureJson.family(mixture.family()));
    json.put("columns", mixture.columns().names());
    if (mixture.columns().isAnonymous()) {
      json.put("byPosition", true);
    }
    JsonObject levels = MixtureJson.levels(mixture.columns());
    if (!levels.isEmpty()) {
      json.put("levels", levels);
    }
    if (!mixture.classes().isEmpty()) {
      json.put("classes", mixture.classes());
    }
    json.putAll(MixtureJson.components(mixture));
    model.binarize().ifPresent(threshold -> json.put("binarize", threshold));
    model.anomalyThreshold().ifPresent(threshold -> json.put("anomalyThreshold", threshold));
    if (model.fit() != null) {
      json.put("fit", fit(model.fit()));
    }
    json.write(
        new BufferedWriter(new OutputStreamWriter(out, UTF_8)), JsonObject.NonFinite.AS_STRING);
  }

  private static JsonObject fit(ModelFile.FitRecord fit) {
    return new JsonObject()
        .put("logLikelihood", fit.logLikelihood())
        .put("freeParameters", fit.freeParameters())
        .put("rows", fit.rows())
        .put("totalWeight", fit.totalWeight())
        .put("bic", fit.bic())
        .put("aic", fit.aic())
        .put("converged", fit.converged())
        .put("stopReason", fit.stopReason().name())
        .put("warnings", fit.warnings().stream().map(ModelWriter::warning).toList())
        .put("trace", fit.trace())
        .put("attempts", fit.attempts().stream().map(ModelWriter::attempt).toList());
  }

  private static JsonObject warning(Warning warning) {
    JsonObject json = new JsonObject().put("kind", warning.kind().name());
    if (warning.component() >= 0) {
      json.put("component", warning.component());
    }
    return json.put("detail", warning.detail());
  }

  private static JsonObject attempt(Attempt attempt) {
    JsonObject json = new JsonObject().put("start", attempt.start());
    json.put("outcome", attempt.outcome().name());
    attempt.objective().ifPresent(objective -> json.put("objective", objective));
    return json;
  }
}

package io.mixtura.cli;

import java.io.IOException;

/** The score above which a row is an anomaly. */
record AnomalySection(double threshold) implements Section {
  @Override
  public String text() {
    return "a row is an anomaly if minus its log density exceeds "
        + Numbers.total(threshold)
        + "\n";
  }

  @Override
  public void json(JsonObject json) throws IOException {
    json.number("anomalyThreshold", threshold);
  }
}

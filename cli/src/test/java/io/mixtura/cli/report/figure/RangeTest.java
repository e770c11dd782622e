package io.mixtura.cli.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RangeTest {
  @Test
  void noiseStaysInViewUnlessItDwarfsTheComponents() {
    assertThat(end(30, false)).isBetween(2.0, 3.0);
    assertThat(end(30, true)).isBetween(30.0, 32.0);
    assertThat(end(30_000, true)).isBetween(2.0, 3.0);
  }

  /** Returns the end of the range around a standard normal and one far value. */
  private static double end(double far, boolean noise) {
    double[] values = {-2, -1, 0, 0, 1, 2, far};
    return Range.around(values, new double[] {0}, new double[] {1}, noise).to();
  }
}

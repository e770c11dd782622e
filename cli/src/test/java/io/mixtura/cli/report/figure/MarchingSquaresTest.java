package io.mixtura.cli.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MarchingSquaresTest {
  @Test
  void aSaddleIsSplitByTheMiddleOfItsCell() {
    double[] ticks = {-1, 1};
    MarchingSquares saddle = new MarchingSquares((x, y) -> x * y, ticks, ticks);
    for (double level : new double[] {0.25, -0.25}) {
      assertThat(saddle.at(level))
          .hasSize(2)
          .allSatisfy(
              line -> {
                assertThat(line[0][0] * line[0][1]).isCloseTo(level, within(1e-3));
                assertThat(line[0][0] * line[1][0]).as("both ends in one quadrant").isPositive();
              });
    }
  }
}

package io.mixtura.cli.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SelectionChartTest {
  private static final double[] MOSTLY_POOR = {
    100, 102, 105, 110, 900, 910, 920, 930, 940, Double.NaN
  };

  @Test
  void theAxisEndsNearTheLeadersEvenIfMostCandidatesArePoor() {
    assertThat(SelectionChart.limit(MOSTLY_POOR, 100)).isBetween(110.0, 150.0);
    double[] higherIsBetter = Arrays.stream(MOSTLY_POOR).map(score -> -score).toArray();
    assertThat(SelectionChart.limit(higherIsBetter, -100)).isBetween(-150.0, -110.0);
  }

  @Test
  void nothingIsCutFromScoresThatAreEvenOrFewOrTied() {
    assertThat(SelectionChart.limit(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}, 1)).isNaN();
    assertThat(SelectionChart.limit(new double[] {1, 2, 900}, 1)).isNaN();
    assertThat(SelectionChart.limit(new double[] {1, 1, 1, 1, 900}, 1)).isNaN();
  }

  @Test
  void aStragglerStaysOnTheChartIfAGapFollowsIt() {
    assertThat(SelectionChart.limit(new double[] {0, 2, 5, 10, 50, 900}, 0)).isBetween(50.0, 60.0);
    assertThat(SelectionChart.limit(new double[] {0, 2, 5, 10, 50, 70}, 0)).isEqualTo(30);
  }
}

package io.mixtura.cli.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Attempt;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RestartChartTest {
  @Test
  void restartsAreRankedAndCounted() {
    RestartChart restarts =
        RestartChart.of(
            List.of(
                new Attempt("k-means", Attempt.Outcome.DROPPED, OptionalDouble.of(-9)),
                new Attempt("random rows", Attempt.Outcome.FAILED, OptionalDouble.empty()),
                new Attempt("k-means", Attempt.Outcome.FINISHED, OptionalDouble.of(-7))),
            "Log-likelihood",
            false);
    assertThat(restarts.ends())
        .containsExactly(
            new RestartChart.End(1, -7, "k-means", "finished"),
            new RestartChart.End(2, -9, "k-means", "dropped"));
    assertThat(restarts.counts().rows().get(1))
        .extracting(Table.Cell::text)
        .containsExactly("random rows", "0", "0", "0", "1");
  }
}

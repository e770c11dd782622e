package io.mixtura.cli.report.analysis;

/**
 * A row and what the model says of it.
 *
 * @param index its place among the rows at hand
 * @param responsibilities those of the components, then that of the noise
 * @param score its log density; under k-means, the cost at its nearest centre
 * @param runnerUp the second most probable component, or -1 if there is only one
 * @param uncertainty 1 minus its largest responsibility; under k-means, the ratio of its two lowest
 *     costs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record ScoredRow(
    int index,
    double[] cells,
    double weight,
    double[] responsibilities,
    double score,
    int component,
    int runnerUp,
    double uncertainty) {

  public ScoredRow withCells(double[] other) {
    return new ScoredRow(
        index, other, weight, responsibilities, score, component, runnerUp, uncertainty);
  }

  public ScoredRow withWeight(double other) {
    return new ScoredRow(
        index, cells, other, responsibilities, score, component, runnerUp, uncertainty);
  }
}

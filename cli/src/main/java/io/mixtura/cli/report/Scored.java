package io.mixtura.cli.report;

/**
 * A row and what the model says of it.
 *
 * @param index its place among the rows at hand
 * @param responsibilities those of the components, then that of the noise
 * @param score its log density; under k-means, the cost at its nearest centre
 * @param rival the second most probable component, or -1 if there is only one
 * @param doubt 1 minus its largest responsibility; under k-means, the ratio of its two lowest costs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Scored(
    int index,
    double[] cells,
    double weight,
    double[] responsibilities,
    double score,
    int component,
    int rival,
    double doubt) {

  Scored withWeight(double other) {
    return new Scored(index, cells, other, responsibilities, score, component, rival, doubt);
  }
}

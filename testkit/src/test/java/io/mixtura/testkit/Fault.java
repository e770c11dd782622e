package io.mixtura.testkit;

/** A mistake that {@link Normals} makes on purpose, and the law that must find it. */
enum Fault {
  NONE(""),
  OVERSHOOTING_MEAN("objectiveNeverFalls"),
  IGNORED_RESPONSIBILITIES("maximizationDoesNotLowerQ"),
  VARIANCE_ONE_PERCENT_HIGH("momentsMatch"),
  BESSEL_CORRECTION("maximizationSettlesAtAMaximum"),
  PRIOR_LEFT_OUT_OF_OBJECTIVE("maximizationSettlesAtAMaximum"),
  MEAN_NEVER_MOVES("fittingRecoversTheParameters"),
  NORMALISER_WITH_ROUNDED_PI("densityIsNormalised"),
  NORMALISER_OF_ONE_COLUMN("densityIsNormalised"),
  SAMPLER_TOO_WIDE("densityIsNormalised"),
  MERGE_AVERAGES("mergedMomentsEqualOnePass"),
  MERGE_FORGETS_THE_CENTRES("earlierMomentsCanBeMerged"),
  SCALE_FORGETS_THE_SQUARES("scaledMomentsEqualScaledWeights"),
  STATE_OUTSIDE_THE_SUMS("momentsSurviveTheWire"),
  ASSIGNED_ROWS_LOSE_THEIR_WEIGHT("assignedRowsEqualSharedRows"),
  WEIGHTS_SQUARED("weightsEqualRepeatedRows"),
  FIRST_ROW_COUNTS_TWICE("rowOrderDoesNotMatter"),
  BLOCKS_IN_SINGLE_PRECISION("blockAndRowDensitiesAgree"),
  SCORER_WITHOUT_CONSTANT("likelihoodIsElboPlusKl"),
  MISSING_CELL_AT_THE_MEAN("missingCellsAreIntegratedOut"),
  MISSING_CELL_AS_ZERO("objectiveNeverFallsWithMissingCells"),
  MARGINAL_IN_SORTED_ORDER("marginalTimesConditionalIsJoint"),
  ANY_VARIANCE_ACCEPTED("objectiveNeverFallsWithOptionsCombined"),
  FIXED_MEAN_MOVES("fixedParametersStayFixed"),
  PARAMETERS_IN_SINGLE_PRECISION("parametersSurviveARoundTrip");

  final String law;

  Fault(String law) {
    this.law = law;
  }
}

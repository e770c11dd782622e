package io.mixtura.testkit;

/** A mistake that a family of these tests makes on purpose, and the law that must find it. */
enum Fault {
  NONE(""),
  OVERSHOOTING_MEAN("objectiveNeverFalls"),
  IGNORED_RESPONSIBILITIES("maximizationDoesNotLowerQ"),
  VARIANCE_ONE_PERCENT_HIGH("momentsMatch"),
  BESSEL_CORRECTION("maximizationSettlesAtAMaximum"),
  BESSEL_CORRECTION_UNLESS_Q_FALLS("maximizationSettlesAtAMaximum"),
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
  PARAMETERS_IN_SINGLE_PRECISION("parametersSurviveARoundTrip"),
  SAMPLER_FIVE_PERCENT_WIDE("samplerFollowsTheParameters"),
  COVARIANCE_GIVES_DEVIATIONS("varianceIsThatOfTheDensity"),
  COVARIANCE_BETWEEN_INDEPENDENT_COLUMNS("varianceIsThatOfTheDensity"),
  PARAMETER_COUNT_HALVED("freeParametersAreCounted"),
  PARAMETERS_OF_ONE_COMPONENT("freeParametersAreCounted"),
  SHARED_VARIANCE_COUNTED_FOR_EACH("freeParametersAreCounted"),
  SCORER_TAKES_THE_FIRST_ROWS_PATTERN("mixedPatternsEqualOneAtATime"),
  MOMENTS_TAKE_THE_FIRST_ROWS_PATTERN("mixedPatternsEqualOneAtATime"),

  MEAN_COUNTS_THE_SUCCESS("geometric", "meanIsThatOfTheDensity"),
  STATED_VARIANCE_A_THOUSANDTH_HIGH("geometric", "varianceIsThatOfTheDensity"),
  CDF_OFF_BY_ONE("geometric", "cdfIsThatOfTheDensity"),
  CDF_WITHOUT_STEPS("geometric", "cdfIsThatOfTheDensity"),

  CDF_IGNORES_THE_SUPPORT("lomax", "cdfIsThatOfTheDensity"),
  SAMPLER_SHAPE_FIVE_PERCENT_OFF("lomax", "samplerFollowsTheParameters"),

  BOLD_STEP_KEPT_WHEN_Q_FELL("wait", "summingAgainDoesNotLowerQ"),
  MERGE_FORGETS_WHERE_THE_SLOPES_WERE("wait", "earlierMomentsCanBeMerged"),
  ROTATION_COUNTED("wait", "freeParametersAreCounted"),
  CONDITIONAL_IGNORES_THE_ROW("wait", "givenCellsAreConditionedOn"),
  SAMPLER_MAKES_UP_GIVEN_CELLS("wait", "givenCellsAreConditionedOn"),

  WEIGHTS_ONE_LOGIT_EACH("gated", "covariatesGiveMixingWeights"),
  NEW_WEIGHTS_IGNORED("gated", "covariatesGiveMixingWeights"),
  COEFFICIENTS_NEVER_MOVE("gated", "fittingRecoversTheParameters"),
  COEFFICIENTS_NOT_COUNTED("gated", "freeParametersAreCounted");

  final String family;
  final String law;

  Fault(String law) {
    this("normal", law);
  }

  Fault(String family, String law) {
    this.family = family;
    this.law = law;
  }
}

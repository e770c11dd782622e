package io.mixtura.selection;

import io.mixtura.core.Fit;

/** What ranks candidates. Below, p counts the free parameters and n is the total row weight. */
public enum Criterion {
  /** -2 logL + p ln n; lower is better. mclust prints it with the opposite sign. */
  BIC("BIC", true),

  /** -2 logL + 2p; lower is better. It tends to choose more components than there are. */
  AIC("AIC", true),

  /**
   * BIC - 2 &Sigma; w ln z, where w is a row's weight and z its largest responsibility (1 for a row
   * of known class); lower is better. It prefers clusters that do not overlap. This is mclust's
   * definition, with the opposite sign.
   */
  ICL("ICL", true),

  /**
   * The total log-likelihood of each fold under a model found without it; higher is better. A row
   * of weight 3 is three rows, which may fall into different folds.
   */
  CROSS_VALIDATION("cross-validated log-likelihood", false),

  /**
   * For k-means and other families that minimise a cost: ((T - W) / (k - 1)) / (W / (n - k)), where
   * W is the cost and T that of one cluster; higher is better. It is undefined at k = 1.
   */
  CALINSKI_HARABASZ("Calinski-Harabasz index", false),

  /**
   * The default for those families: the mean of (b - a) / max(a, b), where a is a row's mean
   * distance to the rest of its cluster and b that to the nearest other cluster; higher is better.
   * It is undefined at k = 1, and taken on a sample of about 2,000 rows if there are more.
   *
   * @since 0.2.0
   */
  SILHOUETTE("mean silhouette", false),

  /**
   * Sclove's sample-size-adjusted BIC, -2 logL + p ln((n + 2) / 24); lower is better. It is milder
   * than BIC, and usual in latent class analysis.
   *
   * @since 0.2.0
   */
  SABIC("SABIC", true),

  /**
   * Bozdogan's consistent AIC, -2 logL + p (ln n + 1); lower is better. It is stricter than BIC.
   *
   * @since 0.2.0
   */
  CAIC("CAIC", true);

  private final String label;
  private final boolean lowerIsBetter;

  Criterion(String label, boolean lowerIsBetter) {
    this.label = label;
    this.lowerIsBetter = lowerIsBetter;
  }

  /** Returns the name for a heading or an axis. */
  public String label() {
    return label;
  }

  /** Returns whether the lowest score wins. */
  public boolean lowerIsBetter() {
    return lowerIsBetter;
  }

  /** Returns whether it judges a partition, and not a likelihood. */
  boolean isForCosts() {
    return this == CALINSKI_HARABASZ || this == SILHOUETTE;
  }

  /** Returns whether it is a log-likelihood with a penalty for the parameters, and no more. */
  boolean isPenalized() {
    return this == BIC || this == AIC || this == SABIC || this == CAIC;
  }

  /** Returns such a criterion's value. The others cost more, and get that of the nearest such. */
  double penalized(Fit<?> fit) {
    return switch (this) {
      case AIC, CROSS_VALIDATION -> fit.aic();
      case SABIC -> fit.sabic();
      case CAIC -> fit.caic();
      case BIC, ICL, CALINSKI_HARABASZ, SILHOUETTE -> fit.bic();
    };
  }
}

package io.mixtura.core.internal.search.starts;

/** The kinds of random start. {@link RandomStarts} draws them. */
public enum StartMethod {
  VARIED("varied"),
  RANDOM_ROWS("random rows"),
  RANDOM_RESPONSIBILITIES("random responsibilities"),
  K_MEANS_PLUS_PLUS("k-means++"),
  K_MEANS("k-means");

  public final String label;

  StartMethod(String label) {
    this.label = label;
  }
}

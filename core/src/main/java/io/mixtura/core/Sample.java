package io.mixtura.core;

/** Rows drawn from a mixture, and the component that each came from. */
public final class Sample {
  private final Data data;
  private final int[] labels;

  Sample(Data data, int[] labels) {
    this.data = data;
    this.labels = labels;
  }

  /** Returns the rows, without labels. */
  public Data data() {
    return data;
  }

  /** Returns each row's component. */
  public int[] labels() {
    return labels.clone();
  }
}

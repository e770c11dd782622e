package io.mixtura.regression;

import io.mixtura.core.internal.linear.TermSummary;

/** What is fixed from the data before a run: the terms' ranges, and the least residual variance. */
record Preparation(TermSummary terms, double varianceFloor) {}

/** What the figures need to know of a model on its rows: scores, a sample, centres and spreads. */
@NullMarked
package io.mixtura.cli.report.analysis;

import org.jspecify.annotations.NullMarked;

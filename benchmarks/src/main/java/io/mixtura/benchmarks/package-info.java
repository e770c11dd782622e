/** Measures Mixtura beside its peers. Not published; start it with {@code benchmarks/run}. */
@NullMarked
package io.mixtura.benchmarks;

import org.jspecify.annotations.NullMarked;

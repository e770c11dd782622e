package io.mixtura.gaussian.internal.mstep;

import io.mixtura.core.Warning;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.List;

/**
 * What an M-step found.
 *
 * @param ellipsoids the new centres and dispersions
 * @param weights the sum of each component's weights
 * @param warnings the collapses that it met
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Update(List<Ellipsoid> ellipsoids, double[] weights, List<Warning> warnings) {}

/**
 * The search for service providers, and that of {@code Product}. The packages below are the engine,
 * and not API.
 */
@NullMarked
package io.mixtura.core.internal;

import org.jspecify.annotations.NullMarked;

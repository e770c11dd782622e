package io.mixtura.core.internal.search.starts;

import io.mixtura.core.internal.em.GivenResponsibilities;

/** A drawn start: its kind, and responsibilities for the rows of the sample. */
public record DrawnStart(String name, GivenResponsibilities responsibilities) {}

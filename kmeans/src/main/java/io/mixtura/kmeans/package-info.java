/** K-means, as EM with hard assignment to the nearest centre. */
@NullMarked
package io.mixtura.kmeans;

import org.jspecify.annotations.NullMarked;

/** Internal: the service provider. It may change in any release. */
@NullMarked
package io.mixtura.studentt.internal;

import org.jspecify.annotations.NullMarked;

/** The HTML report of the command line. It is not part of the library's API. */
@NullMarked
package io.mixtura.cli.report;

import org.jspecify.annotations.NullMarked;

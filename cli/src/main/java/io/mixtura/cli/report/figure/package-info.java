/** The report's charts and tables, as records that the page's scripts receive as JSON. */
@NullMarked
package io.mixtura.cli.report.figure;

import org.jspecify.annotations.NullMarked;

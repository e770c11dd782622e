/** Assembles the HTML report: its heading, the trace of the run, the figures and the scripts. */
@NullMarked
package io.mixtura.cli.report;

import org.jspecify.annotations.NullMarked;

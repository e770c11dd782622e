/** What the commands print: results as text or JSON, and progress. */
@NullMarked
package io.mixtura.cli.print;

import org.jspecify.annotations.NullMarked;

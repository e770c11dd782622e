/** Excel workbooks, checked first and then read by fastexcel one row at a time. */
@NullMarked
package io.mixtura.formats.internal.xlsx;

import org.jspecify.annotations.NullMarked;

package io.mixtura.cli.report;

import java.util.List;

/**
 * A table of ready text that the summary and the page both show.
 *
 * @param rows the headings and then the lines; a line of one cell heads those after it
 * @param note a sentence on how to read the table, or ""
 */
public record Section(String title, List<List<String>> rows, String note) {}

package io.mixtura.cli.report;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import io.mixtura.cli.console.Shown;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Family;
import io.mixtura.gaussian.VariationalFit;
import io.mixtura.io.FitSummary;
import io.mixtura.selection.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Collects what is known of a model and its rows, and makes one self-contained page of it. */
public final class Report {
  final Mixture<?> mixture;
  final Data rows;
  final List<String> warnings = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  final List<Section> sections = new ArrayList<>();
  String title = "Mixture model";
  long totalRows;
  // Even a sample of all the rows that count lacks the others, so its numbers are not the file's.
  boolean renumbered;
  int imageWidth;
  int imageHeight;
  @Nullable Fit<?> fit;
  @Nullable Em<?> em;
  @Nullable FitSummary summary;
  @Nullable Selection<?> selection;
  @Nullable VariationalFit variational;
  @Nullable IntToLongFunction lineNumbers;
  @Nullable IntFunction<String> rowNames;

  private Report(Mixture<?> mixture, Data rows) {
    checkArgument(
        rows.columns().equals(mixture.columns()),
        "the rows have the columns %s, but the model has %s; read them with the model's columns and"
            + " levels",
        rows.columns(),
        mixture.columns());
    this.mixture = mixture;
    this.rows = rows;
    this.totalRows = rows.rows();
  }

  /** Begins a report of a model on rows that have its columns. */
  public static Report of(Mixture<?> mixture, Data rows) {
    return new Report(mixture, rows);
  }

  /** Begins a report of a fit; {@code em} holds its settings, with which the run is replayed. */
  public static Report of(Fit<?> fit, Em<?> em, Data rows) {
    Report report = new Report(fit.mixture(), rows);
    report.fit = fit;
    report.em = em;
    report.summary = FitSummary.of(fit);
    return report;
  }

  /**
   * Refuses an image size that is not the number of modelled columns; call it before a long fit.
   */
  public static void checkImage(int width, int height, Family<?> family, Columns all) {
    long columns = all.names().stream().filter(name -> !family.isGiven(name)).count();
    checkArgument(
        width >= 1 && height >= 1 && (long) width * height == columns,
        "--image %sx%s has %s pixels, but the model has %s columns; give a size with one pixel for"
            + " each column, or leave the other columns out",
        width,
        height,
        (long) width * height,
        columns);
  }

  /** Sets the heading, such as the name of the file. */
  public Report title(String text) {
    title = text;
    return this;
  }

  /** Says that the columns are the pixels of an image, row after row. */
  public Report image(int width, int height) {
    checkImage(width, height, mixture.family(), mixture.columns());
    imageWidth = width;
    imageHeight = height;
    return this;
  }

  /** Gives each row's line in its file. Without it the page counts rows from 1. */
  public Report lineNumbers(IntToLongFunction lineOfRow) {
    lineNumbers = lineOfRow;
    return this;
  }

  /** Gives each row's name, which the lists of rows show beside its line. */
  public Report rowNames(IntFunction<String> nameOfRow) {
    rowNames = nameOfRow;
    return this;
  }

  /** Says that the rows are only a sample of this many. */
  public Report sampleOf(long allRows) {
    totalRows = Math.max(allRows, rows.rows());
    renumbered = true;
    return this;
  }

  /** Adds remarks, such as the columns that were left out, to the fit's own warnings. */
  public Report notices(List<String> remarks) {
    notices.addAll(remarks);
    return this;
  }

  /** Adds the variational fit whose mixture this is. */
  public Report variational(VariationalFit ofMixture) {
    variational = ofMixture;
    return warnings(ofMixture.warnings());
  }

  /** Adds the warnings of a run that gave no {@link Fit}. */
  Report warnings(List<Warning> ofRun) {
    ofRun.forEach(warning -> warnings.add(warning.toString()));
    return this;
  }

  /** Adds what a model file says of its fit, which may have been on other rows. */
  public Report saved(FitSummary ofFit) {
    summary = ofFit;
    return this;
  }

  /** Adds the selection that the fit won. */
  public Report selection(Selection<?> result) {
    selection = result;
    return this;
  }

  /** Adds tables of what was found beyond the fit itself. */
  public Report sections(List<Section> findings) {
    sections.addAll(findings);
    return this;
  }

  /** Returns the page. */
  public String html() {
    return HtmlPage.of(title, PageData.of(this));
  }

  /** Returns the components to show: all but those that a variational fit has emptied. */
  int[] componentsInUse() {
    return Ints.toArray(
        (variational == null ? Shown.of(mixture) : Shown.of(variational)).components());
  }

  boolean isSampled() {
    return totalRows > rows.rows();
  }
}

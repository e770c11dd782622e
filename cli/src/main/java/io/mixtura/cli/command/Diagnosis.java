package io.mixtura.cli.command;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Shown;
import io.mixtura.cli.print.GoodnessSections;
import io.mixtura.cli.print.GroupSections;
import io.mixtura.cli.print.ProfileSection;
import io.mixtura.cli.print.Result;
import io.mixtura.cli.print.RowSections;
import io.mixtura.core.Fit;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Source;
import io.mixtura.io.TableReader;
import io.mixtura.io.internal.format.Reading;
import io.mixtura.io.internal.format.RowFacts;
import io.mixtura.selection.Classification;
import io.mixtura.selection.GoodnessOfFit;

/** Applies a finished model to its rows once more, to tell what it found. Ctrl-C skips that. */
record Diagnosis(Source rows, TableReader reader, Workers workers, Console console) {
  void add(Result result, Fit<?> fit) {
    add(result, Shown.of(fit.mixture()));
    if (!console.interruption.isRequested() && GoodnessOfFit.appliesTo(fit.mixture())) {
      GoodnessSections.add(result, GoodnessOfFit.of(fit, rows, workers), fit.totalWeight());
    }
  }

  void add(Result result, Shown shown) {
    if (console.interruption.isRequested()) {
      return;
    }
    RowFacts facts = Reading.facts(reader);
    boolean noClasses = rows.classes().isEmpty() && facts.classes().isEmpty();
    Source compared = noClasses ? rows : new Relabelled(rows, facts.classes(), facts.classOf());
    Classification found = Classification.of(shown.mixture(), compared, workers);
    GroupSections.add(result, shown, found, console);
    ProfileSection.add(result, shown, found.profiles());
    new RowSections(shown.mixture(), reader::line, facts.names()).add(result, found);
  }
}

package io.mixtura.cli.print;

import io.mixtura.cli.console.Console;
import io.mixtura.core.Progress;
import io.mixtura.selection.SelectionProgress;
import java.util.function.Consumer;

/** Connects long computations to the progress bar and to Ctrl-C. */
public final class ProgressListeners {
  private ProgressListeners() {}

  /** With {@code saving}, Ctrl-C ends the fit in good order once there is a model to keep. */
  public static Consumer<Progress<?>> ofFit(Console console, boolean saving) {
    return progress -> {
      if (saving) {
        console.deferInterruption();
      }
      if (console.interruption.isRequested()) {
        progress.cancel();
        return;
      }
      console.progress.show(
          progress.fraction(),
          () ->
              (progress.searching() ? "searching" : "iteration " + progress.iteration())
                  + (", objective " + NumberText.total(progress.objective())));
    };
  }

  public static Consumer<SelectionProgress> ofSelection(Console console, String work) {
    return progress -> {
      if (console.interruption.isRequested()) {
        progress.cancel();
      } else {
        console.progress.show(progress.fraction(), () -> work);
      }
    };
  }
}

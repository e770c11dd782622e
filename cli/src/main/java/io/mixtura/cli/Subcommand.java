package io.mixtura.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What every command has. Picocli fills the annotated fields before {@link #run}. */
@Command(abbreviateSynopsis = true, parameterListHeading = "%n", footerHeading = "%nExamples:%n")
abstract class Subcommand {
  static final String GENERAL = "General";

  @Mixin(name = GENERAL)
  GeneralOptions general = new GeneralOptions();

  /** Does the work. An {@link IllegalArgumentException} means bad input or usage. */
  abstract void run(Console console) throws IOException;
}

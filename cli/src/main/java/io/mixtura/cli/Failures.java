package io.mixtura.cli;

import com.google.common.base.Throwables;
import io.mixtura.cli.console.Console;
import io.mixtura.io.internal.TooLargeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into one message and an exit status. */
final class Failures {
  private static final int BAD_INPUT = 2;
  private static final int OTHER = 1;

  private Failures() {}

  static int report(Throwable failure, Console console) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof Console.OutputException output && output.isClosedPipe()) {
        return 0;
      }
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.tell("out of memory with a heap of " + megabytes + " MB; " + memoryRemedy(console));
      return OTHER;
    }
    if (failure instanceof TooLargeException table) {
      console.tell(table.problem() + "; " + memoryRemedy(console));
      return BAD_INPUT;
    }
    if (failure instanceof ParameterException usage) {
      console.tell(usage(usage));
      return BAD_INPUT;
    }
    if (failure instanceof IllegalArgumentException
        || failure instanceof UnsupportedOperationException) {
      console.tell(String.valueOf(failure.getMessage()));
      return BAD_INPUT;
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      console.tell(String.valueOf(failure.getMessage()));
      return OTHER;
    }
    console.tell("internal error, in Mixtura or in a plug-in");
    failure.printStackTrace(console.err);
    return OTHER;
  }

  private static String memoryRemedy(Console console) {
    return (console.couldStream ? "keep the rows on disk with --stream, or " : "")
        + "allow Java more, as in JAVA_OPTS=-Xmx8g";
  }

  private static String usage(ParameterException failure) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    String message = String.valueOf(failure.getMessage());
    List<String> near = List.of();
    if (failure instanceof UnmatchedArgumentException unknown) {
      near = unknown.getSuggestions();
      if (!unknown.isUnknownOption()) {
        String what = failure.getCommandLine().getParent() == null ? "command" : "argument";
        message = "unexpected " + what + " '" + unknown.getUnmatched().get(0) + "'";
      }
    }
    return message
        + (near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?")
        + (" (see '" + command + " --help')");
  }
}

package io.mixtura.cli.command;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.VectorApi;
import io.mixtura.cli.option.FamilyOptions;
import io.mixtura.cli.option.OutputOptions;
import io.mixtura.cli.print.FitSections;
import io.mixtura.cli.print.Result;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Warning;
import io.mixtura.io.Batch;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Online EM over a table that may never end. The saved model is kept up to date as it goes. */
record OnlineFit(
    TableReader reader,
    FamilyOptions family,
    OutputOptions output,
    Console console,
    VectorApi vectorApi) {
  // A crash loses little, and saving takes a small part of the time.
  private static final long SAVE_EVERY_NANOS = TimeUnit.SECONDS.toNanos(5);
  // Too short for the user to notice, yet long enough for a signal to arrive.
  private static final long POLL_MILLIS = 100;
  private static final long SIGNAL_DELAY_MILLIS = 250;

  void run(Em<?> settings, Data firstBatch, @Nullable Double decay) throws IOException {
    OnlineEm<?> online = settings.online(firstBatch);
    if (decay != null) {
      online.setDecay(decay);
    }
    console.deferInterruption();
    State state = State.of(online, firstBatch.rows());
    State beforeLastBatch = state;
    save(state);
    long saved = System.nanoTime();
    try {
      for (Optional<Batch> batch = next(); batch.isPresent(); batch = next()) {
        vectorApi.beforePass(state.rows(), state.mixture());
        update(online, batch.get());
        long rows = state.rows() + batch.get().rows();
        beforeLastBatch = state;
        state = State.of(online, rows);
        console.progress.show(() -> "online EM, " + rows + " rows");
        if (System.nanoTime() - saved > SAVE_EVERY_NANOS) {
          save(state);
          saved = System.nanoTime();
        }
      }
      if (state.rows() - beforeLastBatch.rows() < firstBatch.rows() && wasCutShort()) {
        state = beforeLastBatch;
      }
    } finally {
      // A bad line after hours of good ones must not lose them.
      save(state);
    }
    Result result = new Result();
    FitSections.addOnline(result, state.mixture, state.warnings, state.rows, state.totalWeight);
    result.print(output.json, console);
  }

  /**
   * Returns whether Ctrl-C ended the input, so that its last number may be cut. The signal stops
   * the pipe's writer too, and may reach this process a moment after the end of input.
   */
  private boolean wasCutShort() {
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(SIGNAL_DELAY_MILLIS));
    return console.interruption.isRequested();
  }

  private static void update(OnlineEm<?> online, Batch batch) {
    try {
      online.update(batch.data());
    } catch (DataException refusal) {
      throw batch.explain(refusal);
    }
  }

  private void save(State state) throws IOException {
    output.write(family.binarizing(SavedModel.of(state.mixture())));
  }

  /** Reads on another thread, since a read from a quiet pipe would not notice Ctrl-C. */
  private Optional<Batch> next() throws IOException {
    FutureTask<Optional<Batch>> reading = new FutureTask<>(reader::nextBatch);
    Thread thread = new Thread(reading, "mixtura-reader");
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive() && !console.interruption.isRequested()) {
        thread.join(POLL_MILLIS);
      }
      return console.interruption.isRequested() ? Optional.empty() : reading.get();
    } catch (ExecutionException failure) {
      Throwable cause = requireNonNull(failure.getCause());
      Throwables.throwIfInstanceOf(cause, IOException.class);
      Throwables.throwIfUnchecked(cause);
      throw new IllegalStateException(failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was interrupted");
    }
  }

  private record State(Mixture<?> mixture, List<Warning> warnings, double totalWeight, long rows) {
    static State of(OnlineEm<?> online, long rows) {
      return new State(online.mixture(), online.warnings(), online.totalWeight(), rows);
    }
  }
}

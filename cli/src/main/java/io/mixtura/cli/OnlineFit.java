package io.mixtura.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Warning;
import io.mixtura.io.Batch;
import io.mixtura.io.SavedModel;
import io.mixtura.io.TableReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Online EM over a table that may never end. The saved model is kept up to date as it goes. */
record OnlineFit(TableReader reader, FamilyOptions family, ResultOptions results, Console console) {
  private static final long SAVE_EVERY_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long POLL_MILLIS = 100;

  void run(Em<?> settings, Data firstBatch, @Nullable Double decay) throws IOException {
    OnlineEm<?> online = settings.online(firstBatch);
    if (decay != null) {
      online.setDecay(decay);
    }
    console.deferInterruption();
    save(online);
    long rows = firstBatch.rows();
    long saved = System.nanoTime();
    try {
      for (Optional<Batch> batch = next(); batch.isPresent(); batch = next()) {
        update(online, batch.get());
        rows += batch.get().rows();
        long seen = rows;
        console.progress.show(() -> "online EM, " + seen + " rows");
        if (System.nanoTime() - saved > SAVE_EVERY_NANOS) {
          save(online);
          saved = System.nanoTime();
        }
      }
    } finally {
      // A bad line after hours of good ones must not lose them.
      save(online);
    }
    Section.print(List.of(new Outcome(online, rows)), results.json, console);
  }

  private static void update(OnlineEm<?> online, Batch batch) {
    try {
      online.update(batch.data());
    } catch (DataException refusal) {
      throw batch.explain(refusal);
    }
  }

  private void save(OnlineEm<?> online) throws IOException {
    results.write(family.binarizing(SavedModel.of(online.mixture())));
  }

  /** Reads on another thread, since a read from a quiet pipe would not notice Ctrl-C. */
  private Optional<Batch> next() throws IOException {
    if (console.interruption.isRequested()) {
      return Optional.empty();
    }
    FutureTask<Optional<Batch>> reading = new FutureTask<>(reader::nextBatch);
    Thread thread = new Thread(reading, "mixtura-reader");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      try {
        return reading.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException quiet) {
        if (console.interruption.isRequested()) {
          return Optional.empty();
        }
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
  }

  private record Outcome(OnlineEm<?> online, long rows) implements Section {
    @Override
    public List<String> warnings() {
      return FitSection.messages(online.warnings());
    }

    @Override
    public String text() {
      return (ModelText.title(online.mixture()) + "\nonline EM on " + Numbers.count(rows, "row"))
          + ("\n\n" + ModelText.parameters(online.mixture()));
    }

    @Override
    public void json(JsonObject json) throws IOException {
      json.model(online.mixture());
      json.count("rows", rows);
      json.number("totalWeight", online.totalWeight());
      json.flag("degenerate", online.warnings().stream().anyMatch(Warning::degenerate));
    }
  }
}

package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.ReadSettings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A source's rows, of which the first are held as a sample to judge the table by. */
final class Lookahead {
  // The sample is long enough to show what sparse columns hold, yet takes little memory. Of a very
  // wide table it still has the few rows that finding the header needs.
  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_BYTES = 1 << 23;
  private static final int FEWEST_SAMPLE_ROWS = 5;

  /** The rows that {@link #next} has still to replay. */
  final Deque<Row> sample = new ArrayDeque<>();

  private final String file;
  private final RowSource source;
  private final ReadSettings settings;
  private final DecimalMark mark;

  /** What the rows of a sheet are padded to, since it omits their last empty cells. */
  private int sheetWidth;

  Lookahead(String file, RowSource source, ReadSettings settings, DecimalMark mark)
      throws IOException {
    this.file = file;
    this.source = source;
    this.settings = settings;
    this.mark = mark;
    fillSample();
    if (source.style() == null && source.names().isEmpty()) {
      sheetWidth = sample.stream().mapToInt(Row::filledSize).max().orElse(0);
      sample.forEach(row -> row.padTo(sheetWidth));
    }
  }

  private void fillSample() throws IOException {
    long bytes = 0;
    int filled = 0;
    while (filled < SAMPLE_ROWS && (bytes < SAMPLE_BYTES || filled < FEWEST_SAMPLE_ROWS)) {
      Row next = read();
      if (next == null) {
        return;
      }
      boolean isFilled = next.filledSize() > 0;
      if (isFilled || bytes < SAMPLE_BYTES) {
        sample.add(next.copy());
        bytes += next.heapBytes();
        filled += isFilled ? 1 : 0;
      }
    }
  }

  @Nullable Row next() throws IOException {
    return sample.isEmpty() ? read() : sample.remove();
  }

  /** Returns the share of the rows that has been read, or NaN if that is unknown. */
  double progress() {
    return sample.isEmpty() ? source.progress() : Double.NaN;
  }

  private @Nullable Row read() throws IOException {
    try {
      Row row = source.next();
      while (row != null && row.line() <= settings.skip) {
        row = source.next();
      }
      if (row != null) {
        row.padTo(sheetWidth);
        row.markMissing(settings.missing, mark.known());
      }
      return row;
    } catch (Row.LimitException beyond) {
      throw Messages.refuse(
          file + ", " + source.unit() + " " + beyond.line(), String.valueOf(beyond.getMessage()));
    }
  }
}

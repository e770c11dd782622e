package io.mixtura.formats.internal;

import io.mixtura.io.internal.bytes.Input;
import java.io.IOException;
import java.nio.file.FileSystemException;
import javax.xml.stream.XMLStreamException;

/** Turns whatever a library throws at a damaged file into one refusal. */
public final class Guard {
  /** Work that decodes a file's bytes. */
  public interface Step<T> {
    T run() throws IOException, XMLStreamException;
  }

  private final Input input;
  private final String kind;

  /** Takes what the messages call the file, such as "workbook". */
  public Guard(Input input, String kind) {
    this.input = input;
    this.kind = kind;
  }

  /** Fails, as a damaged file, unless what the file says of itself holds. */
  public static void check(boolean sound, String otherwise) {
    if (!sound) {
      throw new IllegalStateException(otherwise);
    }
  }

  public <T> T run(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (Refusal refusal) {
      throw input.refuse(refusal.problem());
    } catch (FileSystemException notTheContent) {
      throw notTheContent;
    } catch (IOException | XMLStreamException | RuntimeException | StackOverflowError damage) {
      throw refuse("is damaged or cut short; copy or save it again", damage);
    } catch (OutOfMemoryError tooLarge) {
      // The libraries believe some lengths that they find inside the data.
      throw refuse(
          "is damaged, or a part of it will not fit in the heap; save it again, or give Java more"
              + " with -Xmx",
          tooLarge);
    }
  }

  private IllegalArgumentException refuse(String problem, Throwable cause) {
    IllegalArgumentException refusal = input.refuse("the " + kind + " " + problem);
    refusal.addSuppressed(cause);
    return refusal;
  }
}

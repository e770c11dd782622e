package io.mixtura.spark;

import com.google.common.base.Throwables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;

/**
 * Turns passes and their results into bytes and back, within one running application. They rely on
 * Java serialisation's hooks, which Kryo would ignore, so Spark is given only the bytes.
 */
final class Wire {
  private Wire() {}

  static byte[] write(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException unwritable) {
      throw new IllegalArgumentException(
          "a pass and its result must be serialisable to run on Spark: " + unwritable, unwritable);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) {
    try (ObjectInputStream in = new ContextInput(bytes)) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException unreadable) {
      Throwables.throwIfInstanceOf(
          Throwables.getRootCause(unreadable), IllegalArgumentException.class);
      throw new IllegalStateException(
          "cannot read a pass or its result; give the driver and the executors the same jars",
          unreadable);
    }
  }

  /** An executor knows the application's jars only through the context class loader. */
  private static final class ContextInput extends ObjectInputStream {
    ContextInput(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException elsewhere) {
        return super.resolveClass(type);
      }
    }
  }
}

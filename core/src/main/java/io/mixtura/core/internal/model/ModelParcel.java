package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a model so that it survives Kryo as well as Java serialisation.
 *
 * <p>Kryo copies fields and ignores {@code writeReplace}, but a collection it writes by iterating
 * and reads by adding. So this is a collection of one element, the model's bytes, which costs
 * nothing until it is sent and needs no dependency on Kryo.
 */
public final class ModelParcel extends AbstractCollection<byte[]> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A host that lists the classes which Kryo may read must not get others through these bytes. */
  private static final ObjectInputFilter PARTS_OF_A_MODEL =
      ObjectInputFilter.Config.createFilter(
          Model.class.getPackageName().replace(".internal.model", ".**")
              + ";java.lang.*;java.util.*;!*");

  private @Nullable Model<?> model;

  /** For Kryo, which then calls {@link #add}. */
  public ModelParcel() {}

  public ModelParcel(Model<?> model) {
    this.model = model;
  }

  public Model<?> model() {
    return requireNonNull(model);
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Iterator<byte[]> iterator() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(model());
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
    return List.of(bytes.toByteArray()).iterator();
  }

  @Override
  public boolean add(byte[] bytes) {
    checkState(model == null, "the parcel holds a model already");
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(PARTS_OF_A_MODEL);
      model = (Model<?>) in.readObject();
      return true;
    } catch (IOException | ClassNotFoundException unreadable) {
      Throwables.throwIfInstanceOf(
          Throwables.getRootCause(unreadable), IllegalArgumentException.class);
      throw new IllegalStateException(
          "cannot read a mixture; give both sides the same release of Mixtura", unreadable);
    }
  }
}

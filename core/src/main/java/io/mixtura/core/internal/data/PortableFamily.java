package io.mixtura.core.internal.data;

import io.mixtura.core.Columns;
import io.mixtura.core.Families;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/** Carries a family to another JVM as its name and settings. */
public final class PortableFamily<C extends Component> implements Serializable {
  private static final long serialVersionUID = 1;

  private final Columns columns;
  private transient Family<C> family;

  public PortableFamily(Family<C> family, Columns columns) {
    this.family = family;
    this.columns = columns;
  }

  public Family<C> get() {
    return family;
  }

  public Columns columns() {
    return columns;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(family.name());
    out.writeObject(new LinkedHashMap<>(family.settings()));
  }

  @SuppressWarnings("unchecked") // The same name and settings make the same type.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    String name = (String) in.readObject();
    Map<String, String> settings = (Map<String, String>) in.readObject();
    family = (Family<C>) Families.create(name, settings).forColumns(columns);
  }
}

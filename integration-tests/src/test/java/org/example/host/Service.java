package org.example.host;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Progress;
import io.mixtura.core.spi.Component;
import io.mixtura.io.Models;
import io.mixtura.selection.ModelSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The requests of a service that fits models. Each makes its own table, of several chunks. */
public record Service(Path folder) {
  private static final List<String> FAMILIES = List.of("gaussian", "student-t", "kmeans", "gamma");
  private static final int ROWS = 1_300;

  /** The ways in which the service uses Mixtura. */
  private enum Use {
    FIT,
    SEARCH,
    ON_DISK,
    ONLINE,
    SELECT,
    SAVE,
    CANCEL_BY_LISTENER,
    FAIL_IN_LISTENER,
    REFUSE_A_ROW
  }

  /** Requests that are this far apart are the same, and so must be their answers. */
  public static final int PERIOD = FAMILIES.size() * Use.values().length;

  public String answer(int request) throws IOException {
    String family = FAMILIES.get(request % FAMILIES.size());
    Use use = Use.values()[request % PERIOD / FAMILIES.size()];
    Em<?> em = Em.of(Families.create(family, Map.of())).components(2).maxIterations(4).threads(3);
    return answer(use, em.restarts(1), table(request % PERIOD));
  }

  private <C extends Component> String answer(Use use, Em<C> em, Data rows) throws IOException {
    return switch (use) {
      case FIT -> em.fit(rows).mixture().toString();
      case SEARCH -> em.restarts(2).fit(rows).mixture().toString();
      case ON_DISK -> onDisk(em, rows).toString();
      case ONLINE -> {
        OnlineEm<C> online = em.online(rows);
        yield online.update(table(-1)).toString();
      }
      case SELECT ->
          ModelSearch.of(em.steps(rows).family())
              .settings(em)
              .components(1, 2)
              .run(rows)
              .fit()
              .mixture()
              .toString();
      case SAVE -> {
        Path file = folder.resolve(em.steps(rows).family().name() + ".json");
        Models.write(file, em.fit(rows).mixture());
        yield Models.read(file).mixture().toString();
      }
      case CANCEL_BY_LISTENER -> em.listener(Progress::cancel).fit(rows).mixture().toString();
      case FAIL_IN_LISTENER -> {
        try {
          yield em.listener(progress -> Integer.parseInt("a fault")).fit(rows).toString();
        } catch (NumberFormatException expected) {
          yield expected.getMessage();
        }
      }
      case REFUSE_A_ROW -> {
        try {
          yield em.online(rows).update(Data.of(new double[][] {{1, 1e200}})).toString();
        } catch (DataException expected) {
          yield expected.getMessage();
        }
      }
    };
  }

  private Mixture<?> onDisk(Em<?> em, Data rows) throws IOException {
    try (DiskData.Builder builder = DiskData.builder(rows.columns(), folder)) {
      for (int i = 0; i < rows.rows(); i++) {
        builder.add(rows.row(i));
      }
      try (DiskData table = builder.build()) {
        return em.fit(table).mixture();
      }
    }
  }

  private static Data table(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Data.Builder table = Data.builder(Columns.numbered(2));
    for (int i = 0; i < ROWS; i++) {
      table.add(random.nextGaussian(10 + 5 * (i % 2), 1), random.nextGaussian(10, 1));
    }
    return table.build();
  }
}

package org.example.host;

import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.io.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A user's program, which the tests pack and load as hosts do. */
public final class Application implements Callable<List<String>> {
  /** Prints the families, and then the family of each model file or why it is refused. */
  public static void main(String[] files) throws IOException {
    System.out.println(Families.names());
    for (String file : files) {
      try {
        System.out.println(Models.read(Path.of(file)).mixture().family().name());
      } catch (IllegalArgumentException refused) {
        System.out.println(refused.getMessage());
      }
    }
  }

  /** Fits a family by its name on several threads, and returns the names of all families. */
  @Override
  public List<String> call() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows =
        Stream.generate(() -> random.doubles(2).toArray()).limit(4000).toArray(double[][]::new);
    Em.of(Families.create("gaussian", Map.of())).components(1).threads(3).fit(rows);
    return Families.names();
  }
}

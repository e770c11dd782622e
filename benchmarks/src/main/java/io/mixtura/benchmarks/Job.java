package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import java.io.IOException;
import java.nio.file.Path;

/** The rows of the whole-job table: a file, and what is asked of it with default settings. */
enum Job {
  SMALL("full", 2_000, 4, 4, "csv"),
  MEDIUM("full", 20_000, 8, 6, "csv"),
  FULL_16("full", 200_000, 16, 16, "npy"),
  FULL_2("full", 1_000_000, 2, 8, "csv"),
  DIAGONAL("diag", 200_000, 39, 256, "npy"),
  K_MEANS("kmeans", 500_000, 32, 64, "npy"),
  FASHION("kmeans", 60_000, 784, 100, "npy"),
  SELECT("select", 10_000, 8, 4, "csv"),
  GAPS("full", 50_000, 20, 5, "npy");

  final String kind;
  final int rows;
  final int columns;
  final int components;
  private final String format;

  Job(String kind, int rows, int columns, int components, String format) {
    this.kind = kind;
    this.rows = rows;
    this.columns = columns;
    this.components = components;
    this.format = format;
  }

  Data table() throws IOException {
    return this == FASHION
        ? Inputs.fashionMnist()
        : Inputs.clusters(rows, columns, components).data;
  }

  Path write(Data table, Path folder, String name) throws IOException {
    Path file = folder.resolve(name + "." + format);
    if (format.equals("csv")) {
      TableFiles.csv(table, file);
    } else {
      TableFiles.npy(table, this == FASHION, file);
    }
    return file;
  }

  String title() {
    return switch (this) {
      case FASHION -> "kmeans, Fashion-MNIST";
      case GAPS -> "full, 20% missing";
      default -> kind;
    };
  }
}

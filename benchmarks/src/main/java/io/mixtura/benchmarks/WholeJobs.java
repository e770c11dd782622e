package io.mixtura.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.math.Quantiles;
import io.mixtura.core.Data;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a user waits for: from a cold process and a file to the answer, beside Python or R. */
final class WholeJobs {
  private static final int ROUNDS = 3;

  private WholeJobs() {}

  static void run(Lab lab) throws IOException {
    lab.lines(Lab.words("./mixtura", "--version"));
    Lab.header("job", "n", "d", "K", "peer, s", "Mixtura, s", "ratio", "objective gained");
    for (Job job : Lab.chosen(Job.class, "JOBS")) {
      Data table = job.table();
      Path file = job.write(table, lab.folder, "table");
      List<String> peer = peer(lab, job, file);
      List<String> own =
          mixtura(
              job, job == Job.GAPS ? job.write(Inputs.withGaps(table), lab.folder, "gaps") : file);
      double[] theirs = new double[ROUNDS];
      double[] ours = new double[ROUNDS];
      double gained = 0;
      // In turns, so that a slow minute of the machine falls on both.
      for (int round = 0; round < ROUNDS; round++) {
        Lab.Output mixtura = lab.clock(own);
        Lab.Output other = lab.clock(peer);
        ours[round] = mixtura.seconds();
        theirs[round] = other.seconds();
        gained = objective(job, mixtura) - objective(job, other);
      }
      double peerSeconds = Quantiles.median().compute(theirs);
      double ownSeconds = Quantiles.median().compute(ours);
      Lab.row(
          job.title(),
          Lab.fixed(job.rows, 0),
          job.columns,
          job == Job.SELECT ? "1 to 9" : job.components,
          Lab.fixed(peerSeconds, 1),
          Lab.fixed(ownSeconds, 1),
          Lab.fixed(peerSeconds / ownSeconds, 2) + "x",
          job == Job.GAPS ? "" : Lab.fixed(gained, 1));
    }
  }

  private static List<String> mixtura(Job job, Path file) {
    if (job == Job.SELECT) {
      return Lab.words("./mixtura", "select", file, "--json");
    }
    String flag = job.kind.equals("kmeans") ? "--family" : "--covariance";
    return Lab.words("./mixtura", "fit", file, "-k", job.components, flag, job.kind, "--json");
  }

  /** No peer takes gaps, so that job is set beside Mixtura on the complete table. */
  private static List<String> peer(Lab lab, Job job, Path file) {
    return switch (job) {
      case GAPS -> mixtura(job, file);
      case SELECT -> Lab.words("Rscript", "benchmarks/peers/select.R", file);
      default -> lab.python("job.py", file, job.kind, job.components);
    };
  }

  /** Higher is better: the log-likelihood, minus the inertia or minus BIC. */
  private static double objective(Job job, Lab.Output output) throws IOException {
    JsonNode result = new ObjectMapper().readTree(String.join("\n", output.lines()));
    return job == Job.SELECT
        ? -result.required("bic").asDouble()
        : result.required("objective").asDouble();
  }
}

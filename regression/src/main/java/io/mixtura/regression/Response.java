package io.mixtura.regression;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The distribution of a response y, given its linear predictor eta under the canonical link. The
 * derivative of the log density by eta is then y minus the mean, and the next is minus the
 * variance. The normal is taken at variance 1 here, and {@code trials} is 1 for all but the
 * binomial.
 */
enum Response {
  NORMAL("linear-regression") {
    @Override
    void evaluate(double y, double trials, double eta, Point out) {
      out.set(-(y - eta) * (y - eta) / 2, y - eta, 1);
    }

    @Override
    double logBase(double y, double trials) {
      return -Math.log(2 * Math.PI) / 2;
    }

    @Override
    double link(double mean) {
      return mean;
    }

    @Override
    double cdf(double y, double trials, double eta) {
      return Erfc.value((eta - y) / Math.sqrt(2)) / 2;
    }
  },

  POISSON("poisson-regression") {
    @Override
    void evaluate(double y, double trials, double eta, Point out) {
      double mean = Math.exp(Math.min(eta, LARGEST_LOG_MEAN));
      out.set(y * Math.min(eta, LARGEST_LOG_MEAN) - mean, y - mean, mean);
    }

    @Override
    double logBase(double y, double trials) {
      return -logFactorial(y);
    }

    @Override
    double link(double mean) {
      return Math.log(mean);
    }

    @Override
    double cdf(double y, double trials, double eta) {
      return y < 0 ? 0 : RegularizedGamma.Q.value(Math.floor(y) + 1, mean(1, eta));
    }
  },

  BINOMIAL("logistic-regression") {
    @Override
    void evaluate(double y, double trials, double eta, Point out) {
      // From the rarer outcome's odds, nothing overflows and a probability near 1 loses no digits.
      double odds = Math.exp(-Math.abs(eta));
      double rarer = odds / (1 + odds);
      double ofRarer = eta > 0 ? trials - y : y;
      double residual = ofRarer - trials * rarer;
      out.set(
          -ofRarer * Math.abs(eta) - trials * Math.log(1 + odds),
          eta > 0 ? -residual : residual,
          trials * rarer * (1 - rarer));
    }

    @Override
    double logBase(double y, double trials) {
      return logFactorial(trials) - logFactorial(y) - logFactorial(trials - y);
    }

    @Override
    double link(double mean) {
      return Math.log(mean / (1 - mean));
    }

    @Override
    double cdf(double y, double trials, double eta) {
      double successes = Math.floor(y);
      return y < 0
          ? 0
          : y >= trials
              ? 1
              : RegularizedBeta.complement(
                  Math.min(1, mean(1, eta)), successes + 1, trials - successes);
    }
  };

  /** Far beyond any count, and low enough for sums of the mean times squares to stay finite. */
  private static final double LARGEST_LOG_MEAN = 300;

  private static final double[] LOG_FACTORIALS =
      IntStream.range(0, 1024).mapToDouble(n -> LogGamma.value(n + 1.0)).toArray();

  final String familyName;

  Response(String familyName) {
    this.familyName = familyName;
  }

  /** The log density at one row without its base, with its two derivatives by eta. */
  static final class Point {
    double logKernel;
    double residual;
    double variance;

    void set(double newLogKernel, double newResidual, double newVariance) {
      logKernel = newLogKernel;
      residual = newResidual;
      variance = newVariance;
    }
  }

  abstract void evaluate(double y, double trials, double eta, Point out);

  /** Returns the part of the log density that does not depend on eta. */
  abstract double logBase(double y, double trials);

  /** Returns the eta of a mean for each trial. */
  abstract double link(double mean);

  abstract double cdf(double y, double trials, double eta);

  final Point at(double y, double trials, double eta) {
    Point point = new Point();
    evaluate(y, trials, eta, point);
    return point;
  }

  final double mean(double trials, double eta) {
    return 0 - at(0, trials, eta).residual;
  }

  /** Returns whether y can occur. */
  final boolean supports(double y, double trials) {
    return this == NORMAL || (y >= 0 && y == Math.rint(y) && (this == POISSON || y <= trials));
  }

  private static double logFactorial(double count) {
    return count < LOG_FACTORIALS.length ? LOG_FACTORIALS[(int) count] : LogGamma.value(count + 1);
  }
}

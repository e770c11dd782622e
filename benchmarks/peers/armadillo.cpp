// Times a fixed number of Armadillo's EM iterations: armadillo full|diag FOLDER D K FEW MANY.
// Prints the milliseconds an iteration and the log-likelihood after MANY iterations.
#include <armadillo>
#include <chrono>
#include <cstdio>
#include <string>

static arma::mat read(const std::string& path, int d) {
  arma::mat values;
  values.load(path, arma::raw_binary);
  values.reshape(d, values.n_elem / d);
  return values;
}

template <class Model>
static void measure(const Model& start, const arma::mat& rows, int few, int many) {
  double best[2] = {1e300, 1e300};
  Model model;
  for (int round = 0; round < 4; round++) {
    model = start;
    auto began = std::chrono::steady_clock::now();
    model.learn(rows, start.n_gaus(), arma::eucl_dist, arma::keep_existing, 0,
                round % 2 ? many : few, 1e-10, false);
    std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - began;
    best[round % 2] = std::min(best[round % 2], took.count());
  }
  std::printf("%f %.17g\n", (best[1] - best[0]) / (many - few), model.sum_log_p(rows));
}

int main(int, char** argv) {
  std::string kind = argv[1], folder = argv[2];
  int d = std::stoi(argv[3]), k = std::stoi(argv[4]);
  int few = std::stoi(argv[5]), many = std::stoi(argv[6]);
  arma::mat rows = read(folder + "/rows.bin", d), means = read(folder + "/means.bin", d);
  arma::rowvec weights(k, arma::fill::value(1.0 / k));
  if (kind == "full") {
    arma::cube covariances(d, d, k);
    covariances.each_slice() = arma::eye(d, d);
    arma::gmm_full start;
    start.set_params(means, covariances, weights);
    measure(start, rows, few, many);
  } else {
    arma::gmm_diag start;
    start.set_params(means, arma::mat(d, k, arma::fill::ones), weights);
    measure(start, rows, few, many);
  }
}

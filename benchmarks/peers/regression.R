# Times an EM iteration of flexmix: regression.R FILE KIND FEW MANY.
# Prints the milliseconds, from the difference of two runs, and the log-likelihood after the longer one.
suppressMessages(library(flexmix))
given <- commandArgs(TRUE)
rows <- read.csv(given[1])
family <- c(linear = "gaussian", poisson = "poisson", logistic = "binomial")[[given[2]]]
response <- if (family == "binomial") "cbind(y, trials - y)" else "y"
formula <- reformulate(grep("^x", names(rows), value = TRUE), response)
run <- function(iterations) {
  # flexmix counts its first M-step as an iteration.
  control <- list(iter.max = iterations + 1, tolerance = 0, minprior = 0)
  seconds <- system.time(
    fit <- flexmix(formula, rows, cluster = rows$label + 1, model = FLXMRglm(family = family), control = control))
  c(seconds[["elapsed"]], fit@logLik)
}
counts <- as.integer(given[3:4])
few <- replicate(3, run(counts[1]))
many <- replicate(3, run(counts[2]))
cat(sprintf("%.3f %.6f\n", 1000 * (min(many[1, ]) - min(few[1, ])) / diff(counts), many[2, 1]))

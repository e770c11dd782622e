# Fits full covariances with mclust: optima.R FILE K.
# Prints one fit a line (log-likelihood, weights, means, covariances): first its default, which has no
# seed, then 400 runs from random starts.
suppressMessages(library(mclust))
rows <- as.matrix(read.csv(commandArgs(TRUE)[1]))
k <- as.integer(commandArgs(TRUE)[2])
model <- if (ncol(rows) == 1) "V" else "VVV"
tight <- emControl(tol = c(1e-10, 1e-10), itmax = c(5000, 5000))
show <- function(fit) {
  p <- fit$parameters
  spread <- if (ncol(rows) == 1) p$variance$sigmasq else p$variance$sigma
  cat(if (is.null(fit) || is.na(fit$loglik)) "failed" else sprintf("%.17g", c(fit$loglik, p$pro, p$mean, spread)), "\n")
}
show(Mclust(rows, G = k, modelNames = model, verbose = FALSE))
set.seed(1)
for (run in 1:400) {
  seeds <- scale(rows)[sample(nrow(rows), k), , drop = FALSE]
  nearest <- apply(scale(rows), 1, function(row) which.min(colSums((t(seeds) - row)^2)))
  labels <- if (run %% 2 == 0) nearest else sample(k, nrow(rows), replace = TRUE)
  start <- unmap(labels, groups = 1:k)
  show(tryCatch(suppressWarnings(me(data = rows, modelName = model, z = start, control = tight)), error = function(e) NULL))
}

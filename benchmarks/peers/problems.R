# Writes the public data sets that ship with R, mclust and Mixtura as CSV files: problems.R FOLDER.
suppressMessages(library(mclust))
sets <- list(
  faithful = faithful, iris = iris[, 1:4], galaxies = read.csv("examples/galaxies.csv"),
  crabs = read.csv("examples/crabs.csv"), diabetes = diabetes[, -1], banknote = banknote[, -1],
  thyroid = thyroid[, -1], acidity = data.frame(acidity = acidity))
for (name in names(sets)) {
  write.csv(sets[[name]], file.path(commandArgs(TRUE)[1], paste0(name, ".csv")), row.names = FALSE)
}

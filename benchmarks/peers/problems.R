# Writes public data sets that ship with R, its packages and Mixtura as CSV files: problems.R FOLDER.
suppressMessages(library(mclust))
data(Glass, Ozone, Satellite, package = "mlbench")
tuned_on <- list(
  faithful = faithful, iris = iris[, 1:4], galaxies = read.csv("examples/galaxies.csv"),
  crabs = read.csv("examples/crabs.csv"), diabetes = diabetes[, -1], banknote = banknote[, -1],
  thyroid = thyroid[, -1], acidity = data.frame(acidity = acidity))
# Their measured columns, without codes and without columns that are mostly one value.
held_out <- list(
  airquality = airquality[, 1:4], attenu = attenu[, c("mag", "dist", "accel")],
  boston = MASS::Boston[, c("nox", "rm", "dis", "lstat", "medv")],
  cars93 = MASS::Cars93[, c("Price", "MPG.highway", "Horsepower", "Length", "Weight")],
  chevron = chevron[, -1], cross = cross[, -1], ethanol = lattice::ethanol[, c("NOx", "E")],
  gagurine = MASS::GAGurine, glass = Glass[, c("RI", "Na", "Al", "Si", "Ca")], mcycle = MASS::mcycle,
  ozone = Ozone[, c("V4", "V5", "V8", "V11", "V12")], satellite = Satellite[1:2000, 17:20],
  seatbelts = Seatbelts[, c("drivers", "front", "rear", "kms", "PetrolPrice")],
  stocks = 100 * diff(log(EuStockMarkets)),
  survey = MASS::survey[, c("Wr.Hnd", "NW.Hnd", "Pulse", "Height")])
sets <- c(tuned_on, held_out)
for (name in names(sets)) {
  file <- file.path(commandArgs(TRUE)[1], paste0(name, ".csv"))
  write.csv(na.omit(as.data.frame(sets[[name]])), file, row.names = FALSE)
}

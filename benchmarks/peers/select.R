# Chooses a model with mclust's defaults: select.R FILE. Prints BIC as the mixtura command does.
suppressMessages(library(mclust))
set.seed(0)
chosen <- Mclust(read.csv(commandArgs(TRUE)[1]), verbose = FALSE)
cat(sprintf('{"bic": %.6f}\n', -chosen$bic))

# Times R's actuar and fitdistrplus for compare.py. Arguments: the folder of inputs, then the works to time.
# Prints a line for each: its name, the least seconds, and a number from the result.
suppressMessages({ library(actuar); library(fitdistrplus) })
arguments <- commandArgs(TRUE)
x <- readBin(file.path(arguments[1], "limits.bin"), "double", 1e6)
weights <- c(0.5, 0.25, 0.12, 0.07, 0.03, 0.02, 0.008, 0.002)
means <- c(1e3, 5e3, 2e4, 1e5, 4e5, 2e6, 1e7, 1e8)

claims <- with(read.csv(file.path(arguments[1], "plain.csv")), data.frame(left = loss, right = ifelse(loss < limit, loss, NA)))
aggregate <- function() {
  masses <- discretize(plnorm(x, 9, 1.8), from = 0, to = 1e6, step = 250, method = "unbiased", lev = levlnorm(x, 9, 1.8))
  masses[length(masses)] <- masses[length(masses)] + plnorm(1e6, 9, 1.8, lower.tail = FALSE)
  aggregateDist("recursive", model.freq = "poisson", model.sev = masses, lambda = 50, x.scale = 250, maxit = 1e6)(3e6)
}

works <- list(
  "Million exponential" = function() levexp(x, 1 / 4e4),
  "Million mixedExponential" = function() Reduce(`+`, Map(function(w, m) w * levexp(x, 1 / m), weights, means)),
  "Million lognormal" = function() levlnorm(x, 9, 1.8),
  "Million weibull" = function() levweibull(x, 0.6, 27000),
  "Million gamma" = function() levgamma(x, 0.5, scale = 86000),
  "Million pareto" = function() levpareto1(x, 1.5, 1000),
  "Million shiftedPareto" = function() levpareto(x, 1.5, 1e4),
  "Million transformedPareto" = function() levburr(x, 1.5, 1.2, scale = 2e4),
  LognormalFit = function() fitdistcens(claims, "lnorm")$loglik,
  Aggregate = aggregate
)

for (name in intersect(arguments[-1], names(works))) {
  seconds <- system.time(check <- sum(works[[name]]()))[["elapsed"]]
  while (sum(seconds) < 1) seconds <- c(seconds, system.time(works[[name]]())[["elapsed"]])
  cat(sprintf("%s\t%.17g\t%.17g\n", name, min(seconds), check))
}

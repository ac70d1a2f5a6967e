#!/usr/bin/env Rscript
# Writes posterior.json: awkward chains, and the diagnostics that R's posterior package gives them. Run it in this folder.
suppressMessages(library(posterior))
set.seed(1)
chains <- function(count, length, phi) replicate(count, as.numeric(stats::filter(rnorm(length), phi, "recursive")))

cases <- list(
  independent = chains(4, 200, 0),
  correlated = chains(4, 250, 0.9),
  antithetic = chains(4, 200, -0.6),
  capped = chains(2, 200, -0.95),
  odd_length = chains(3, 151, 0.5),
  one_chain = chains(1, 301, 0.3),
  short = chains(4, 13, 0.2),
  ties = round(chains(4, 201, 0.6)),
  atom = pmin(chains(4, 200, 0.3), -0.5),
  heavy = matrix(rcauchy(800), ncol = 4),
  shifted = sweep(chains(4, 150, 0.3), 2, c(0, 0, 0, 2), "+"),
  spread = sweep(chains(4, 150, 0.3), 2, c(1, 1, 1, 4), "*"),
  stuck = cbind(chains(3, 150, 0.3), 0.1)
)

describe <- function(name) {
  x <- round(cases[[name]], 4)
  suppressWarnings(list(
    name = name, chains = ncol(x), draws = as.vector(x),
    mean = mean(x), sd = sd(x), median = median(x), lower = quantile2(x, 0.025)[[1]], upper = quantile2(x, 0.975)[[1]],
    rhat = rhat(x), ess_bulk = ess_bulk(x), ess_tail = min(ess_quantile(x, c(0.05, 0.95)), na.rm = TRUE),
    mcse_mean = mcse_mean(x), mcse_sd = mcse_sd(x), mcse_q10 = mcse_quantile(x, 0.1)[[1]], mcse_q25 = mcse_quantile(x, 0.25)[[1]]
  ))
}

lines <- sapply(names(cases), function(name) jsonlite::toJSON(describe(name), auto_unbox = TRUE, digits = 10))
writeLines(c("[", paste(lines, collapse = ",\n"), "]"), "posterior.json")

#!/usr/bin/env Rscript
# Writes loo.json: draws of an exponential rate and a Lomax shape, and what R's loo package makes of their pointwise
# log-likelihoods on censored, truncated rows with counts. R sees one column for each unit. Run it in this folder.
set.seed(1)
rows <- data.frame(
  lower = c(0.4, 1.1, 2.5, 0, 1, 3, 4, 30),
  upper = c(0.4, 1.1, 2.5, 0.8, 2, Inf, 4, 30),
  entry = c(0, 0.5, 0, 0, 0.5, 1, 2, 0),
  count = c(1, 2, 1, 3, 2, 4, 1, 1)
)
chains <- 4
length <- 250
correlated <- function(centre, spread) {
  round(centre * exp(spread * as.vector(replicate(chains, stats::filter(rnorm(length), 0.5, "recursive")))), 5)
}

score <- function(draws, log_survival, log_hazard) {
  unit <- function(row) with(rows[row, ], {
    seen <- if (lower == upper) log_hazard(draws, lower) + log_survival(draws, lower)
      else log(exp(log_survival(draws, lower)) - exp(log_survival(draws, upper)))
    seen - log_survival(draws, entry)
  })
  pointwise <- sapply(rep(seq_len(nrow(rows)), rows$count), unit)
  efficiency <- loo::relative_eff(exp(pointwise), chain_id = rep(seq_len(chains), each = length))
  suppressWarnings(loo::loo(pointwise, r_eff = efficiency))
}

rate <- correlated(0.2, 0.28)
shape <- correlated(0.7, 0.28)
exponential <- score(rate, function(rate, x) -rate * x, function(rate, x) log(rate))
lomax <- score(shape, function(shape, x) -shape * log1p(x), function(shape, x) log(shape / (1 + x)))
describe <- function(draws, result) list(
  draws = draws, elpd = result$estimates["elpd_loo", 1], se = result$estimates["elpd_loo", 2], p_loo = result$estimates["p_loo", 1],
  pointwise = result$pointwise[cumsum(rows$count), "elpd_loo"], pareto_k = result$diagnostics$pareto_k[cumsum(rows$count)]
)
comparison <- loo::loo_compare(exponential, lomax)
rows$upper[is.infinite(rows$upper)] <- -1
jsonlite::write_json(
  list(chains = chains, rows = rows, exponential = describe(rate, exponential), lomax = describe(shape, lomax),
       difference = comparison[2, "elpd_diff"], difference_se = comparison[2, "se_diff"]),
  "loo.json", auto_unbox = TRUE, digits = 10)

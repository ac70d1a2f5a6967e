#!/usr/bin/env Rscript
# Writes Stan's own CSV files for a small model, warm-up included, and what R makes of them. Run it in this folder.
suppressMessages(library(rstan))
code <- "
parameters { real mu; real<lower=0> sigma; matrix[2, 2] m; }
model { mu ~ normal(3, 1); sigma ~ lognormal(0, 0.5); to_vector(m) ~ normal(0, 2); }
"
model <- stan_model(model_code = code, boost_lib = "/usr/include")
fit <- sampling(model, chains = 2, iter = 160, warmup = 100, seed = 1, sample_file = "stan.csv", refresh = 0)
draws <- posterior::as_draws_array(as.array(read_stan_csv(c("stan_1.csv", "stan_2.csv"))))
expected <- posterior::summarise_draws(draws, "mean", "sd", "median", "rhat", "ess_bulk", "ess_tail")
jsonlite::write_json(as.data.frame(lapply(expected, as.vector)), "stan-expected.json", digits = 10, pretty = TRUE)

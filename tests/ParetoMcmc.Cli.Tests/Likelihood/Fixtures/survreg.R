# Writes survreg.csv: maximum-likelihood fits by R's survival package, in this project's parameters.
# Run from the repository's root: Rscript tests/ParetoMcmc.Cli.Tests/Likelihood/Fixtures/survreg.R
library(survival)

cracks <- read.csv("data/turbine-cracks.csv")
cracks$lower[cracks$lower == 0] <- NA
claims <- read.csv("data/liability-claims.csv")
regression <- read.csv("data/lomax-regression.csv")
samples <- list(
  "data/turbine-cracks.csv" = list(y = with(cracks, Surv(lower, upper, type = "interval2")), w = cracks$count),
  "data/liability-claims.csv" = list(y = with(claims, Surv(loss, status))),
  "data/lomax-regression.csv --covariates x1 --covariates x2" = list(y = with(regression, Surv(time, status)), x = as.matrix(regression[c("x1", "x2")])))

rows <- NULL
for (input in names(samples)) for (model in c("weibull", "lognormal", "log-logistic", "exponential")) {
  y <- samples[[input]]$y
  x <- samples[[input]]$x
  w <- if (is.null(samples[[input]]$w)) rep(1, nrow(y)) else samples[[input]]$w
  fit <- survreg(if (is.null(x)) y ~ 1 else y ~ x, weights = w, dist = sub("-", "", model), control = survreg.control(rel.tolerance = 1e-13))
  se <- sqrt(diag(vcov(fit)))
  add <- function(name, estimate, se) rows <<- rbind(rows, data.frame(arguments = paste(input, "--model", model), name, estimate, se, log_likelihood = fit$loglik[2]))
  if (is.null(x)) {
    add("scale", exp(coef(fit)), exp(coef(fit)) * se[1])
    tenth <- predict(fit, type = "quantile", p = 0.1, se.fit = TRUE)
    add("quantile(0.1)", tenth$fit[1], tenth$se.fit[1])
  } else {
    add(c("intercept", "slope[x1]", "slope[x2]"), coef(fit), se[1:3])
  }
  if (model == "lognormal") add("sigma", fit$scale, fit$scale * tail(se, 1))
  else if (model != "exponential") add("shape", 1 / fit$scale, tail(se, 1) / fit$scale)
}
write.csv(rows, "tests/ParetoMcmc.Cli.Tests/Likelihood/Fixtures/survreg.csv", row.names = FALSE, quote = FALSE)

# Writes shipped.csv: the log density and log survival of each shipped model, from R and its packages actuar, evd and VGAM.
# Usage: Rscript make-shipped.R, in this folder. The parameters are in the order of each model file's own.
rows <- list()
add <- function(model, parameters, x, density, survival) {
  rows[[length(rows) + 1]] <<- data.frame(
    model, parameters = paste(parameters, collapse = " "), x, log_density = sprintf("%.15g", log(density(x))), log_survival = sprintf("%.15g", log(survival(x))))
}
x <- c(0.6, 1.7, 4, 9)

add("gamma", c(2.5, 0.8), x, \(x) dgamma(x, 2.5, scale = 0.8), \(x) pgamma(x, 2.5, scale = 0.8, lower.tail = FALSE))
add("generalized-gamma", c(0.7, 3, 1.8), x,
    \(x) actuar::dtrgamma(x, 0.7, 1.8, scale = 3), \(x) actuar::ptrgamma(x, 0.7, 1.8, scale = 3, lower.tail = FALSE))
add("gompertz", c(0.05, 2), x, \(x) VGAM::dgompertz(x, 1 / 2, 0.05 / 2), \(x) VGAM::pgompertz(x, 1 / 2, 0.05 / 2, lower.tail = FALSE))
add("frechet", c(1.5, 2), x, \(x) evd::dfrechet(x, 0, 2, 1.5), \(x) evd::pfrechet(x, 0, 2, 1.5, lower.tail = FALSE))
for (xi in c(-0.2, 0, 0.3)) {
  add("gev", c(-1, 2, xi), x - 4, \(x) evd::dgev(x, -1, 2, xi), \(x) evd::pgev(x, -1, 2, xi, lower.tail = FALSE))
}
add("weibull-3", c(1.5, 2, 0.5), x, \(x) dweibull(x - 0.5, 1.5, 2), \(x) pweibull(x - 0.5, 1.5, 2, lower.tail = FALSE))

# R has the next two only as powers of a CDF, and the last only by its pieces, which are joined here by numerical integration.
add("exponentiated-weibull", c(1.5, 2, 0.6), x, \(x) 0.6 * pweibull(x, 1.5, 2)^-0.4 * dweibull(x, 1.5, 2), \(x) 1 - pweibull(x, 1.5, 2)^0.6)
add("exponentiated-lomax", c(1.5, 2, 3), x,
    \(x) 3 * actuar::ppareto(x, 1.5, 2)^2 * actuar::dpareto(x, 1.5, 2), \(x) 1 - actuar::ppareto(x, 1.5, 2)^3)
add("pareto-2", c(1.5, 2, 0.5), x,
    \(x) actuar::dpareto2(x, 0.5, 1.5, scale = 2), \(x) actuar::ppareto2(x, 0.5, 1.5, scale = 2, lower.tail = FALSE))

body <- \(x) dlnorm(x, log(2) - 1.5 * 0.6^2, 0.6)
join <- body(2) / actuar::dpareto1(2 + 1e-15, 1.5, 2)
mass <- \(from) if (from < 2) integrate(body, from, 2, rel.tol = 1e-12)$value + join else join * actuar::ppareto1(from, 1.5, 2, lower.tail = FALSE)
add("lognormal-pareto", c(1.5, 2, 0.6), x,
    \(x) ifelse(x < 2, body(x), join * actuar::dpareto1(x, 1.5, 2)) / mass(0), \(x) sapply(x, mass) / mass(0))

write.csv(do.call(rbind, rows), "shipped.csv", row.names = FALSE, quote = FALSE)

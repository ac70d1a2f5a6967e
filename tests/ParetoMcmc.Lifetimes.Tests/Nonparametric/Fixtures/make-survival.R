# Writes samples and the survival package's estimates for them. Run it in this folder: Rscript make-survival.R
library(survival)
set.seed(20)
n <- 60
life <- function() round(rweibull(n, 1.3, 10), 0) + 1
rows <- list()
curves <- list()

keep <- function(case, lower, upper, count, entry, fit, times) {
  rows[[case]] <<- data.frame(case, lower, upper, count, entry)
  curves[[case]] <<- data.frame(case, time = times, survival = summary(fit, times = times, extend = TRUE)$surv)
}

# Kaplan-Meier, with ties between failures, withdrawals and entries.
count <- sample(1:4, n, TRUE)
t <- life()
limit <- life()
exit <- pmin(t, limit)
failed <- t <= limit
keep("right", exit, ifelse(failed, exit, Inf), count, 0, survfit(Surv(exit, failed) ~ 1, weights = count), sort(unique(exit)))
entry <- floor(exit * runif(n) * rbinom(n, 1, 0.7))
keep("truncated", exit, ifelse(failed, exit, Inf), count, entry, survfit(Surv(entry, exit, failed) ~ 1, weights = count), sort(unique(exit)))

# The package stops Turnbull's iteration at a change of 5e-5, which can leave it 0.01 from its limit. Let it run on.
patient <- survival:::survfitTurnbull
body(patient) <- str2lang(paste(sub("5e-05", "1e-11", deparse(body(patient)), fixed = TRUE), collapse = "\n"))
assignInNamespace("survfitTurnbull", patient, "survival")

# The package draws a fall at its interval's midpoint, so the curves are read at upper ends, where no fall is under way.
turnbull <- function(case, lower, upper) {
  y <- Surv(ifelse(lower == 0, NA, lower), ifelse(is.finite(upper), upper, NA), type = "interval2")
  keep(case, lower, upper, count, 0, survfit(y ~ 1, weights = count), sort(unique(upper[is.finite(upper)])))
}

t <- rweibull(n, 1.3, 10)
visit <- round(runif(n, 1, 20), 2)
turnbull("current-status", ifelse(t <= visit, 0, visit), ifelse(t <= visit, visit, Inf))
gap <- round(runif(n, 2, 6), 3)
lower <- floor(t / gap) * gap
turnbull("own-inspections", lower, ifelse(lower > 15, Inf, lower + gap))
t <- round(t, 3)
start <- round(runif(n, 0.5, 6), 3)
end <- start + round(runif(n, 5, 20), 3)
turnbull("doubly-censored", ifelse(t < start, 0, pmin(t, end)), ifelse(t > end, Inf, pmax(t, start)))

write.csv(do.call(rbind, rows), "rows.csv", row.names = FALSE, quote = FALSE)
write.csv(do.call(rbind, curves), "survival.csv", row.names = FALSE, quote = FALSE)

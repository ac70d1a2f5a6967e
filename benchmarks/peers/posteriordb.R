# The workloads whose data are posteriordb's. They are read from the folder that PARETO_MCMC_POSTERIORDB names.
posteriordb <- function(name) jsonlite::fromJSON(file.path(Sys.getenv("PARETO_MCMC_POSTERIORDB"), paste0(name, ".json")))$data
wells <- function(d) with(d, list(n = N, covariates = cbind(dist / 100, arsenic, educ / 4), switched = switched))
posteriordb_workloads <- list(
  "wells" = workload("wells", wells(posteriordb("wells")), c("alpha", "beta"), 1000),
  "arK" = workload("arK", posteriordb("arK"), c("alpha", "beta", "sigma"), 1000),
  "hmm_example" = workload("hmm_example", posteriordb("hmm_example"), c("theta1", "theta2", "mu"), 1000),
  "radon" = workload("radon", posteriordb("radon"), c("alpha_raw", "beta", "mu_alpha", "sigma_alpha", "sigma_y"), 1000))

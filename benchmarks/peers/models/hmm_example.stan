// The forward recursion of a hidden Markov model with two states, as a scalar loop.
data { int N; real y[N]; }
parameters { simplex[2] theta1; simplex[2] theta2; positive_ordered[2] mu; }
model {
  real reached[N, 2];
  mu[1] ~ normal(3, 1);
  mu[2] ~ normal(10, 1);
  for (k in 1:2) reached[1, k] = normal_lpdf(y[1] | mu[k], 1);
  for (t in 2:N)
    for (k in 1:2)
      reached[t, k] = log_sum_exp(reached[t - 1, 1] + log(theta1[k]), reached[t - 1, 2] + log(theta2[k])) + normal_lpdf(y[t] | mu[k], 1);
  target += log_sum_exp(reached[N]);
}

// An autoregression about an uncertain level: neighbours are correlated, and so is everything with everything.
data { int<lower=2> n; real rho; }
parameters { real level; vector[n] x; }
model {
  level ~ normal(0, 2);
  x[1] ~ normal(level, 1);
  x[2:n] ~ normal((1 - rho) * level + rho * x[1:(n - 1)], sqrt(1 - rho^2));
}
generated quantities { vector[20] watched = x[1:20]; }

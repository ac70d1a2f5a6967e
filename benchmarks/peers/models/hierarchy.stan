// Non-centred normal group effects.
data { int<lower=20> groups; int<lower=1> n; int<lower=1, upper=groups> group[n]; vector[n] y; }
parameters { real mu; real<lower=0> tau; real<lower=0> sigma; vector[groups] z; }
model {
  mu ~ normal(0, 5);
  tau ~ normal(0, 2);
  sigma ~ normal(0, 2);
  z ~ std_normal();
  y ~ normal((mu + tau * z)[group], sigma);
}
generated quantities { vector[20] watched = z[1:20]; }

// Logistic regression, by Stan's fastest form of it.
data { int n; matrix[n, 3] covariates; int switched[n]; }
parameters { real alpha; vector[3] beta; }
model { switched ~ bernoulli_logit_glm(covariates, alpha, beta); }

data {
  int N;
  int J;
  int county_idx[N];
  vector[N] floor_measure;
  vector[N] log_radon;
}
parameters {
  vector[J] alpha;
  real beta;
  real mu_alpha;
  real<lower=0> sigma_alpha;
  real<lower=0> sigma_y;
}
model {
  [beta, mu_alpha] ~ normal(0, 10);
  [sigma_alpha, sigma_y] ~ normal(0, 1);
  alpha ~ normal(mu_alpha, sigma_alpha);
  log_radon ~ normal(alpha[county_idx] + beta * floor_measure, sigma_y);
}

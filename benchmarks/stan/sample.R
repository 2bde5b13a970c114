# Usage: Rscript sample.R MODEL.stan DATA.json CACHE FIRST_SEED RUNS
# Runs rstan with its defaults on one core. For each run it prints "result", the least effective sample size of any
# parameter's mean, and the processor seconds of warm-up and sampling. The compiled model is kept in the file CACHE.
arguments <- commandArgs(trailingOnly = TRUE)
suppressMessages(library(rstan))
rstan_options(boost_lib = "/usr/include")

if (!file.exists(arguments[3])) saveRDS(stan_model(arguments[1]), arguments[3])
model <- readRDS(arguments[3])
data <- jsonlite::fromJSON(arguments[2])$data

for (seed in as.integer(arguments[4]) + seq_len(as.integer(arguments[5])) - 1) {
    fit <- suppressWarnings(sampling(model, data = data, seed = seed, cores = 1, refresh = 0))
    table <- summary(fit)$summary
    cat("result", min(table[rownames(table) != "lp__", "n_eff"]), sum(get_elapsed_time(fit)), "\n")
}

# Snakemake applies this profile by itself.
rerun-incomplete: true # after a crash, the same command goes on
scheduler: greedy # the default solves an integer program for every round of jobs
keep-going: true # a job that fails costs only what is made from it

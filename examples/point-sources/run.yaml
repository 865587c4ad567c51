# After 'mvn package' here: lenswalk run run.yaml
plugins: target/point-sources.jar
theory:
  lensed:
likelihood:
  point_sources:
params:
  ombh2: 0.02237
  omch2: 0.12
  H0: 67.36
  tau: 0.0544
  logA: [2.5, 3.5, 3.045, 0.01]
  ns: 0.9649
sampler:
  mcmc: {seed: 1, ess_stop: 300, Rminus1_stop: 0.05}
output: chains/point-sources

# Needs a Python with NumPy: lenswalk run run.yaml --python PATH
theory:
  lensed:
likelihood:
  point_sources:
    external: point_sources.py:logp
    requires: {Cl: {tt: 2000}}
    speed: 10000
params:
  ombh2: 0.02237
  omch2: 0.12
  H0: 67.36
  tau: 0.0544
  logA: [2.5, 3.5, 3.045, 0.01]
  ns: 0.9649
  A_ps: [0, 200]
sampler:
  mcmc: {seed: 1, ess_stop: 300, Rminus1_stop: 0.05}
output: chains/point-sources

# The tensor-to-scalar ratio r from BICEP2/Keck x Planck (2015). The first run fetches 5 MB of data.
#
#   ./lenswalk run chains-config/runs/b-modes.yaml
#
# Only r and the dust vary, so the Boltzmann equations are solved once.

theory:
  lensed:

# It brings the dust's amplitude BBdust and index BBbetadust, with their priors.
likelihood:
  bicep_keck_planck_2015:

params:
  r: {prior: [0, 3], ref: [0.06, 0.02]}
  nt: 0

  # Planck 2018's universe sets the B modes that lensing makes.
  ombh2: 0.02237
  omch2: 0.12
  H0: 67.36
  tau: 0.0544
  logA: 3.044
  ns: 0.9649
  mnu: 0.06

output: chains/b-modes

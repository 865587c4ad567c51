# How well would a survey like the Simons Observatory's large telescope count light species (nnu)?
# The data are simulated, with white noise and no foregrounds, so the widths are optimistic.
#
#   ./lenswalk run chains-config/runs/simons-forecast.yaml

theory:
  lensed:

likelihood:
  forecast:
    fiducial: {ombh2: 0.02237, omch2: 0.12, theta_MC_100: 1.04092, tau: 0.0544, logA: 3.044, ns: 0.9649, nnu: 3.044}
    fields: [T, E]
    beam_fwhm_arcmin: 1.4
    noise_T_uK_arcmin: 6      # polarization has sqrt(2) times this
    fsky: 0.4
    lmin: 30
    lmax: 3000

params:
  # [prior min, prior max, start mean, start sd]
  ombh2: [0.005, 0.1, 0.0224, 0.00005]
  omch2: [0.001, 0.99, 0.12, 0.001]
  theta_MC_100: [0.5, 10, 1.0409, 0.0001]
  logA: [1.61, 3.91, 3.045, 0.01]
  ns: [0.8, 1.2, 0.965, 0.004]
  nnu: [1, 6, 3.05, 0.05]
  mnu: 0.06

  # The largest scales are hidden from the ground, so a prior as wide as Planck's result stands in for them.
  tau: {prior: {dist: norm, loc: 0.0544, scale: 0.007}, ref: [0.055, 0.004]}

  H0:
  omegam:
  sigma8:

output: chains/simons-forecast

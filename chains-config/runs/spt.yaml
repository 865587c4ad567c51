# LCDM from the South Pole Telescope alone: SPT-3G 2018 TT, TE and EE. The first run fetches 11 MB of data.
#
#   ./lenswalk run chains-config/runs/spt.yaml

theory:
  lensed:

# It brings the calibrations Tcal and Ecal, and a prior on tau in place of large-scale polarization.
likelihood:
  spt3g_2018.TTTEEE_lite:

params:
  # [prior min, prior max, start mean, start sd]
  ombh2: [0.005, 0.1, 0.0223, 0.0003]
  omch2: [0.001, 0.99, 0.118, 0.003]
  theta_MC_100: [0.5, 10, 1.0405, 0.0007]
  tau: [0.01, 0.8, 0.054, 0.006]
  logA: [1.61, 3.91, 3.04, 0.015]
  ns: [0.8, 1.2, 0.97, 0.015]
  mnu: 0.06

  H0:
  omegam:
  sigma8:
  S8: {derived: "lambda sigma8, omegam: sigma8 * np.sqrt(omegam / 0.3)", latex: S_8}

output: chains/spt

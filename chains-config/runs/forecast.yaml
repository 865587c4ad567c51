# How well would a Planck-like satellite measure the six parameters of LCDM?
# The data are simulated, so nothing needs downloading:
#
#   ./lenswalk run chains-config/runs/forecast.yaml
#
# The means should land on the fiducial values below, and the widths are the forecast.

# What turns parameters into CMB spectra. `./lenswalk plugins` lists every option.
theory:
  lensed:

# What the spectra are compared with.
likelihood:
  forecast:
    fiducial:                 # the true universe of the simulation
      ombh2: 0.02237
      omch2: 0.12
      theta_MC_100: 1.04092
      tau: 0.0544
      logA: 3.044
      ns: 0.9649
    fields: [T, E]            # temperature and E-mode polarization
    beam_fwhm_arcmin: 7       # about Planck's 143 GHz channel
    noise_T_uK_arcmin: 33
    noise_P_uK_arcmin: 70
    fsky: 0.6                 # the fraction of the sky observed
    lmax: 2500
    realisation: false        # true adds random cosmic variance and noise, which scatter the means

# A parameter with a prior is sampled. Chains start from `ref`, and `proposal` is a first guess
# at the step, which the sampler then learns.
params:
  # Slow: changing one of these solves the Boltzmann equations again.
  ombh2:                      # baryon density
    prior: {min: 0.005, max: 0.1}
    ref: {dist: norm, loc: 0.0224, scale: 0.0001}
    proposal: 0.0001
  omch2:                      # cold dark matter density
    prior: {min: 0.001, max: 0.99}
    ref: {dist: norm, loc: 0.12, scale: 0.001}
    proposal: 0.0005
  theta_MC_100:               # 100 times the angle of the sound horizon; it stands in for H0
    prior: {min: 0.5, max: 10}
    ref: {dist: norm, loc: 1.0409, scale: 0.0003}
    proposal: 0.0002
  tau:                        # optical depth of reionization
    prior: {min: 0.01, max: 0.8}
    ref: {dist: norm, loc: 0.055, scale: 0.003}
    proposal: 0.002

  # Fast: these reuse the solution, so the sampler moves them more often.
  logA:                       # ln(10^10 As), the amplitude of the primordial fluctuations
    prior: {min: 1.61, max: 3.91}
    ref: {dist: norm, loc: 3.045, scale: 0.005}
    proposal: 0.001
  ns:                         # their tilt
    prior: {min: 0.8, max: 1.2}
    ref: {dist: norm, loc: 0.965, scale: 0.003}
    proposal: 0.002

  # A number fixes a parameter: the sum of the neutrino masses, in eV.
  mnu: 0.06

  # A name alone asks for a derived value in the chains.
  H0:
  omegam:
  sigma8:

# These are the defaults.
sampler:
  mcmc:
    Rminus1_stop: 0.01        # stop when the chains agree this well...
    ess_stop: 1000            # ...and every parameter has this many effective samples

# The start of the files' names, from the folder that you run in. GetDist reads them as they are.
output: chains/forecast

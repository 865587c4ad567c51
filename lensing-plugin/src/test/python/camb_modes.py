"""Print CAMB's linear modes and non-linear ratios for one cosmology: camb_modes.py NAME=VALUE ...

Each line is a label and its numbers. A table repeats its label, one line a redshift.
"""

import sys
from collections.abc import Iterable

import camb
import numpy as np

MODELS = {"takahashi": "takahashi", "smith": "original", "mead2020": "mead2020"}
RATIO_REDSHIFTS = [0.0, 1.0, 3.0, 6.0]


def emit(label: str, values: Iterable[float]) -> None:
    print(label, *(repr(float(value)) for value in values))


def main() -> None:
    given = {name: float(value) for name, value in (arg.split("=") for arg in sys.argv[1:])}
    params = camb.set_params(**given, dark_energy_model="ppf", recfast_approx_model="planck", WantCls=False)
    last_scattering = camb.get_background(params).get_derived_params()["zstar"]
    z = np.expm1(np.log1p(last_scattering) * np.linspace(0, 1, 50) ** 1.5)
    params.set_matter_power(redshifts=z[::-1], kmax=10, k_per_logint=0, silent=True)
    params.Transfer.high_precision = True
    results = camb.get_results(params)
    transfers = results.get_matter_transfer_data()
    k = transfers.q
    emit("today", [results.get_Omega("nu") * params.h**2, params.omegam, results.get_sigma8_0()])
    emit("k", k)
    emit("z", z)
    emit("distance", results.comoving_radial_distance(z))
    for label, variable, scale in (("weyl", "Weyl", 1), ("matter", "delta_tot", k * k), ("cold", "delta_nonu", k * k)):
        for index in reversed(range(len(z))):
            emit(label, transfers.transfer_z(variable, index) * scale)

    params.set_matter_power(redshifts=RATIO_REDSHIFTS[::-1], kmax=10, nonlinear=True, silent=True)
    results = camb.get_results(params)
    ratio_k, _, linear = results.get_linear_matter_power_spectrum(hubble_units=False, k_hunit=False)
    emit("ratio_k", ratio_k)
    emit("ratio_z", RATIO_REDSHIFTS)
    for label, version in MODELS.items():
        results.Params.NonLinearModel.set_params(halofit_version=version)
        results.calc_power_spectra()
        for row in results.get_nonlinear_matter_power_spectrum(hubble_units=False, k_hunit=False)[2] / linear:
            emit(label, row)


if __name__ == "__main__":
    main()

"""Prints the values from Cobaya and CAMB that BaoTest and BModesTest hold.

Usage: python cobaya_reference.py DATA_FOLDER
"""

import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from cobaya.likelihoods.bao.generic import generic
from cobaya.likelihoods.bicep_keck_2018 import bicep_keck_2018
from cobaya.model import get_model

COSMOLOGY = {"ombh2": 0.02225203, "omch2": 0.1198657, "H0": 67.25, "mnu": 0.06}
REDSHIFTS = [0.295, 0.51, 0.706, 0.934, 1.321, 1.484, 2.33]
EVERY_QUANTITY = """\
0.295 1200 20 DV_over_rs
0.51 1950 30 DM_over_rs
0.51 91 2 bao_Hz_rs
0.706 2900 50 DH_over_rs
0.934 1700 40 DA_over_rs
1.321 150 3 Hz_rs
1.484 0.00027 0.00001 rs_over_DV
2.33 4.4 0.1 F_AP
"""
FOREGROUNDS = {
    "BBdust": 3.0,
    "BBbetadust": 1.5,
    "BBalphadust": -0.5,
    "BBTdust": 18.0,
    "EEtoBB_dust": 1.8,
    "BBsync": 0.002,
    "BBbetasync": -3.0,
    "BBalphasync": -0.8,
    "EEtoBB_sync": 3.0,
    "BBdustsynccorr": 0.3,
}


def bao_chi2(options: dict[str, Any]) -> float:
    info = {"theory": {"camb": None}, "params": COSMOLOGY, "likelihood": {"bao.generic": options | {"path": "/"}}}
    return -2 * float(get_model(info).loglike({}, return_derived=False))


def print_distances() -> None:
    at = {"z": REDSHIFTS}
    reader = {"external": lambda _self: 0, "requires": {"Hubble": at, "angular_diameter_distance": at, "rdrag": None}}
    model = get_model({"theory": {"camb": None}, "params": COSMOLOGY, "likelihood": {"reader": reader}})
    model.loglike({})
    angular = model.provider.get_angular_diameter_distance(REDSHIFTS)
    print("rdrag", model.provider.get_param("rdrag"))
    print("hubble", model.provider.get_Hubble(REDSHIFTS).tolist())
    print("comoving", (angular * (1 + np.array(REDSHIFTS))).tolist())


def print_bao(data: Path) -> None:
    for mean in sorted((data / "desi-dr2-bao").glob("*_mean.txt")):
        cov = str(mean).replace("_mean.txt", "_cov.txt")
        options = {"measurements_file": str(mean), "cov_file": cov, "invcov_file": None}
        print(mean.name, bao_chi2(options))
    with tempfile.TemporaryDirectory() as folder:
        own = Path(folder) / "own.txt"
        own.write_text(EVERY_QUANTITY)
        rescaled = {
            "measurements_file": str(own),
            "cov_file": None,
            "invcov_file": None,
            "rs_fid": 147.78,
        }
        print("every quantity", bao_chi2(rescaled))


def print_b_modes(data: Path) -> None:
    best_fit = next((data / "planck-2018-bestfit").glob("COM_PowerSpect*"))
    table = np.vstack([np.zeros((2, 6)), np.loadtxt(best_fit, skiprows=1)])
    spectra = dict(zip(["ell", "tt", "te", "ee", "bb", "pp"], table.T, strict=True))
    likelihood = bicep_keck_2018(
        {
            "dataset_file": str(data / "bkplanck-2015/BKPlanck_detset_comb_dust.dataset"),
            "dataset_params": {
                "maps_use": ["B2K_E", "B2K_B", "P100_B", "P353_E", "P353_B"],
                "use_min": 2,
                "use_max": 7,
            },
        }
    )
    no_decorrelation = {"delta_dust": 1.0, "delta_sync": 1.0}
    exact_bands = {f"gamma_{band}": 0.0 for band in ["corr", "95", "150", "220"]}
    values = FOREGROUNDS | no_decorrelation | exact_bands
    print("E and B", -2 * likelihood.log_likelihood(spectra, **values))


if __name__ == "__main__":
    # The files are given by path, so there is nothing for Cobaya to install.
    generic.install_options = bicep_keck_2018.install_options = {}
    print_distances()
    print_bao(Path(sys.argv[1]).resolve())
    print_b_modes(Path(sys.argv[1]).resolve())

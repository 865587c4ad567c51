"""Compare each model beyond flat LCDM with a boosted CAMB, at points that span its usual prior.

CAMB takes 20 to 60 s for each point. Its results are kept in REFERENCES, one folder per point, for the next time.
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
from collections import ChainMap
from pathlib import Path
from typing import Any

import accuracy
import peers

Values = dict[str, float | str]
LMAX = accuracy.LMAX
PEAKS_LMAX = 3000
LENSES_LMAX = 6000
TAIL_LMAX = 8000
TENSOR_LMAX = 600
EARLY: Values = {"dark_energy_model": "EarlyQuintessence", "n": 3}
FEEDBACK: Values = {"non_linear": "mead2020_feedback"}
# Changes to Planck's cosmology.
MODELS: dict[str, list[Values]] = {
    "curvature": [
        {"omk": -0.045, "H0": 54, "r": 0.1},
        {"omk": 0.3, "H0": 90, "r": 0.1},
        {"omk": -0.3, "H0": 40, "r": 0.1},
        {"omk": 0.005, "r": 0.1},
        # In open space CAMB sets the transfer functions of l > 17 to zero for the longest modes, where they are large.
        # Here both codes get a primordial spectrum that lacks those modes, and are compared from l = 18.
        {"omk": 0.3, "H0": 90, "k_cut": 0.0015},
        {"omk": 0.1, "H0": 80, "k_cut": 0.0015},
    ],
    "early": [
        EARLY | {"fde_zc": 0.12, "zc": 3650, "theta_i": 2.83, "omch2": 0.131, "H0": 72, "ns": 0.989},
        EARLY | {"fde_zc": 0.3, "zc": 1300, "theta_i": 1.0, "omch2": 0.14, "H0": 78},
        EARLY | {"fde_zc": 0.02, "zc": 19000, "theta_i": 3.1},
        EARLY | {"fde_zc": 0.08, "zc": 5000, "theta_i": 2.0, "n": 2.5},
    ],
    "fluid": [
        {"dark_energy_model": "fluid", "w": -0.7, "cs2": 0.001, "H0": 60},
        {"dark_energy_model": "fluid", "w": -1.5, "cs2": 1, "H0": 85},
        {"dark_energy_model": "fluid", "w": -0.9, "wa": 0.5, "cs2": 0.1, "H0": 62},
    ],
    "normal-deltazrei-hyrec": [
        {"neutrino_hierarchy": "normal", "mnu": mnu, "deltazrei": width, "tau": tau, "recfast_approx_model": "hyrec"}
        for mnu, width, tau in [(0.15, 1.5, 0.07), (0.07, 0.2, 0.04), (0.8, 3, 0.1)]
    ],
    "inverted-TCMB": [
        {"neutrino_hierarchy": "inverted", "mnu": mnu, "TCMB": kelvin}
        for mnu, kelvin in [(0.11, 2.9), (0.08, 2.4), (0.6, 3.2)]
    ],
    "sterile": [
        {"meffsterile": 0.5, "nnu": 3.4},
        {"meffsterile": 0.05, "nnu": 4.5, "bbn_predictor": "PArthENoPE_880.2_standard.dat"},
        {"meffsterile": 1.0, "nnu": 3.1, "omch2": 0.11},
    ],
    "isocurvature": [
        {"f_cdi": 0.3, "c_ad_cdi": -0.5, "n_cdi": 0.9649, "non_linear": "linear"},
        {"f_cdi": 0.5, "c_ad_cdi": 0, "n_cdi": 1.8, "non_linear": "linear"},
        {"f_cdi": 0.15, "c_ad_cdi": 1, "n_cdi": 0.9649, "non_linear": "linear"},
    ],
    "mead-nrunrun-pivots": [
        {"non_linear": "mead", "nrun": 0.01, "nrunrun": 0.02},
        {"non_linear": "mead", "nrunrun": -0.02, "pivot_scalar": 0.02, "pivot_tensor": 0.002, "r": 0.1, "nt": 0.3},
        {"non_linear": "mead", "nrun": -0.03, "nrunrun": 0.005, "pivot_scalar": 0.2, "omch2": 0.14, "mnu": 0.3},
    ],
    "feedback": [
        FEEDBACK | {"HMCode_logT_AGN": 7.8},
        FEEDBACK | {"HMCode_logT_AGN": 8.3, "omch2": 0.1},
        FEEDBACK | {"HMCode_logT_AGN": 7.3, "omch2": 0.14},
    ],
    "negative-dark-energy": [
        {"H0": 35},
        {"H0": 33, "w": -0.8, "wa": -0.5},
        {"H0": 45, "w": -1.2, "omch2": 0.2},
    ],
    "w-table": [
        {"w_of_a": "thawing"},
        # In HALOFIT, CAMB replaces a table by its tangent today. For this one, that moves PP by 1% at L = 2500.
        {"w_of_a": "crossing", "H0": 70, "non_linear": "linear"},
        {"w_of_a": "tracking", "dark_energy_model": "fluid", "H0": 64},
    ],
}
# These act on different parts of the code, so they share their points, unless --apart is given.
TOGETHER = [
    ("fluid", "sterile"),
    ("normal-deltazrei-hyrec", "mead-nrunrun-pivots"),
    ("inverted-TCMB", "w-table"),
]
LIMITS = accuracy.SCALAR_LIMITS | {"H0": 1e-4, "zrei": 2e-3, "YHe": 1e-4}


def w_table(shape: str) -> Any:
    """Return rows of a and w."""
    import numpy as np

    a = np.geomspace(1e-5, 1, 600)
    shapes = {
        "thawing": -1 + 0.3 * a**3,
        "crossing": -1 + 0.3 * a * np.cos(5 * np.log(a)),
        "tracking": -0.95 + 0.65 / (1 + (a / 0.2) ** 3),
    }
    return np.c_[a, shapes[shape]]


def solve(values: Values, modes: list[float] | None = None, **settings: object) -> Any:
    """Run CAMB. `modes` are the amplitudes of its adiabatic and CDM isocurvature modes, if not the first alone."""
    import camb
    import numpy as np

    named: dict[str, Any] = {"dark_energy_model": "ppf", "nt": None} | values
    named["halofit_version"] = named.pop("non_linear", "takahashi")
    if named["halofit_version"] == "linear":
        named |= {"halofit_version": "takahashi", "nonlinear": False}
    if "w_of_a" in named:
        a, w = w_table(named.pop("w_of_a")).T
        named |= {"use_tabulated_w": True, "wde_a_array": a, "wde_w_array": w}
    k_cut = named.pop("k_cut", None)
    params = camb.set_params(**named, **settings)
    if k_cut:
        k = np.geomspace(1e-6, 1000, 4000)
        power = named["As"] * (k / 0.05) ** (named["ns"] - 1) * (1.0001 - np.exp(-((k / k_cut) ** 8)))
        params.set_initial_power_table(k, power, effective_ns_for_nonlinear=named["ns"])
    if modes:
        params.scalar_initial_condition = "initial_vector"
        params.InitialConditionVector = [*modes, 0, 0, 0]
    return camb.get_results(params)


def scalar_parts(values: Values) -> list[tuple[Values, list[float] | None]]:
    """Split a model into uncorrelated parts, whose linear spectra add. Correlated modes must have equal tilts."""
    rest = {name: value for name, value in values.items() if not name.endswith("_cdi")}
    if "f_cdi" not in values:
        return [(rest, None)]
    ratio, cosine = float(values["f_cdi"]), -float(values["c_ad_cdi"])
    # In CAMB's vector, an adiabatic amplitude of -1 makes matter overdense, as an isocurvature amplitude of 1 does.
    parts: list[tuple[Values, list[float] | None]] = [(rest, [-1, cosine * ratio])]
    if abs(cosine) < 1:
        parts.append((rest | {"ns": values["n_cdi"]}, [0, ratio * (1 - cosine**2) ** 0.5]))
    return parts


def refine_large_scales(values: Values, unlensed: Any, potential: Any) -> None:
    """Give CAMB shorter time steps where it needs them: in strongly curved space, and for a fast scalar field."""
    is_curved, is_fast = abs(float(values.get("omk", 0))) > 0.1, float(values.get("zc", 0)) > 10_000
    if "k_cut" in values:
        fine = {"AccuracyBoost": 1.5, "lSampleBoost": 2, "lAccuracyBoost": 2, "Accuracy.TimeStepBoost": 3}
        sky = solve(values | {"non_linear": "linear"}, None, **fine, lmax=150, DoLensing=False, max_eta_k=3000)
        unlensed[:71] = sky.get_unlensed_scalar_cls(70, CMB_unit="muK")
    if not (is_curved or is_fast):
        return
    boosts = {"Accuracy.TimeStepBoost": 3, "Accuracy.LimberBoost": 0.1, "lAccuracyBoost": 1.5}
    boosts |= {"Accuracy.IntTolBoost": 4} if is_fast else {}
    results = solve(
        values, None, **boosts, lmax=450, lens_output_margin=100, lens_potential_accuracy=1, max_eta_k=12_000
    )
    potential[:451] = results.get_lens_potential_cls(450)[:, 0]
    if is_fast:
        unlensed[:121] = results.get_unlensed_scalar_cls(120, CMB_unit="muK")


def lens(unlensed: Any, potential: Any) -> Any:
    import numpy as np
    from camb.correlations import lensed_cls

    # Smaller lenses still move TT at l = 2500 by 2e-4, so a power law stands for them.
    slope = np.log(potential[LENSES_LMAX] / potential[LENSES_LMAX - 1000]) / np.log(LENSES_LMAX / (LENSES_LMAX - 1000))
    potential[LENSES_LMAX:] = potential[LENSES_LMAX] * (np.arange(LENSES_LMAX, TAIL_LMAX + 1) / LENSES_LMAX) ** slope
    return lensed_cls(unlensed, potential, lmax_lensed=LMAX, theta_max=np.pi / 8)


def run_camb(values: Values, folder: Path) -> None:
    """Boost each part where it needs it. For Planck's cosmology, higher boosts move TT, EE and PP by under 6e-4."""
    import numpy as np
    from scipy.interpolate import CubicSpline

    boosted = {"AccuracyBoost": 1.5, "lSampleBoost": 2, "lAccuracyBoost": 2, "DoLensing": False}
    unlensed, potential = np.zeros((TAIL_LMAX + 1, 4)), np.zeros(TAIL_LMAX + 1)
    k = np.geomspace(1e-3, 2, 400)
    power, variance = np.zeros_like(k), 0.0
    for part, modes in scalar_parts(values):
        peaks = solve(
            part, modes, **boosted, lmax=PEAKS_LMAX, lens_potential_accuracy=0, max_eta_k=9000, Want_CMB_lensing=False
        )
        lenses = solve(
            part, modes, lmax=LENSES_LMAX, lens_potential_accuracy=5, lAccuracyBoost=1.5, kmax=20, WantTransfer=True
        )
        spectra = lenses.get_unlensed_scalar_cls(LENSES_LMAX, CMB_unit="muK")
        spectra[: PEAKS_LMAX + 1] = peaks.get_unlensed_scalar_cls(PEAKS_LMAX, CMB_unit="muK")
        unlensed[: LENSES_LMAX + 1] += spectra
        potential[: LENSES_LMAX + 1] += lenses.get_lens_potential_cls(LENSES_LMAX)[:, 0]
        nodes, _, linear = lenses.get_linear_matter_power_spectrum(hubble_units=False, k_hunit=False)
        power += CubicSpline(np.log(nodes), linear[0])(np.log(k))
        variance += lenses.get_sigma8_0() ** 2
    refine_large_scales(values, unlensed, potential)
    tables = {"lensed": lens(unlensed, potential), "unlensed": np.c_[unlensed, potential][: LENSES_LMAX + 1]}
    if "r" in values:
        only_tensors = {"WantScalars": False, "WantTensors": True, "max_l_tensor": 900, "max_eta_k_tensor": 3500}
        tables["tensor"] = solve(values, None, **boosted, **only_tensors).get_tensor_cls(TENSOR_LMAX, CMB_unit="muK")
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        np.savetxt(folder / f"{name}.txt", np.c_[np.arange(len(table)), table][2:], "%.8g", header="L TT EE BB TE PP")
    np.savetxt(folder / "matter-power.txt", np.c_[k, power], "%.8g", header="k linear_z0")
    params = peaks.Params
    derived = peaks.get_derived_params() | {"cosmomc_theta": peaks.cosmomc_theta(), "sigma8": variance**0.5}
    derived |= {"H0": params.H0, "zrei": params.Reion.redshift, "YHe": params.YHe}
    (folder / "case.json").write_text(json.dumps({"params": values, "derived": derived}, indent=1))


def errors(ours: Path, reference: Path) -> dict[str, float]:
    """Return each error as a fraction of its limit. A band that fails is named by the multipoles that do."""
    import numpy as np
    from scipy.interpolate import CubicSpline

    def load(name: str, rows: int) -> tuple[Any, Any]:
        return np.loadtxt(ours / name)[:rows, 1:], np.loadtxt(reference / name)[:rows, 1:]

    lensed, theirs = load("lensed.txt", LMAX - 1)
    spectra = accuracy.lensed_errors(lensed, theirs)
    unlensed, expected = load("unlensed.txt", LMAX - 1)
    spectra["PP"] = unlensed[:, 4] / expected[:, 4] - 1
    bands = dict(accuracy.BANDS)
    if (reference / "tensor.txt").exists():
        tensor, expected = load("tensor.txt", TENSOR_LMAX - 1)
        for column, name in enumerate(["tensor TT", "tensor EE", "tensor BB"]):
            spectra[name] = tensor[:, column] / expected[:, column] - 1
            bands[name] = accuracy.BANDS["tensor BB"]
    case = json.loads((reference / "case.json").read_text())
    if "k_cut" in case["params"]:
        bands = {
            name: [(max(low, 18), high, limit) for low, high, limit in own if high > 18] for name, own in bands.items()
        }
    result = {}
    for name, error in spectra.items():
        for low, high, limit in bands[name]:
            ratios = abs(error[low - 2 : high - 1]) / limit
            beyond = low + np.flatnonzero(ratios > 1)
            first, last = (beyond[0], beyond[-1]) if len(beyond) else (low, high)
            result[f"{name} {first}-{last}"] = ratios.max()
    derived = json.loads((ours / "derived.json").read_text())
    wanted = case["derived"]
    scalars = {name: abs(derived[name] / wanted[name] - 1) for name in LIMITS if name in wanted}
    power, linear = np.log(np.loadtxt(ours / "matter-power.txt")[:, :2]), np.loadtxt(reference / "matter-power.txt")
    scalars["linear P(k)"] = abs(CubicSpline(*power.T)(np.log(linear[:, 0])) - np.log(linear[:, 1])).max()
    scalars["delta chi2"] = accuracy.delta_chi2(lensed, theirs)
    return result | {name: error / LIMITS[name] for name, error in scalars.items()}


def run_lenswalk(points: dict[str, Values], arguments: argparse.Namespace) -> None:
    import numpy as np

    arguments.output.mkdir(parents=True, exist_ok=True)
    commands = []
    for name, values in points.items():
        shutil.rmtree(arguments.output / name, ignore_errors=True)
        settings = values | {"accuracy": arguments.accuracy}
        if "w_of_a" in values:
            table = arguments.output.resolve() / f"{values['w_of_a']}.txt"
            np.savetxt(table, w_table(str(values["w_of_a"])))
            settings["w_of_a"] = str(table)
        if "k_cut" in values:
            cut = f"(1.0001 - np.exp(-(k / {settings.pop('k_cut')})**8))"
            settings["primordial_spectrum"] = f"lambda k, As, ns: As * (k / 0.05)**(ns - 1) * {cut}"
        command = ["spectra", f"--lmax={LMAX}", "--matter-kmax=2", f"--output={arguments.output.resolve() / name}"]
        commands.append("\t".join(command + peers.set_flags(settings)) + "\n")
    batch = arguments.output.resolve() / "commands.tsv"
    batch.write_text("".join(commands))
    subprocess.run([*shlex.split(arguments.batch), str(batch)], check=True, stdout=subprocess.DEVNULL)


def all_points(apart: bool) -> dict[str, Values]:
    """Return the first point of every model, then the second, and so on. The earlier model wins a clash."""
    models = dict(MODELS)
    for group in [] if apart else TOGETHER:
        shared = zip(*(models.pop(name) for name in group), strict=True)
        models["+".join(group)] = [dict(ChainMap(*changes)) for changes in shared]
    return {
        f"{model}-{index + 1}": {**peers.PLANCK, **changes[index]}
        for index in range(max(map(len, models.values())))
        for model, changes in models.items()
        if index < len(changes)
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("references", type=Path, metavar="REFERENCES")
    parser.add_argument(
        "only", nargs="*", metavar="POINT", help="start of a point's name, such as curvature or early-2"
    )
    parser.add_argument("--output", type=Path, help="folder for Lenswalk's spectra; without it, only CAMB runs")
    parser.add_argument("--accuracy", type=float, default=1)
    parser.add_argument("--apart", action="store_true", help="give each model points of its own")
    run_java = shlex.quote(str(Path(__file__).with_name("run-java")))
    parser.add_argument("--batch", default=f"{run_java} batch", help="the command that runs CommandBatch")
    arguments = parser.parse_args()
    wanted = tuple(arguments.only or [""])
    points = {name: values for name, values in all_points(arguments.apart).items() if name.startswith(wanted)}
    for name, values in points.items():
        case = arguments.references / name / "case.json"
        if not case.exists() or json.loads(case.read_text())["params"] != values:
            print(f"Running CAMB for {name}", file=sys.stderr)
            run_camb(values, case.parent)
    if not arguments.output:
        return 0
    run_lenswalk(points, arguments)
    passed, scalars_passed = 0, 0
    print("| Point | Delta chi2 | Largest errors, as fractions of their limits |\n|---|---|---|")
    for name in sorted(points):
        if not (arguments.output / name / "derived.json").exists():
            print(f"| {name} | | no result |")
            continue
        found = errors(arguments.output / name, arguments.references / name)
        ranked = sorted(found.items(), key=lambda item: -item[1])
        shown = [f"{what}: {ratio:.2f}" for rank, (what, ratio) in enumerate(ranked) if rank < 2 or not ratio <= 1]
        print(f"| {name} | {found['delta chi2'] * LIMITS['delta chi2']:.2f} | {', '.join(shown)} |")
        passed += all(ratio <= 1 for ratio in found.values())
        scalars_passed += all(ratio <= 1 for what, ratio in found.items() if not what.startswith("tensor"))
    print(f"Of {len(points)} points, {scalars_passed} are within the scalars' limits, and {passed} within every limit")
    return 0 if passed == len(points) else 1


if __name__ == "__main__":
    sys.exit(main())

package org.lenswalk.theory.internal;

import org.lenswalk.cmb.transfer.Cosmology;
import org.lenswalk.cmb.transfer.Landmarks;
import org.lenswalk.cmb.transfer.ModeHistory;

/** What the matter and the potential depend on, apart from the primordial power. */
record Universe(Cosmology cosmology, Landmarks landmarks, ModeHistory modes) {
    /** Returns H0 / (100 km/s/Mpc). */
    double h() {
        return landmarks.hubbleKmSMpc() / 100;
    }

    /** Returns Omega_nu / Omega_m. */
    double neutrinoFraction() {
        return landmarks.omnuh2() / (landmarks.omegaMatter() * h() * h());
    }

    /** Returns dark energy's equation of state. */
    double w(double z) {
        return cosmology.w() + cosmology.wa() * z / (1 + z);
    }

    /** Returns Omega_m(z) without radiation, as in the simulations behind the non-linear models. */
    double omegaMatter(double z) {
        double darkEnergyOverMatter = (1 / landmarks.omegaMatter() - 1)
                * Math.exp(3 * (cosmology.w() + cosmology.wa()) * Math.log1p(z) - 3 * cosmology.wa() * z / (1 + z));
        return 1 / (1 + darkEnergyOverMatter);
    }
}

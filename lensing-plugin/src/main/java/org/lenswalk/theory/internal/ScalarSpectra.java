package org.lenswalk.theory.internal;

import static org.lenswalk.cmb.Spectrum.EE;
import static org.lenswalk.cmb.Spectrum.EP;
import static org.lenswalk.cmb.Spectrum.PP;
import static org.lenswalk.cmb.Spectrum.TE;
import static org.lenswalk.cmb.Spectrum.TP;
import static org.lenswalk.cmb.Spectrum.TT;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;

/**
 * Makes the unlensed scalar spectra of one cosmology for any primordial power. The potential's non-linear excess is
 * Limber's, which holds wherever that excess matters, so no line-of-sight integral is repeated.
 *
 * @param exactPotential whether the linear potential is the solver's at low L, or Limber's throughout
 * @param crossSpectra   whether to make TP and EP, which are those of linear theory
 */
record ScalarSpectra(
        HarmonicIntegral harmonics, LimberPotential.Integral limber, boolean exactPotential, boolean crossSpectra) {
    Spectra of(PrimordialPower power) {
        Map<Spectrum, double[]> sampled =
                harmonics.sample(power, crossSpectra ? List.of(TT, EE, TE, PP, TP, EP) : List.of(TT, EE, TE, PP));
        double[] exact = Objects.requireNonNull(sampled.remove(PP));
        LimberPotential.Result approximate = limber.spectra(power);
        double[] potential = approximate.nonLinear();
        if (exactPotential) {
            double[] error = harmonics.limberError(exact, approximate.linear());
            for (int l = 2; l < potential.length; l++) {
                potential[l] += error[l];
            }
        }
        Spectra spectra = harmonics.atEveryL(sampled, "unlensed");
        return spectra.withDl(Spectrum.BB, new double[spectra.lmax(TT) + 1])
                .withDl(PP, Checks.finite("the lensing potential", potential));
    }
}

package org.lenswalk.lensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lenswalk.cmb.Spectrum.BB;
import static org.lenswalk.cmb.Spectrum.EE;
import static org.lenswalk.cmb.Spectrum.PP;
import static org.lenswalk.cmb.Spectrum.TE;
import static org.lenswalk.cmb.Spectrum.TT;
import static org.lenswalk.lensing.TestSpectra.error;
import static org.lenswalk.lensing.TestSpectra.plan;
import static org.lenswalk.lensing.TestSpectra.read;
import static org.lenswalk.lensing.TestSpectra.unlensed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;

/** The comparisons of Challinor and Lewis (2005), for their cosmology and its linear potential. */
class PaperClaimsTest {
    private static final int LMAX = 2500;
    private static final String POTENTIALS = "concordance2005/potential-variants.txt";
    private static final Lensing FULL = plan(LensingMethod.FULL, LMAX);

    private final Spectra linear = withPotential(read(POTENTIALS, PP));
    private final Spectra full = FULL.lens(linear);

    @Test
    void theShortcutsCostLessThanATenthOfAPercent() {
        Spectra fast = lensedBy(LensingMethod.FAST);
        for (Spectrum spectrum : List.of(TT, EE, TE)) {
            assertThat(error(fast, full, spectrum, 2, 2000)).isLessThan(1e-3);
        }
    }

    @Test
    void theCglTermsAreOfOrder1eMinus4AtMost() {
        Spectra complete = lensedBy(LensingMethod.FULL_CGL);
        for (Spectrum spectrum : List.of(TT, EE, TE)) {
            assertThat(error(complete, full, spectrum, 2, LMAX)).isBetween(1e-7, 1e-4);
        }
        assertThat(error(complete, full, BB, 2, LMAX)).isBetween(3e-5, 5e-4);
    }

    @Test
    void theFlatSkyIsOffByTenthsOfAPercentAndByAPercentInBb() {
        Spectra flat = lensedBy(LensingMethod.FLAT);
        assertThat(error(flat, full, TT, 2, LMAX)).isBetween(1e-3, 4e-3);
        assertThat(error(flat, full, BB, 30, LMAX)).isBetween(5e-3, 2e-2);
        // The paper's footnote: curvature and the second order have opposite signs.
        assertThat(error(lensedBy(LensingMethod.FLAT_FIRST_ORDER), full, TT, 2, LMAX))
                .isLessThan(error(flat, full, TT, 2, LMAX));
    }

    @Test
    void firstOrderInThePotentialIsOffByPercents() {
        Spectra harmonic = lensedBy(LensingMethod.HARMONIC);
        assertThat(error(harmonic, full, TT, 1000, 2000)).isCloseTo(0.013, within(0.001));
        assertThat(error(harmonic, full, EE, 1000, 2000)).isCloseTo(0.036, within(0.001));
        assertThat(error(harmonic, full, TT, 2000, 2500)).isCloseTo(0.022, within(0.001));
        assertThat(error(harmonic, full, EE, 2000, 2500)).isCloseTo(0.071, within(0.001));
    }

    @Test
    void halofitBarelyChangesTtButRaisesBb() {
        Spectra smith = FULL.lens(withPotential(read(POTENTIALS, PP, PP)));
        assertThat(error(smith, full, TT, 1000, 2000)).isCloseTo(0.002, within(0.0005));
        assertThat(error(smith, full, TT, 2000, 2500)).isCloseTo(0.009, within(0.0005));
        assertThat(error(smith, full, BB, 100, 100)).isCloseTo(0.069, within(0.001));
        assertThat(error(smith, full, BB, 1000, 1000)).isCloseTo(0.076, within(0.001));
        assertThat(error(smith, full, BB, 2000, 2000)).isCloseTo(0.14, within(0.005));
    }

    @Test
    void cgl2IsSmallerThanSigmaSquared() {
        assertThat(FULL.correlations(linear, 1e-3, 1e-2, 0.1, 1))
                .allSatisfy(at -> assertThat(at.cgl2()).isPositive().isLessThan(at.sigmaSquared()));
    }

    private Spectra lensedBy(LensingMethod method) {
        return plan(method, LMAX).lens(linear);
    }

    private static Spectra withPotential(Spectra potential) {
        return unlensed("concordance2005").withDl(PP, potential.dlUpTo(PP, potential.lmax(PP)));
    }
}

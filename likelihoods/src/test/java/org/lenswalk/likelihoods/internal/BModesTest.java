package org.lenswalk.likelihoods.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lenswalk.cmb.Cmb;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.spi.PointRejectedException;

class BModesTest {
    private static final String NAME = "bicep_keck_planck_2015";
    private static final Map<String, Double> DUST = Map.of("BBdust", 3.3, "BBbetadust", 1.59);

    private final Spectra spectra = Trial.bestFit(Trial.BEST_FIT_B);

    @Test
    void theBaselineMatchesThePublicCode() {
        assertThat(new Trial(NAME).chi2(spectra, DUST)).isCloseTo(44.348275, within(1e-6));
    }

    @Test
    void allNineBinsMatchThePublicCode() {
        Trial trial = new Trial(NAME, Map.of("dataset_params", Map.of("use_max", 9)));
        Map<String, Double> synchrotron =
                Map.of("BBdust", 3.3, "BBbetadust", 1.59, "BBsync", 3e-4, "BBdustsynccorr", 0.2);

        assertThat(trial.chi2(spectra, DUST)).isCloseTo(73.308342, within(1e-6));
        assertThat(trial.chi2(spectra, synchrotron)).isCloseTo(71.763014, within(1e-6));
        assertThat(trial.chi2(spectra.withDl(Spectrum.BB, new double[601]), DUST))
                .isCloseTo(169.140404, within(1e-6));
        assertThatThrownBy(() -> trial.chi2(spectra.withDl(Spectrum.BB, Trial.byL(600, l -> -1)), DUST))
                .isInstanceOf(PointRejectedException.class)
                .hasMessageContaining("not positive definite");
    }

    /** The expected value is printed by src/test/python/cobaya_reference.py. */
    @Test
    void eModesAndEveryParameterMatchCobaya() {
        Trial trial = new Trial(
                NAME,
                Map.of(
                        "dataset_params",
                        Map.of(
                                "maps_use",
                                List.of("B2K_E", "B2K_B", "P100_B", "P353_E", "P353_B"),
                                "use_min",
                                2,
                                "use_max",
                                7)));
        Map<String, Double> values = Map.of(
                "BBdust",
                3.0,
                "BBbetadust",
                1.5,
                "BBalphadust",
                -0.5,
                "BBTdust",
                18.0,
                "EEtoBB_dust",
                1.8,
                "BBsync",
                0.002,
                "BBbetasync",
                -3.0,
                "BBalphasync",
                -0.8,
                "EEtoBB_sync",
                3.0,
                "BBdustsynccorr",
                0.3);

        assertThat(trial.chi2(spectra, values)).isCloseTo(104.1745739, within(1e-6));
    }

    @Test
    void refusesTheDecorrelationOfLaterReleases() {
        assertThatThrownBy(() -> new Trial(NAME, Map.of("dataset_params", Map.of("lform_dust_decorr", "lin"))))
                .hasMessageContaining("'lform_dust_decorr' is not supported");
    }

    @Test
    void asksForAccurateLargeScaleBb() {
        assertThat(new Trial(NAME).term.signature().needs()).contains(Cmb.ACCURATE_BB.whole());
    }
}

package org.lenswalk.likelihoods.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lenswalk.cmb.Cmb;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.spi.PointRejectedException;

class ForecastTest {
    private static final int LMAX = 300;
    private static final Spectra FIDUCIAL = spectra(1, 1, 1);

    private static Spectra spectra(double t, double e, double cross) {
        return Spectra.EMPTY
                .withDl(Spectrum.TT, Trial.byL(LMAX, l -> t * (1000 + l)))
                .withDl(Spectrum.EE, Trial.byL(LMAX, l -> e * 0.01 * l))
                .withDl(Spectrum.TE, Trial.byL(LMAX, l -> cross * Math.sqrt(l) * 2 * Math.cos(l / 40.0)))
                .withDl(Spectrum.BB, Trial.byL(LMAX, l -> e * 1e-4 * l));
    }

    private static Trial forecast(Map<String, ?> options) {
        Map<String, Object> all = new HashMap<>(Map.of("lmax", LMAX, "fields", "TEB"));
        all.putAll(options);
        return new Trial("forecast", all, FIDUCIAL);
    }

    /** Without noise, scaling n fields by a gives n fsky (1/a + ln a - 1) for each of the 2 l + 1 modes. */
    @ParameterizedTest
    @CsvSource({"T, 1", "TE, 1.01", "B, 0.5", "TEB, 4", "TEB, 1e-8", "EB, 1e9"})
    void matchesCosmicVariance(String fields, double a) {
        Trial trial = forecast(Map.of("fields", fields, "noise_T_uK_arcmin", 0, "fsky", 0.5));
        double expected = fields.length() * 0.5 * ((LMAX + 1.0) * (LMAX + 1) - 4) * (1 / a + Math.log(a) - 1);

        assertThat(trial.chi2(spectra(a, a, a))).isCloseTo(expected, within(1e-9 * (1 + expected)));
    }

    @Property(seed = "1", tries = 25)
    void matchesThePlainMatrixFormulaForAnyRanges(
            @ForAll @IntRange(min = 2, max = 150) int lminT,
            @ForAll @IntRange(min = 2, max = 150) int lminE,
            @ForAll @IntRange(max = 150) int spanT,
            @ForAll @IntRange(max = 150) int spanE) {
        Spectra model = spectra(1.1, 0.9, 0.8);
        double expected = 0;
        for (int l = 2; l <= LMAX; l++) {
            boolean[] seen = {l >= lminT && l <= lminT + spanT, l >= lminE && l <= lminE + spanE, true};
            int[] kept = IntStream.range(0, 3).filter(i -> seen[i]).toArray();
            RealMatrix ratio = withNoise(FIDUCIAL, l)
                    .getSubMatrix(kept, kept)
                    .multiply(new LUDecomposition(withNoise(model, l).getSubMatrix(kept, kept))
                            .getSolver()
                            .getInverse());
            double logDeterminant = Math.log(new LUDecomposition(ratio).getDeterminant());
            expected += 0.7 * (2 * l + 1) * (ratio.getTrace() - logDeterminant - kept.length);
        }
        Trial trial = forecast(Map.of(
                "lmin_T",
                lminT,
                "lmax_T",
                lminT + spanT,
                "lmin_E",
                lminE,
                "lmax_E",
                lminE + spanE,
                "beam_fwhm_arcmin",
                30));

        assertThat(trial.chi2(model)).isCloseTo(expected, within(1e-8));
    }

    /** C_l, with 33 uK arcmin in T and a beam whose transform is 1/2 where l fwhm = 4 ln 2. */
    private static RealMatrix withNoise(Spectra spectra, int l) {
        double beam = Math.pow(0.5, l * (l + 1.0) * Math.pow(Math.toRadians(0.5) / (4 * Math.log(2)), 2));
        double noise = Math.pow(Math.toRadians(33.0 / 60) / beam, 2);
        double te = spectra.cl(Spectrum.TE, l);
        return MatrixUtils.createRealMatrix(new double[][] {
            {spectra.cl(Spectrum.TT, l) + noise, te, 0},
            {te, spectra.cl(Spectrum.EE, l) + 2 * noise, 0},
            {0, 0, spectra.cl(Spectrum.BB, l) + 2 * noise}
        });
    }

    /** At the truth chi2 has one degree of freedom for each measured spectrum and l, and its gradient has no bias. */
    @Test
    void realisationsScatterAsTheyShould() {
        int skies = 100;
        double chi2 = 0;
        double pull = 0;
        double pullSquared = 0;
        for (int seed = 0; seed < skies; seed++) {
            Trial trial = forecast(Map.of("realisation", true, "seed", seed, "lmin", 51));
            double centre = trial.chi2(FIDUCIAL);
            double up = trial.chi2(spectra(1, 1, 1.001));
            double down = trial.chi2(spectra(1, 1, 0.999));
            double sigmas = (up - down) / Math.sqrt(8 * (up + down - 2 * centre));
            chi2 += centre / skies;
            pull += sigmas / skies;
            pullSquared += sigmas * sigmas / skies;
        }

        assertThat(chi2).isCloseTo(1000, within(18.0));
        assertThat(pull).isCloseTo(0, within(0.35));
        assertThat(pullSquared).isCloseTo(1, within(0.45));
    }

    @Test
    void aSeedFixesTheSkyWhateverTheCuts() {
        double whole = forecast(Map.of("realisation", true, "seed", 7)).chi2(FIDUCIAL);
        double low =
                forecast(Map.of("realisation", true, "seed", 7, "lmax", 99)).chi2(FIDUCIAL);
        double high =
                forecast(Map.of("realisation", true, "seed", 7, "lmin", 100)).chi2(FIDUCIAL);

        assertThat(low + high).isCloseTo(whole, within(1e-8));
    }

    @Test
    void multipolesFarBeyondTheBeamCountForNothing() {
        Spectra model = spectra(1.1, 0.9, 0.8);

        assertThat(forecast(Map.of("beam_fwhm_arcmin", 2000)).chi2(model))
                .isCloseTo(
                        forecast(Map.of("beam_fwhm_arcmin", 2000, "lmax", 40)).chi2(model), within(1e-9));
    }

    @Test
    void refusesSurveysThatMakeNoSense() {
        assertThatThrownBy(() -> forecast(Map.of("fields", "TQ"))).hasMessageContaining("one of: T, E, B");
        assertThatThrownBy(() -> forecast(Map.of("lmin_B", 301))).hasMessageContaining("B would run from l = 301");
        assertThatThrownBy(() -> forecast(Map.of("seed", 3))).hasMessageContaining("realisation: true");
        assertThatThrownBy(() -> forecast(Map.of("realisation", true, "fsky", 0.01)))
                .hasMessageContaining("at l = 100 or above");
        assertThatThrownBy(() -> forecast(Map.of()).chi2(spectra(1, 1, 50))).isInstanceOf(PointRejectedException.class);
    }

    @ParameterizedTest
    @CsvSource({"TEB, 29, true", "TEB, 30, false", "TE, 2, false"})
    void asksForAccurateBbOnlyIfItReadsLargeScales(String fields, int lmin, boolean asks) {
        Trial trial = forecast(Map.of("fields", fields, "lmin", lmin));

        assertThat(trial.term.signature().needs().contains(Cmb.ACCURATE_BB.whole()))
                .isEqualTo(asks);
    }
}

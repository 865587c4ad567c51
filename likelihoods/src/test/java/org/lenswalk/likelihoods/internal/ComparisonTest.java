package org.lenswalk.likelihoods.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.spi.Comparison;
import org.lenswalk.spi.Comparison.Datum;

class ComparisonTest {
    private static List<Comparison> compare(Trial trial, Spectra spectra) {
        return trial.term.compare(trial.inputs(spectra, Map.of("A_planck", 1.0, "Tcal", 1.0, "Ecal", 1.0)));
    }

    private static double meanSquarePull(List<Comparison> plots) {
        return plots.stream()
                .flatMap(plot -> plot.data().stream())
                .mapToDouble(d -> Math.pow((d.value() - d.model()) / d.error(), 2))
                .average()
                .orElseThrow();
    }

    /** The published best fit must run through the points, and the points must lie on its own curve. */
    @ParameterizedTest
    @CsvSource({
        "planck_2018_highl_plik.TTTEEE_lite_native, TT, 613, 0.8, 1.2, 2",
        "planck_2018_lowl.TT_gaussian, TT, 2, 0.3, 4, 12",
        "planck_2018_lowl.TT_lognormal, TT, 2, 0.3, 4, 12",
        "planck_2018_lowl.EE, EE, 28, 0.3, 2, 0.01",
        "planck_2018_lensing.native, PP, 9, 0.5, 1.5, 5",
    })
    void planckIsShownAsItsPapersPlotIt(
            String name, Spectrum first, int count, double least, double most, double percent) {
        Spectra best = Trial.bestFit(Trial.BEST_FIT_B);
        List<Comparison> plots = compare(new Trial(name), best);

        assertThat(plots.stream().flatMap(plot -> plot.data().stream())).hasSize(count);
        assertThat(meanSquarePull(plots)).isBetween(least, most);
        for (Datum band : plots.get(0).data()) {
            double curve = (first == Spectrum.PP ? 1e7 : 1) * best.dl(first, (int) Math.round(band.x()));
            assertThat(band.model()).isCloseTo(curve, withinPercentage(percent));
        }
    }

    @Test
    void aSimulatedSkyScattersByItsErrorBars() {
        Spectra truth = Spectra.EMPTY
                .withDl(Spectrum.TT, Trial.byL(2500, l -> 3000))
                .withDl(Spectrum.EE, Trial.byL(2500, l -> 30))
                .withDl(Spectrum.TE, Trial.byL(2500, l -> 200));
        List<Comparison> plots = compare(new Trial("forecast", Map.of("realisation", true, "lmin", 10), truth), truth);

        assertThat(plots).extracting(Comparison::title).containsExactly("TT", "TE", "EE");
        // About 70 bins each, so that the mean square has a deviation of 0.17.
        plots.forEach(plot -> assertThat(meanSquarePull(List.of(plot))).isBetween(0.55, 1.5));
    }
}

package org.lenswalk.standin.entry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lenswalk.cmb.Spectrum.EE;
import static org.lenswalk.cmb.Spectrum.PP;
import static org.lenswalk.cmb.Spectrum.TT;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lenswalk.cmb.Spectra;

class SpectraNodesTest {
    private static double[] table(int lmax, IntToDoubleFunction dl) {
        double[] values = new double[lmax + 1];
        Arrays.setAll(values, l -> l < 2 ? 0 : dl.applyAsDouble(l));
        return values;
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 29, 41, 43, 2508, 6501})
    void acousticPeaksAndASmoothPotentialSurvive(int lmax) {
        double[] peaks = table(lmax, l -> 1 + 0.5 * Math.sin(2 * Math.PI * l / 300));
        double[] smooth = table(lmax, l -> l / (60.0 + l));
        SpectraNodes nodes = new SpectraNodes(List.of(EE, PP), lmax);

        double[] numbers = nodes.toNumbers(Spectra.EMPTY.withDl(EE, peaks).withDl(PP, smooth), spectrum -> 3);
        Spectra rebuilt = nodes.fromNumbers(numbers, spectrum -> 3);

        assertThat(numbers).hasSizeLessThan(300 + lmax / 10);
        assertThat(rebuilt.dlUpTo(EE, lmax)).containsExactly(peaks, within(5e-5));
        assertThat(rebuilt.dlUpTo(PP, lmax)).containsExactly(smooth, within(1e-5));
    }

    @Test
    void aLazySpectrumIsComputedOnceAndOnlyIfItIsRead() {
        AtomicInteger calls = new AtomicInteger();
        Spectra spectra = Spectra.EMPTY.withDl(TT, table(9, l -> l)).withLazyDl(EE, () -> {
            calls.incrementAndGet();
            return new double[] {5, 5, 5, 7};
        });

        assertThat(spectra.has(EE)).isTrue();
        assertThat(spectra.dl(TT, 4)).isEqualTo(4);
        assertThat(calls).hasValue(0);
        assertThat(spectra.dlUpTo(EE, spectra.lmax(EE))).containsExactly(0, 0, 5, 7);
        assertThat(calls).hasValue(1);
    }

    /** A straight line through tau^2 at 0.05 and 0.06 is negative below tau = 0.027. */
    @Test
    void reionizationExtrapolatesToLowTau() {
        SpectraNodes nodes = new SpectraNodes(List.of(EE), 29);
        double[] low = nodes.toNumbers(Spectra.EMPTY.withDl(EE, table(29, l -> 0.05 * 0.05)), spectrum -> 1);
        double[] high = nodes.toNumbers(Spectra.EMPTY.withDl(EE, table(29, l -> 0.06 * 0.06)), spectrum -> 1);
        double[] line = new double[low.length];
        Arrays.setAll(line, i -> low[i] - 4 * (high[i] - low[i]));

        assertThat(nodes.fromNumbers(line, spectrum -> 1).dl(EE, 4)).isCloseTo(0.01 * 0.01, within(1e-12));
    }

    @Test
    void sharpFeaturesKeepEveryMultipole() {
        double[] rough = table(500, l -> 2 + Math.sin(l));
        SpectraNodes nodes = new SpectraNodes(List.of(TT), 500, true, true);

        Spectra rebuilt = nodes.fromNumbers(nodes.toNumbers(Spectra.EMPTY.withDl(TT, rough), s -> 1), s -> 1);

        assertThat(rebuilt.dlUpTo(TT, 500)).containsExactly(rough);
    }
}

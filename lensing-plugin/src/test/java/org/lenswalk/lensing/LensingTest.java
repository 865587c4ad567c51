package org.lenswalk.lensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lenswalk.cmb.Spectrum.BB;
import static org.lenswalk.cmb.Spectrum.EE;
import static org.lenswalk.cmb.Spectrum.PP;
import static org.lenswalk.cmb.Spectrum.TE;
import static org.lenswalk.cmb.Spectrum.TT;
import static org.lenswalk.lensing.TestSpectra.CMB;
import static org.lenswalk.lensing.TestSpectra.error;
import static org.lenswalk.lensing.TestSpectra.plan;
import static org.lenswalk.lensing.TestSpectra.times;
import static org.lenswalk.lensing.TestSpectra.toy;
import static org.lenswalk.lensing.TestSpectra.trimmed;
import static org.lenswalk.lensing.TestSpectra.values;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lenswalk.cmb.Spectra;
import org.lenswalk.cmb.Spectrum;
import org.lenswalk.spi.InputException;

/** Invariants of lensing, on spectra given by formulas. */
class LensingTest {
    private static final int LMAX = 1200;
    private static final Spectra TOY = toy(9000);
    private static final Lensing FAST = plan(LensingMethod.FAST, LMAX);

    @ParameterizedTest
    @EnumSource
    void aZeroPotentialReturnsTheInputExactly(LensingMethod method) {
        Lensing plan = plan(method, 100);
        assertSame(plan.lens(times(TOY, PP, l -> 0)), TOY, 100);
        assertSame(plan.lens(TOY, 0), TOY, 100);
    }

    @ParameterizedTest
    @EnumSource(names = {"FAST", "FULL", "FULL_CGL", "HARMONIC"})
    void powerIsMovedButConserved(LensingMethod method) {
        // Nothing may be scattered past lmax, and large scales hold only the white noise that lensing makes.
        Spectra input = TOY;
        for (Spectrum spectrum : List.of(TT, EE, PP)) {
            input = times(input, spectrum, l -> Math.pow(l / 500.0, 4) * Math.exp(-Math.pow(l / 500.0, 4)));
        }
        Spectra lensed = plan(method, 2400).lens(input);
        for (List<Spectrum> field : List.of(List.of(TT), List.of(EE, BB))) {
            // That noise also fills the four modes of the monopole and dipole, which spectra leave out.
            double net = field.contains(TT) ? 4 * (lensed.cl(TT, 2) - input.cl(TT, 2)) : 0;
            double moved = 0;
            for (Spectrum spectrum : field) {
                for (int l = 2; l <= 2400; l++) {
                    double change = (2 * l + 1) * (lensed.cl(spectrum, l) - input.cl(spectrum, l));
                    net += change;
                    moved += Math.abs(change);
                }
            }
            assertThat(Math.abs(net)).as("%s", field).isLessThan(1e-5 * moved);
        }
    }

    @Property(tries = 20, seed = "1")
    void alensScalesThePotential(
            @ForAll @DoubleRange(min = 0, max = 3) double alens, @ForAll @IntRange(min = 20, max = 900) int scale) {
        IntToDoubleFunction residual = l -> alens * l / (l + scale);
        assertClose(FAST.lens(TOY, alens), FAST.lens(times(TOY, PP, l -> alens)), 1e-9);
        assertClose(FAST.lens(TOY, residual), FAST.lens(times(TOY, PP, residual)), 1e-9);
    }

    @Test
    void bModesAreLensedAsEModesAre() {
        Spectra swapped = FAST.lens(TOY.withDl(EE, TOY.dlUpTo(BB, 9000)).withDl(BB, TOY.dlUpTo(EE, 9000)));
        Spectra lensed = FAST.lens(TOY);
        assertThat(swapped.dlUpTo(EE, LMAX)).containsExactly(lensed.dlUpTo(BB, LMAX), within(1e-10));
        assertThat(swapped.dlUpTo(BB, LMAX)).containsExactly(lensed.dlUpTo(EE, LMAX), within(1e-10));
    }

    @Test
    void absentSpectraStayAbsentAndChangeNoOther() {
        Spectra lensed = FAST.lens(TOY);
        Spectra alone = FAST.lens(Spectra.EMPTY.withDl(TT, TOY.dlUpTo(TT, 9000)).withDl(PP, TOY.dlUpTo(PP, 9000)));
        assertThat(alone.dlUpTo(TT, LMAX)).isEqualTo(lensed.dlUpTo(TT, LMAX));
        assertThat(List.of(EE, BB, TE, PP)).noneMatch(alone::has);
    }

    @Test
    void aFeatureNarrowerThanTheStepIsNeitherMissedNorMagnified() {
        Lensing everyL = Lensing.plan(LensingSettings.of(LensingMethod.FAST).withLStep(1), LMAX);
        for (int at : new int[] {800, 805}) {
            Spectra spiked = times(TOY, TT, l -> l == at ? 2 : 1);
            assertThat(error(FAST.lens(spiked), everyL.lens(spiked), TT, 2, LMAX))
                    .isLessThan(1e-4);
        }
    }

    @Test
    void theResultIsSmoothInTheInput() {
        // A third difference is of order step^3 for a smooth function, and of the size of any jump or noise.
        Spectra shortest = trimmed(TOY, FAST);
        double[] coefficients = {1, -3, 3, -1};
        double[] difference = new double[LMAX + 1];
        for (int k = 0; k < coefficients.length; k++) {
            double tilt = 1e-5 * k;
            IntToDoubleFunction factor = l -> Math.pow((l + 1) / 500.0, tilt);
            Spectra lensed = FAST.lens(times(times(shortest, EE, factor), PP, factor));
            for (int l = 2; l <= LMAX; l++) {
                difference[l] += coefficients[k] * lensed.dl(EE, l) / TOY.dl(EE, l);
            }
        }
        assertThat(difference).containsExactly(new double[LMAX + 1], within(1e-10));
    }

    @Test
    void threadsShareAPlanAndGetWhatOneThreadGets() throws Exception {
        List<Callable<Spectra>> calls = IntStream.range(0, 200)
                .<Callable<Spectra>>mapToObj(i -> () -> FAST.lens(TOY, i % 7))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            List<Future<Spectra>> results = pool.invokeAll(calls);
            for (int i = 0; i < calls.size(); i++) {
                assertSame(results.get(i).get(), calls.get(i).call(), LMAX);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aRefusedCallLeavesNothingBehind() {
        Spectra before = FAST.lens(TOY);
        assertThatThrownBy(() -> FAST.lens(times(TOY, EE, l -> l == 700 ? Double.NaN : 5)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("EE", "l = 700");
        assertSame(FAST.lens(TOY), before, LMAX);
    }

    @Test
    void theFarTailIsTheGradientTimesTheDeflection() {
        // Past 14,000, where 32-bit sizes overflow. The limit is reached as (source l / l)^2.
        int lmax = 20_000;
        Lensing plan = plan(LensingMethod.FAST, lmax);
        Spectra input = toy(plan.potentialLmax());
        Spectra lensed = plan.lens(input);
        double halfSquaredGradient = IntStream.rangeClosed(2, lmax)
                .mapToDouble(l -> (2 * l + 1) * l * (l + 1.0) * input.cl(TT, l) / (8 * Math.PI))
                .sum();
        assertThat(lensed.cl(TT, lmax))
                .isCloseTo(halfSquaredGradient * lmax * (lmax + 1.0) * input.cl(PP, lmax), withinPercentage(3));
        assertThat(plan.notices()).singleElement().asString().contains("widened", "20000");
    }

    @Test
    void correlationsOfOneMultipoleHaveClosedForms() {
        double deflection = 1e-7;
        Spectra input = Spectra.EMPTY.withCl(PP, values(9000, l -> l == 2 ? deflection * 4 * Math.PI / 30 : 0));
        for (Spectrum spectrum : List.of(TT, EE, TE)) {
            input = input.withCl(spectrum, values(9000, l -> l == 2 ? 4 * Math.PI / 5 : 0));
        }
        double[] angles = values(150, i -> Math.PI * i / 150);
        List<Correlations> results = FAST.correlations(input, angles);
        assertThat(results.stream().mapToDouble(Correlations::beta).toArray()).isEqualTo(angles);
        for (Correlations at : results) {
            double x = Math.cos(at.beta());
            assertThat(at.cgl()).isCloseTo(deflection * (1 + x) * (2 * x - 1) / 2, within(1e-19));
            assertThat(at.cgl2()).isCloseTo(deflection * (1 - x) * (2 * x + 1) / 2, within(1e-19));
            assertThat(at.sigmaSquared()).isCloseTo(deflection - at.cgl(), within(1e-19));
            // So weak a lens leaves the unlensed functions.
            assertThat(at.temperature()).isCloseTo((3 * x * x - 1) / 2, within(1e-6));
            assertThat(at.plus()).isCloseTo((1 + x) * (1 + x) / 4, within(1e-6));
            assertThat(at.minus()).isCloseTo((1 - x) * (1 - x) / 4, within(1e-6));
            assertThat(at.cross()).isCloseTo(Math.sqrt(3.0 / 8) * (1 - x * x), within(1e-6));
        }
    }

    @Test
    void theLensedCorrelationIsTheLegendreSumOfTheLensedSpectrum() {
        Lensing plan = plan(LensingMethod.FULL, 5000);
        Spectra lensed = plan.lens(TOY);
        for (Correlations at : plan.correlations(TOY, 0.002, 0.02)) {
            double change = 0;
            double total = 0;
            double previous = 1;
            double x = Math.cos(at.beta());
            double current = x;
            for (int l = 2; l <= 5000; l++) {
                double legendre = ((2 * l - 1) * x * current - (l - 1) * previous) / l;
                previous = current;
                current = legendre;
                total += (2 * l + 1) / (4 * Math.PI) * lensed.cl(TT, l) * legendre;
                change += (2 * l + 1) / (4 * Math.PI) * (lensed.cl(TT, l) - TOY.cl(TT, l)) * legendre;
            }
            assertThat(at.temperature()).isCloseTo(total, within(0.01 * Math.abs(change)));
        }
    }

    private static void assertSame(Spectra actual, Spectra expected, int lmax) {
        for (Spectrum spectrum : CMB) {
            assertThat(actual.lmax(spectrum)).isEqualTo(lmax);
            assertThat(actual.dlUpTo(spectrum, lmax)).containsExactly(expected.dlUpTo(spectrum, lmax), within(0.0));
        }
    }

    private static void assertClose(Spectra actual, Spectra expected, double limit) {
        for (Spectrum spectrum : CMB) {
            assertThat(error(actual, expected, spectrum, 2, LMAX)).isLessThan(limit);
        }
    }
}

package org.lenswalk.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lenswalk.sampler.Analysis;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.sampler.Samples;

/** A few of {@link Calibration}'s seeds. */
class CalibrationTest {
    /** How often normal errors of the size that the ESS implies would exceed the bound. */
    private static final double FALSE_ALARM = 1.0 / 8000;

    static Stream<Arguments> cases() {
        return Stream.of(
                Arguments.of(KnownPosterior.SKEWED, Calibration.FAST_MS, 4),
                Arguments.of(KnownPosterior.CURVED, Calibration.FAST_MS, 4),
                Arguments.of(KnownPosterior.CUT, Calibration.SLOW_MS, 4),
                Arguments.of(KnownPosterior.RIDGE, Calibration.SLOW_MS, 3),
                Arguments.of(KnownPosterior.HOLED, Calibration.SLOW_MS, 4));
    }

    /** A quick run samples the stand-in itself, so it shows where that ends. Above a = 4 lies 0.1% of the lognormal. */
    @Test
    void aGaussianProcessReachesTheEndOfALongTail() {
        Analysis quick = KnownPosterior.SKEWED.analysis(Calibration.SLOW_MS).set(SamplerSettings.QUICK, true);
        double expected = 1 - new LogNormalDistribution(0.16, 0.4).cumulativeProbability(4);
        double beyond = 0;
        double total = 0;
        for (long seed = 51; seed <= 54; seed++) {
            Samples chains = quick.set(SamplerSettings.SEED, seed).run();
            double[] a = chains.values("a");
            double[] weights = chains.weights();
            assertThat(chains.result().exact()).isFalse();
            beyond += IntStream.range(0, a.length)
                    .mapToDouble(row -> a[row] > 4 ? weights[row] : 0)
                    .sum();
            total += Arrays.stream(weights).sum();
        }

        assertThat(beyond / total).isCloseTo(expected, within(4 * Math.sqrt(expected / (4 * 20_000))));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void errorsAreNoLargerThanTheEssImplies(KnownPosterior posterior, double costMs, int seeds) {
        double bound =
                Math.sqrt(new ChiSquaredDistribution(seeds).inverseCumulativeProbability(1 - FALSE_ALARM) / seeds);
        Calibration.Outcome outcome = Calibration.run(posterior, costMs, seeds);

        assertThat(outcome.converged()).isEqualTo(seeds);
        for (int s = 0; s < Calibration.STATISTICS.size(); s++) {
            assertThat(outcome.rms(s)).as(Calibration.STATISTICS.get(s)).isLessThan(bound);
        }
    }
}

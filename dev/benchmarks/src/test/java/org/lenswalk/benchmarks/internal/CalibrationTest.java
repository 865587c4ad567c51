package org.lenswalk.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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

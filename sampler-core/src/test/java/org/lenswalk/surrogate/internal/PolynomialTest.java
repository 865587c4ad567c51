package org.lenswalk.surrogate.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lenswalk.mcmc.internal.Periods;

/** The Gaussian process, on numbers that have closed forms. Each of five variables lies between 0 and 1. */
class PolynomialTest {
    private final Random random = new Random(1);

    private List<double[]> points(int count) {
        return Stream.generate(() -> random.doubles(5).toArray()).limit(count).toList();
    }

    private Polynomial fitted(UnaryOperator<double[]> numbers, int count) {
        List<double[]> points = points(count);
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        return Polynomial.corrected(
                new int[] {0, 1, 2, 3, 4},
                new Periods(new double[5], new double[5]),
                points,
                points.stream().map(numbers).toList(),
                weights);
    }

    /** As with early dark energy, one variable sets a ripple's size and another its phase. The rest act linearly. */
    private static double[] rippled(double[] x) {
        return IntStream.range(0, 100)
                .mapToDouble(l -> 1e3 * (x[0] * Math.sin(9 * x[1] + l / 7.0) + x[2] - l / 50.0 * x[3] + x[4]))
                .toArray();
    }

    @Test
    void itFollowsARippleInFewOfTheVariables() {
        Polynomial fit = fitted(PolynomialTest::rippled, 200);

        for (double[] point : points(100)) {
            assertThat(fit.at(point)).containsExactly(rippled(point), within(20.0));
        }
    }

    @Test
    void aPlaneHoldsFarFromItsPoints() {
        Polynomial fit = fitted(x -> new double[] {3 + x[0] - 2 * x[4], 7}, 30);

        assertThat(fit.at(new double[] {10, 0, 0, 0, 1})).containsExactly(new double[] {11, 7}, within(1e-6));
    }

    @Test
    void anUndefinedNumberLeavesTheOthersAlone() {
        Polynomial fit = fitted(x -> new double[] {Double.NaN, Math.exp(2 * x[0])}, 60);

        double[] found = fit.at(new double[] {0.5, 0.5, 0.5, 0.5, 0.5});

        assertThat(found[0]).isNaN();
        assertThat(found[1]).isCloseTo(Math.E, within(1e-3));
    }
}

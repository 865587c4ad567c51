package org.lenswalk.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lenswalk.mcmc.internal.Periods;
import org.lenswalk.mcmc.internal.Proposal;
import org.lenswalk.transport.internal.MappedStudent.Trial;

/** The density has a banana whose driver comes last, and a funnel: y = a^2 + v / 4 and f = exp(a / 3) w. */
class TransportMapTest {
    private final Random random = new Random(1);
    private final TransportMap map = MapFit.of(
                    draws(3000), 3000, new Periods(new double[3], new double[3]), any -> false)
            .orElseThrow();

    private List<double[]> draws(int count) {
        return Stream.generate(random::nextGaussian)
                .map(a -> new double[] {a * a + random.nextGaussian() / 4, Math.exp(a / 3) * random.nextGaussian(), a})
                .limit(count)
                .toList();
    }

    private static double logDensity(double[] x) {
        double a = x[2];
        return -(a * a + Math.pow(4 * (x[0] - a * a), 2) + Math.pow(x[1] / Math.exp(a / 3), 2)) / 2 - a / 3;
    }

    @Test
    void itInvertsAndItsVolumeIsTheJacobian() {
        double[] offsets = IntStream.range(0, 200)
                .mapToDouble(trial -> {
                    double[] z = random.doubles(3, -5, 5).toArray();
                    TransportMap.Image image = map.fromNormal(z);
                    assertThat(map.toNormal(image.x()).z()).containsExactly(z, within(1e-9));
                    assertThat(map.toNormal(image.x()).logVolume()).isCloseTo(image.logVolume(), within(1e-9));
                    double[][] jacobian = new double[3][];
                    for (int p = 0; p < 3; p++) {
                        double[] moved = z.clone();
                        moved[p] += 1e-7;
                        jacobian[p] =
                                MathArrays.ebeSubtract(map.fromNormal(moved).x(), image.x());
                    }
                    double volume = new LUDecomposition(MatrixUtils.createRealMatrix(jacobian), 0).getDeterminant();
                    return Math.log(Math.abs(volume)) - image.logVolume();
                })
                .toArray();

        for (double offset : offsets) {
            assertThat(offset).isCloseTo(offsets[0], within(1e-4));
        }
    }

    /** The mean of p / q over draws from q is the integral of p, which is (2 pi)^(3/2) / 4. */
    @Test
    void itsStudentIsNormalised() {
        MappedStudent student = new MappedStudent(map, 10);
        UniformRandomProvider stream = RandomSource.XO_SHI_RO_256_PP.create(2L);

        double integral = Stream.generate(
                        () -> student.draw(map.centre(), stream).point())
                .limit(20_000)
                .mapToDouble(x -> Math.exp(logDensity(x) - student.logNormalised(x)))
                .average()
                .orElseThrow();

        assertThat(integral).isCloseTo(Math.pow(2 * Math.PI, 1.5) / 4, within(0.06));
    }

    /** Independent exact draws must stay exact after one move of any kind. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "0.7, 0, 0", "1, 1, 0", "1, 0, 0.1", "0.7, 0, 0.1"})
    void itsMovesAreMostlyAcceptedAndLeaveTheDensityInvariant(double step, int held, double patchMass) {
        Proposal widths = Proposal.uncorrelated(new int[] {0, 1, 2}, new double[] {0.2, 1, 0.2});
        MappedStudent inTail =
                new MappedStudent(TransportMap.gaussian(new double[] {5, 0, 2.2}, widths, 1, map.periods()), 6);
        MappedMoves moves = new MappedMoves(map, widths, step, 0.2)
                .with(patchMass == 0 ? Patches.NONE : Patches.NONE.with(new Patches.Patch(inTail, patchMass)));
        UniformRandomProvider stream = RandomSource.XO_SHI_RO_256_PP.create(2L);
        int count = 50_000;
        double accepted = 0;
        double height = 0;
        double tail = 0;
        for (double[] from : draws(count)) {
            Trial trial = held == 0 ? moves.propose(from, stream) : moves.proposeHolding(from, held, stream);
            if (held > 0) {
                assertThat(trial.point()[2]).isEqualTo(from[2]);
            }
            boolean taken =
                    Math.log(stream.nextDouble()) < logDensity(trial.point()) - logDensity(from) + trial.logHastings();
            double[] next = taken ? trial.point() : from;
            accepted += taken ? 1.0 / count : 0;
            height += logDensity(next) / count;
            tail += next[2] > 1.959964 ? 1.0 / count : 0;
        }

        assertThat(accepted).isGreaterThan(0.8 - patchMass);
        assertThat(height).isCloseTo(-1.5, within(4 * Math.sqrt(1.6 / count)));
        assertThat(tail).isCloseTo(0.025, within(4 * Math.sqrt(0.025 / count)));
    }
}

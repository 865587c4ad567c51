package org.lenswalk.theory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lenswalk.cmb.transfer.Harmonics.Band;
import org.lenswalk.testing.internal.External;

class HarmonicIntegralTest {
    @Property(seed = "1", tries = 300)
    void vectorAndScalarKernelsSumOverTheSharedWavenumbers(@ForAll long seed) {
        Random random = new Random(seed);
        double[] weight = random.doubles(200).toArray();
        Band x = new Band(
                random.nextInt(100), random.doubles(random.nextInt(100), -1, 1).toArray());
        Band y = new Band(
                random.nextInt(100), random.doubles(random.nextInt(100), -1, 1).toArray());
        double expected = IntStream.range(0, 200)
                .mapToDouble(i -> weight[i] * at(x, i) * at(y, i))
                .sum();

        BandKernel scalar = BandKernel::scalarSum;
        assertThat(scalar.overlap(weight, x, y)).isCloseTo(expected, within(1e-13));
        assertThat(new VectorBandKernel().overlap(weight, x, y)).isCloseTo(expected, within(1e-13));
    }

    @Test
    void splineRecoversReferenceSpectraFromEveryFiftiethMultipole() {
        double[][] table = External.table("reference/planck2018/unlensed.txt");
        double[] multipoles = IntStream.iterate(
                        2, l -> l < 3000, l -> l + Math.max(1, (int) (50 * Math.tanh(l / 330.0))))
                .asDoubleStream()
                .toArray();
        for (int column : new int[] {1, 2}) {
            double[] sampled = Arrays.stream(multipoles)
                    .map(l -> table[(int) l - 2][column])
                    .toArray();
            double[] dl = new MultipoleSplines(2500).through(multipoles).apply(sampled);
            for (int l = 30; l <= 2500; l++) {
                assertThat(dl[l] / table[l - 2][column]).as("l = %s", l).isCloseTo(1, within(1e-3));
            }
        }
    }

    @Test
    void refusesMultipolesThatStopShort() {
        assertThatIllegalStateException()
                .isThrownBy(() -> new MultipoleSplines(10).through(new double[] {2, 3, 5, 9}))
                .withMessageContaining("l = 2 to 10");
    }

    private static double at(Band band, int i) {
        return i >= band.first() && i < band.end() ? band.values()[i - band.first()] : 0;
    }
}

package org.lenswalk.numerics.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** One sum for each lane. Memory, not arithmetic, limits its callers, so it does without fused multiply-adds. */
final class VectorDotProduct implements DotProduct {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    @Override
    public double of(double[] a, double[] b, int bFrom) {
        int bound = SPECIES.loopBound(a.length);
        DoubleVector sums = DoubleVector.zero(SPECIES);
        for (int i = 0; i < bound; i += SPECIES.length()) {
            sums = sums.add(DoubleVector.fromArray(SPECIES, a, i).mul(DoubleVector.fromArray(SPECIES, b, bFrom + i)));
        }
        double tail = 0;
        for (int i = bound; i < a.length; i++) {
            tail += a[i] * b[bFrom + i];
        }
        return total(sums.toArray()) + tail;
    }

    /** {@link VectorOperators#ADD} across lanes has no fixed order, so its last bit would change once compiled. */
    private static double total(double[] lanes) {
        double sum = 0;
        for (double lane : lanes) {
            sum += lane;
        }
        return sum;
    }
}

package org.lenswalk.standin.entry;

import java.util.stream.IntStream;
import org.lenswalk.numerics.entry.LagrangeBasis;

/** Multipoles from 2 to lmax that thin out with l, and the cubics through each four of them (Lagrange's form). */
final class MultipoleNodes {
    /** Every multipole is a node up to twice this. Beyond, the spacing is l over this. */
    private static final int GROWTH = 20;

    private static final int ORDER = 4;

    private final int[] multipoles;

    /** By multipole, the weight of each of the four nodes around it. */
    private final double[][] weights;

    MultipoleNodes(int lmax, int maxSpacing) {
        multipoles = IntStream.concat(
                        IntStream.iterate(2, l -> l < lmax, l -> l + Math.max(1, Math.min(maxSpacing, l / GROWTH))),
                        IntStream.of(lmax))
                .toArray();
        double[] nodes = IntStream.of(multipoles).asDoubleStream().toArray();
        weights = new double[ORDER][lmax + 1];
        for (int n = 0; n + 1 < multipoles.length; n++) {
            int first = firstOfFour(n);
            for (int l = multipoles[n] + 1; l < multipoles[n + 1]; l++) {
                for (int a = 0; a < ORDER; a++) {
                    weights[a][l] = LagrangeBasis.weight(nodes, first, ORDER, first + a, l);
                }
            }
        }
    }

    int count() {
        return multipoles.length;
    }

    int multipole(int node) {
        return multipoles[node];
    }

    /** Returns the values by multipole, from l = 2. */
    double[] interpolated(double[] atNodes) {
        double[] byL = new double[weights[0].length];
        double[] w0 = weights[0];
        double[] w1 = weights[1];
        double[] w2 = weights[2];
        double[] w3 = weights[3];
        for (int n = 0; n < multipoles.length; n++) {
            byL[multipoles[n]] = atNodes[n];
            int end = n + 1 < multipoles.length ? multipoles[n + 1] : 0;
            if (end > multipoles[n] + 1) {
                int first = firstOfFour(n);
                double y0 = atNodes[first];
                double y1 = atNodes[first + 1];
                double y2 = atNodes[first + 2];
                double y3 = atNodes[first + 3];
                for (int l = multipoles[n] + 1; l < end; l++) {
                    byL[l] = (w0[l] * y0 + w1[l] * y1) + (w2[l] * y2 + w3[l] * y3);
                }
            }
        }
        return byL;
    }

    private int firstOfFour(int interval) {
        return Math.min(interval - 1, multipoles.length - ORDER);
    }
}

package org.lenswalk.transport.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.lenswalk.convergence.internal.Moments;
import org.lenswalk.mcmc.internal.Periods;
import org.lenswalk.mcmc.internal.Proposal;

/**
 * A Gaussian for the other parameters, where one has a fixed value.
 *
 * @param covariance is zero in that parameter's row and column
 * @param slope      of the centre with that parameter
 */
record Slice(int coordinate, double[] centre, double[][] covariance, double[] slope) {
    /** Returns the slice through the mean of some points. */
    static Slice through(List<double[]> points, int coordinate) {
        Moments moments = Moments.of(points);
        double variance = moments.variance(coordinate);
        double[] slope = MathArrays.scale(1 / variance, moments.covariance()[coordinate]);
        return new Slice(coordinate, moments.mean(), plus(moments.covariance(), -variance, slope), slope);
    }

    double value() {
        return centre[coordinate];
    }

    /** Returns the slice that the slope foretells at another value. */
    Slice moved(double step) {
        return new Slice(coordinate, MathArrays.ebeAdd(centre, MathArrays.scale(step, slope)), covariance, slope);
    }

    /** Returns this slice with the slope of the chord from an earlier one. */
    Slice after(Slice earlier) {
        double[] chord = MathArrays.ebeSubtract(centre, earlier.centre);
        return new Slice(coordinate, centre, covariance, MathArrays.scale(1 / chord[coordinate], chord));
    }

    /**
     * Returns the slice that some of its points show.
     *
     * @param shares their weights, which add up to 1
     * @param trust  how far the old covariance gives way to theirs, from 0 to 1
     */
    Slice refitted(List<double[]> points, double[] shares, double trust) {
        double[] mean = centre.clone();
        for (int p = 0; p < shares.length; p++) {
            mean = MathArrays.ebeAdd(mean, MathArrays.scale(shares[p], MathArrays.ebeSubtract(points.get(p), centre)));
        }
        double[][] blend = Arrays.stream(covariance)
                .map(row -> MathArrays.scale(1 - trust, row))
                .toArray(double[][]::new);
        for (int p = 0; p < shares.length; p++) {
            blend = plus(blend, trust * shares[p], MathArrays.ebeSubtract(points.get(p), mean));
        }
        return new Slice(coordinate, mean, blend, slope);
    }

    /** Returns the map of a Gaussian that has this thickness along the slope. Its first normal alone moves that way. */
    Optional<TransportMap> thickened(double sd, Periods periods) {
        int[] order = IntStream.concat(
                        IntStream.of(coordinate),
                        IntStream.range(0, centre.length).filter(i -> i != coordinate))
                .toArray();
        return Proposal.correlated(order, plus(covariance, sd * sd, slope))
                .map(shape -> TransportMap.gaussian(centre, shape, 1, periods));
    }

    /** Returns matrix + factor v v^T. */
    private static double[][] plus(double[][] matrix, double factor, double[] v) {
        double[][] sum = new double[v.length][v.length];
        for (int i = 0; i < v.length; i++) {
            for (int j = 0; j < v.length; j++) {
                sum[i][j] = matrix[i][j] + factor * (v[i] * v[j]);
            }
        }
        return sum;
    }
}

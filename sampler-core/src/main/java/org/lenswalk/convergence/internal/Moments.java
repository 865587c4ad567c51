package org.lenswalk.convergence.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.lenswalk.samples.entry.Column;
import org.lenswalk.samples.entry.SampleTable;

/**
 * The mean and covariance of some steps. Like every record here, it never changes its arrays or lets others do so.
 *
 * @param covariance with the count as divisor
 */
public record Moments(long count, double[] mean, double[][] covariance) {
    private static final int ROWS_AT_ONCE = 4096;

    static Moments none(int columns) {
        return new Moments(0, new double[columns], new double[columns][columns]);
    }

    /** Returns the moments of all the parts' steps together. */
    public static Moments pooled(List<Moments> parts) {
        return parts.stream().reduce(Moments::plus).orElseThrow();
    }

    /** Returns the moments of some points of equal weight. */
    public static Moments of(List<double[]> points) {
        return of(points, Collections.nCopies(points.size(), 1));
    }

    /** Returns the moments of some points, each held for a number of steps. */
    static Moments of(List<double[]> points, List<Integer> weights) {
        double[] origin = points.get(0); // keeps a constant column exactly constant
        int columns = origin.length;
        long count = weights.stream().mapToLong(Integer::longValue).sum();
        double[] shift = new double[columns];
        for (int p = 0; p < points.size(); p++) {
            double[] x = points.get(p);
            int weight = weights.get(p);
            Arrays.setAll(shift, i -> shift[i] + (x[i] - origin[i]) * weight / count);
        }
        double[] mean = new double[columns];
        Arrays.setAll(mean, i -> origin[i] + shift[i]);
        double[][] covariance = new double[columns][columns];
        for (int p = 0; p < points.size(); p++) {
            addOuterProduct(covariance, (double) weights.get(p) / count, MathArrays.ebeSubtract(points.get(p), mean));
        }
        return new Moments(count, mean, covariance);
    }

    private static void addOuterProduct(double[][] matrix, double share, double[] x) {
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                matrix[i][j] += share * (x[i] * x[j]);
            }
        }
    }

    /** Returns the weighted moments of the sampled parameters in some rows. Its count is of the rows that have weight. */
    static Moments of(SampleTable samples, int from, int to) {
        int[] sampled = samples.indicesOf(Column.Kind.SAMPLED);
        int size = sampled.length;
        double[] origin = new double[size]; // keeps a constant column exactly constant
        Arrays.setAll(origin, i -> to > from ? samples.read(sampled[i], to - 1, to)[0] : 0);
        long rows = 0;
        double weight = 0;
        double[] sums = new double[size];
        double[][] products = new double[size][size];
        double[][] block = new double[size][];
        for (int start = from; start < to; start += ROWS_AT_ONCE) {
            int end = Math.min(to, start + ROWS_AT_ONCE);
            double[] weights = samples.read(SampleTable.WEIGHT, start, end);
            rows += Arrays.stream(weights).filter(w -> w > 0).count();
            weight += Arrays.stream(weights).sum();
            for (int i = 0; i < size; i++) {
                block[i] = samples.read(sampled[i], start, end);
                for (int row = 0; row < weights.length; row++) {
                    block[i][row] -= origin[i];
                    sums[i] += weights[row] * block[i][row];
                }
                for (int j = 0; j <= i; j++) {
                    products[i][j] += weightedDot(weights, block[i], block[j]);
                }
            }
        }
        double[] mean = new double[size];
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            mean[i] = origin[i] + sums[i] / weight;
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = (products[i][j] - sums[i] * sums[j] / weight) / weight;
                covariance[j][i] = covariance[i][j];
            }
        }
        return new Moments(rows, mean, covariance);
    }

    private static double weightedDot(double[] weights, double[] a, double[] b) {
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row] * a[row] * b[row];
        }
        return sum;
    }

    /** Joins two sets of steps by the law of total covariance, which subtracts no large numbers. */
    Moments plus(Moments other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        double share = (double) other.count / (count + other.count);
        double[] joinedMean = new double[mean.length];
        double[][] joined = new double[mean.length][mean.length];
        for (int i = 0; i < mean.length; i++) {
            joinedMean[i] = mean[i] + share * (other.mean[i] - mean[i]);
            for (int j = 0; j < mean.length; j++) {
                double gap = (other.mean[i] - mean[i]) * (other.mean[j] - mean[j]);
                joined[i][j] = (1 - share) * covariance[i][j] + share * (other.covariance[i][j] + (1 - share) * gap);
            }
        }
        return new Moments(count + other.count, joinedMean, joined);
    }

    public double variance(int column) {
        return covariance[column][column];
    }
}

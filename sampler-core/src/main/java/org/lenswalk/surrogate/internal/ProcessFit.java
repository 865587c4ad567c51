package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.lenswalk.surrogate.internal.GaussianProcess.Covariance;

/** Fits a {@link GaussianProcess}. Its widths are those under which the data are most likely. */
final class ProcessFit {
    private static final int MAX_PATTERNS = 32;

    /** The search for the widths takes at most this many of the points, since its time goes as their cube. */
    private static final int SEARCH_POINTS = 300;

    /** The search multiplies each setting by these factors or their inverses, for as long as that helps. */
    private static final double[] FACTORS = {16, 4, 2};

    private static final double LEAST_SETTING = 1e-8;

    private static final double MAX_SETTING = 30;

    /** This fraction is added to each variance, so that rounding cannot make the matrix singular. */
    private static final double JITTER = 1e-11;

    /** The noise of a point of half weight, over the bump's variance. */
    private static final double LOW_WEIGHT_NOISE = 1e-4;

    private static final double ROUNDING = 1e-9;

    private final double[][] points;
    private final double[][] amplitudes;
    private final double[] weights;

    private record Trial(double[] settings, double misfit) {}

    private ProcessFit(double[][] points, double[][] amplitudes, double[] weights) {
        this.points = points;
        this.amplitudes = amplitudes;
        this.weights = weights;
    }

    /**
     * Returns the process, unless the residuals are all zero.
     *
     * @param points    with variables of about unit size
     * @param residuals by point, then by number
     * @param scales    by number, the size of a residual that matters
     */
    static Optional<GaussianProcess> of(double[][] points, double[][] residuals, double[] scales, double[] weights) {
        // A number that is undefined, as a derived value may be, must not spoil the others.
        double[][] left = Arrays.stream(residuals)
                .map(row -> Arrays.stream(MathArrays.ebeDivide(row, scales))
                        .map(x -> Double.isFinite(x) ? x : 0)
                        .toArray())
                .toArray(double[][]::new);
        List<double[]> patterns = new ArrayList<>();
        double[][] found = new double[points.length][MAX_PATTERNS];
        // Each pattern is the largest residual that the earlier ones leave (Gram-Schmidt with pivoting).
        while (patterns.size() < MAX_PATTERNS) {
            double[] pattern = left[
                    IntStream.range(0, left.length)
                            .boxed()
                            .max(Comparator.comparingDouble(p -> weights[p] * Rows.dot(left[p], left[p])))
                            .orElseThrow()]
                    .clone();
            double length = Math.sqrt(Rows.dot(pattern, pattern));
            if (length < ROUNDING) {
                break;
            }
            Rows.divide(pattern, length);
            for (int p = 0; p < left.length; p++) {
                found[p][patterns.size()] = Rows.dot(left[p], pattern);
                Rows.addScaled(left[p], pattern, -found[p][patterns.size()]);
            }
            patterns.add(MathArrays.ebeMultiply(pattern, scales));
        }
        if (patterns.isEmpty()) {
            return Optional.empty();
        }
        double[][] amplitudes = Arrays.stream(found)
                .map(row -> Arrays.copyOf(row, patterns.size()))
                .toArray(double[][]::new);
        ProcessFit fit = new ProcessFit(points, amplitudes, weights);
        double[] settings = fit.likeliestSettings();
        double[][] upper =
                fit.factorised(settings, IntStream.range(0, points.length).toArray());
        Rows.solveForward(upper, amplitudes);
        Rows.solveBackward(upper, amplitudes);
        return Optional.of(
                new GaussianProcess(covariance(settings), points, amplitudes, patterns.toArray(double[][]::new)));
    }

    /** The settings are each variable's sharpness, then the bending, then the variance of the noise. */
    private double[] likeliestSettings() {
        int variables = points[0].length;
        double[] first = new double[variables + 2];
        Arrays.fill(first, 1e-4);
        Arrays.fill(first, 0, variables, 0.1 / variables);
        Trial best = new Trial(first, misfit(first));
        for (double factor : FACTORS) {
            for (int s = 0; s < first.length; s++) {
                Trial lower = descended(best, s, 1 / factor);
                best = lower.misfit() < best.misfit() ? lower : descended(best, s, factor);
            }
        }
        return best.settings();
    }

    /** Multiplies one setting by a factor for as long as the data clearly prefer that. */
    private Trial descended(Trial from, int index, double factor) {
        double[] settings = from.settings().clone();
        settings[index] *= factor;
        if (settings[index] < LEAST_SETTING || settings[index] > MAX_SETTING) {
            return from;
        }
        Trial next = new Trial(settings, misfit(settings));
        return next.misfit() < from.misfit() - 1 ? descended(next, index, factor) : from;
    }

    private static Covariance covariance(double[] settings) {
        return new Covariance(Arrays.copyOf(settings, settings.length - 2), settings[settings.length - 2]);
    }

    /** Returns -2 ln(likelihood) per pattern, at the best overall variance: ln det K + n ln(y^T K^-1 y). */
    private double misfit(double[] settings) {
        int count = Math.min(points.length, SEARCH_POINTS);
        int[] chosen =
                IntStream.range(0, count).map(k -> k * points.length / count).toArray();
        double[][] upper = factorised(settings, chosen);
        double[][] whitened =
                Arrays.stream(chosen).mapToObj(p -> amplitudes[p].clone()).toArray(double[][]::new);
        Rows.solveForward(upper, whitened);
        double logDeterminant = 0;
        double squares = 0;
        for (int k = 0; k < count; k++) {
            logDeterminant += 2 * StrictMath.log(upper[k][k]);
            squares += Rows.dot(whitened[k], whitened[k]);
        }
        return logDeterminant + count * StrictMath.log(squares);
    }

    /** Returns U with U^T U = K. A point of low weight has more noise, so it pulls less on its neighbours. */
    private double[][] factorised(double[] settings, int[] chosen) {
        Covariance covariance = covariance(settings);
        double[][] matrix = new double[chosen.length][chosen.length];
        for (int a = 0; a < chosen.length; a++) {
            for (int b = 0; b <= a; b++) {
                matrix[a][b] = covariance.between(points[chosen[a]], points[chosen[b]]);
                matrix[b][a] = matrix[a][b];
            }
            matrix[a][a] += JITTER * matrix[a][a]
                    + settings[settings.length - 1]
                    + LOW_WEIGHT_NOISE * (1 / weights[chosen[a]] - 1);
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MAX_VALUE, 0)
                .getLT()
                .getData();
    }
}

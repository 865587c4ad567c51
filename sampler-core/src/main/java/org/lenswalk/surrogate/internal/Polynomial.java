package org.lenswalk.surrogate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.util.MathArrays;
import org.lenswalk.convergence.internal.Matrices;
import org.lenswalk.mcmc.internal.Periods;

/**
 * Many numbers as polynomials in some coordinates of a point, as plain data.
 *
 * @param coefficients by monomial, then by number
 * @param correction   is added, and takes the frame's own variables
 */
public record Polynomial(Frame frame, int degree, double[][] coefficients, Optional<GaussianProcess> correction) {
    /** Sets to zero a coefficient that the points do not fix, and leaves the others alone. */
    private static final double RIDGE = 1e-10;

    /**
     * The polynomial's own variables: independent and of unit size over the posterior, so that the fit loses no digits.
     *
     * @param coordinates those of a point that it depends on
     * @param centre      by coordinate, the origin of the powers
     * @param lower       the Cholesky factor of those coordinates' covariance
     */
    record Frame(int[] coordinates, double[] centre, double[][] lower, Periods periods) {
        /** {@code covariance} is by coordinate. */
        static Frame of(int[] coordinates, double[] centre, double[][] covariance, Periods periods) {
            if (coordinates.length == 0) {
                return new Frame(coordinates, centre, new double[0][], periods);
            }
            double[][] own = Matrices.select(covariance, coordinates);
            double[][] lower = Matrices.cholesky(own).orElseGet(() -> {
                double[][] widths = new double[own.length][own.length];
                IntStream.range(0, own.length).forEach(v -> widths[v][v] = Math.sqrt(own[v][v]));
                return widths;
            });
            return new Frame(coordinates, centre, lower, periods);
        }

        /** Returns a frame that only shifts and scales each coordinate, since few of them make a product ripple. */
        static Frame unmixed(int[] coordinates, List<double[]> points, double[] weights, Periods periods) {
            List<double[]> gathered = periods.gathered(points);
            double[] centre = points.get(0).clone();
            double[][] widths = new double[coordinates.length][coordinates.length];
            for (int v = 0; v < coordinates.length; v++) {
                int i = coordinates[v];
                widths[v][v] =
                        spread(gathered.stream().mapToDouble(point -> point[i]).toArray(), weights);
            }
            return new Frame(coordinates, centre, widths, periods);
        }

        double[] select(double[] point) {
            return Arrays.stream(coordinates).mapToDouble(i -> point[i]).toArray();
        }

        /** Takes the values of the {@link #coordinates}. */
        double[] units(double[] values) {
            double[] offsets = new double[values.length];
            for (int v = 0; v < offsets.length; v++) {
                int i = coordinates[v];
                offsets[v] = periods.near(i, values[v], centre[i]) - centre[i];
            }
            return whitened(offsets);
        }

        /** Solves L units = offsets. */
        double[] whitened(double[] offsets) {
            double[] units = offsets.clone();
            for (int v = 0; v < units.length; v++) {
                for (int earlier = 0; earlier < v; earlier++) {
                    units[v] -= lower[v][earlier] * units[earlier];
                }
                units[v] /= lower[v][v];
            }
            return units;
        }
    }

    /** Returns the number of monomials. */
    static long terms(int variables, int degree) {
        long count = 1;
        for (int d = 1; d <= degree; d++) {
            count = count * (variables + d) / d;
        }
        return count;
    }

    /** Fits the values at some points by weighted least squares. A linear fit is then shifted to pass through the first. */
    static Polynomial fit(Frame frame, int degree, List<double[]> points, List<double[]> values, double[] weights) {
        // Differences from the first point keep the ridge away from the large constant.
        double[] first = values.get(0);
        int terms = (int) terms(frame.coordinates().length, degree);
        double[][] normal = new double[terms][terms];
        double[][] sums = new double[terms][first.length];
        double[] change = new double[first.length];
        for (int p = 0; p < points.size(); p++) {
            double[] monomials = monomials(frame.units(frame.select(points.get(p))), degree);
            double[] value = values.get(p);
            Arrays.setAll(change, i -> value[i] - first[i]);
            for (int k = 0; k < terms; k++) {
                Rows.addScaled(normal[k], monomials, weights[p] * monomials[k]);
                Rows.addScaled(sums[k], change, weights[p] * monomials[k]);
            }
        }
        double[][] coefficients = solved(normal, sums);
        if (degree == 1) {
            Arrays.fill(coefficients[0], 0);
        }
        Rows.addScaled(coefficients[0], first, 1);
        return new Polynomial(frame, degree, coefficients, Optional.empty());
    }

    /** Fits a plane, and a Gaussian process to what that leaves. No two points should share their slow parameters. */
    static Polynomial corrected(
            int[] coordinates, Periods periods, List<double[]> points, List<double[]> values, double[] weights) {
        Frame frame = Frame.unmixed(coordinates, points, weights, periods);
        Polynomial plane = fit(frame, 1, points, values, weights);
        double[][] units = new double[points.size()][];
        double[][] residuals = new double[points.size()][];
        for (int p = 0; p < units.length; p++) {
            double[] own = frame.select(points.get(p));
            units[p] = frame.units(own);
            residuals[p] = MathArrays.ebeSubtract(values.get(p), plane.at(own));
        }
        // The data limit how far each number may vary over the posterior, so that is the scale of its errors.
        double[] scales = IntStream.range(0, residuals[0].length)
                .mapToDouble(i ->
                        spread(values.stream().mapToDouble(value -> value[i]).toArray(), weights))
                .toArray();
        return new Polynomial(frame, 1, plane.coefficients, ProcessFit.of(units, residuals, scales, weights));
    }

    /** Returns the weighted standard deviation, or 1 if the values vary by no more than rounding. */
    private static double spread(double[] values, double[] weights) {
        double sd = Math.sqrt(new Variance(false).evaluate(values, weights));
        return sd > 1e-12 * Math.abs(values[0]) ? sd : 1;
    }

    /** Solves the normal equations for all numbers at once, in place. */
    private static double[][] solved(double[][] normal, double[][] rows) {
        for (int k = 0; k < normal.length; k++) {
            normal[k][k] += RIDGE * (1 + normal[k][k]);
        }
        double[][] upper = new CholeskyDecomposition(MatrixUtils.createRealMatrix(normal), Double.MAX_VALUE, 0)
                .getLT()
                .getData();
        Rows.solveForward(upper, rows);
        Rows.solveBackward(upper, rows);
        return rows;
    }

    /** Returns the numbers at these values of the frame's coordinates. */
    double[] at(double[] values) {
        double[] units = frame.units(values);
        double[] sum = new double[coefficients[0].length];
        Rows.addAll(sum, coefficients, monomials(units, degree));
        correction.ifPresent(process -> process.addTo(sum, units));
        return sum;
    }

    /** Returns the nominal time of {@link #at}, and of making a product of its result. */
    double costMs() {
        return 1e-3
                + 3e-7
                        * ((coefficients.length + 60.0) * coefficients[0].length
                                + correction.map(GaussianProcess::work).orElse(0.0));
    }

    /** Each monomial is one of the degree before, times a variable no earlier than that one's last. */
    private static double[] monomials(double[] units, int degree) {
        double[] monomials = new double[(int) terms(units.length, degree)];
        int[] lastVariable = new int[monomials.length];
        monomials[0] = 1;
        for (int parent = 0, next = 1; next < monomials.length; parent++) {
            for (int v = lastVariable[parent]; v < units.length; v++) {
                lastVariable[next] = v;
                monomials[next++] = monomials[parent] * units[v];
            }
        }
        return monomials;
    }
}

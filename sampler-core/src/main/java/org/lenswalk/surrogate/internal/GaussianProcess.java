package org.lenswalk.surrogate.internal;

/**
 * Many numbers as the mean of a Gaussian process, as plain data. It follows
 * what no polynomial does, such as the ripples of a spectrum with the epoch of early dark energy.
 *
 * @param centres  the points that it was fitted to
 * @param weights  by centre, then by pattern
 * @param patterns by pattern, then by number. A few of them describe all that a thousand numbers do
 */
record GaussianProcess(Covariance covariance, double[][] centres, double[][] weights, double[][] patterns) {
    /**
     * How alike the numbers are at two points: a bump, and a quadratic trend.
     *
     * @param sharpness by variable, one over the square of the bump's width
     * @param bending   the variance of the trend's second-order terms, over the bump's
     */
    record Covariance(double[] sharpness, double bending) {
        /** The variance of the trend's constant and slopes, which leaves them free. */
        private static final double SLOPES = 10;

        /** The bump is an inverse multiquadric, which needs no exponential. */
        double between(double[] x, double[] y) {
            double distance = 0;
            double product = 0;
            for (int v = 0; v < x.length; v++) {
                distance += sharpness[v] * (x[v] - y[v]) * (x[v] - y[v]);
                product += x[v] * y[v];
            }
            return 1 / Math.sqrt(1 + distance) + SLOPES * (1 + product) + bending * product * product;
        }
    }

    /** Adds the numbers at a point to {@code sum}. */
    void addTo(double[] sum, double[] point) {
        double[] amplitudes = new double[patterns.length];
        for (int c = 0; c < centres.length; c++) {
            Rows.addScaled(amplitudes, weights[c], covariance.between(point, centres[c]));
        }
        Rows.addAll(sum, patterns, amplitudes);
    }

    /** Returns the work of {@link #addTo}, in multiplications. */
    double work() {
        return centres.length * (60.0 + patterns.length) + (double) patterns.length * patterns[0].length;
    }
}

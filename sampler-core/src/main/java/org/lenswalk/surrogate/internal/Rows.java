package org.lenswalk.surrogate.internal;

/** Arithmetic on whole rows of numbers, in loops that the JVM turns into vector instructions. */
final class Rows {
    private Rows() {}

    static void addScaled(double[] sum, double[] row, double factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * row[i];
        }
    }

    /** Adds each row times its factor. Four rows in one pass load and store the sum a quarter as often. */
    static void addAll(double[] sum, double[][] rows, double[] factors) {
        int k = 0;
        for (; k + 3 < factors.length; k += 4) {
            addFour(sum, rows, factors, k);
        }
        for (; k < factors.length; k++) {
            addScaled(sum, rows[k], factors[k]);
        }
    }

    static void divide(double[] row, double divisor) {
        for (int i = 0; i < row.length; i++) {
            row[i] /= divisor;
        }
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** Solves U^T Y = rows in place, for an upper triangle U. */
    static void solveForward(double[][] upper, double[][] rows) {
        for (int k = 0; k < rows.length; k++) {
            for (int j = 0; j < k; j++) {
                addScaled(rows[k], rows[j], -upper[j][k]);
            }
            divide(rows[k], upper[k][k]);
        }
    }

    /** Solves U X = rows in place. */
    static void solveBackward(double[][] upper, double[][] rows) {
        for (int k = rows.length - 1; k >= 0; k--) {
            for (int j = k + 1; j < rows.length; j++) {
                addScaled(rows[k], rows[j], -upper[k][j]);
            }
            divide(rows[k], upper[k][k]);
        }
    }

    private static void addFour(double[] sum, double[][] rows, double[] factors, int first) {
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        double fa = factors[first];
        double fb = factors[first + 1];
        double fc = factors[first + 2];
        double fd = factors[first + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
        }
    }
}

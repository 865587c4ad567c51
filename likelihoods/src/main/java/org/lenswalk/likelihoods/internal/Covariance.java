package org.lenswalk.likelihoods.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.lenswalk.numerics.internal.DotProduct;
import org.lenswalk.spi.DataFile;
import org.lenswalk.spi.InputException;
import org.lenswalk.text.internal.NumberTable;

/** A covariance matrix, factorised once. */
public final class Covariance {
    /** The most values in one matrix. */
    public static final int MAX_SIZE = 4000;
    /** Text files round the two halves alike, or nearly so. In units of the correlation coefficient. */
    private static final double MAX_ASYMMETRY = 1e-4;

    private final double[][] belowDiagonal;
    private final double[] inverseDiagonal;

    private Covariance(double[][] belowDiagonal, double[] inverseDiagonal) {
        this.belowDiagonal = belowDiagonal;
        this.inverseDiagonal = inverseDiagonal;
    }

    /** Returns the covariance of independent values. */
    public static Covariance ofWidths(double[] widths) {
        if (!Arrays.stream(widths).allMatch(width -> width > 0)) {
            throw new InputException("Every standard deviation must be positive.");
        }
        return new Covariance(
                new double[widths.length][0],
                Arrays.stream(widths).map(width -> 1 / width).toArray());
    }

    /** Reads a matrix of {@code size} rows, and keeps all of it. */
    public static Covariance read(DataFile file, int size) {
        return read(file, size, IntStream.range(0, size).toArray());
    }

    /** Reads a matrix of {@code size} rows, and keeps the rows and columns {@code kept}. */
    public static Covariance read(DataFile file, int size, int[] kept) {
        NumberTable table = Tables.read(file, size, size);
        try {
            return of(table.toArray(), kept);
        } catch (InputException e) {
            throw e.at(file.path(), 0);
        }
    }

    /** Cuts the rows and columns {@code kept} out of a square matrix, which marginalises over the others. */
    public static Covariance of(double[][] matrix, int[] kept) {
        int n = kept.length;
        if (n > MAX_SIZE) {
            throw new InputException("A covariance may have at most %s rows. Use wider bins.".formatted(MAX_SIZE));
        }
        double[] widths = new double[n];
        for (int i = 0; i < n; i++) {
            widths[i] = Math.sqrt(matrix[kept[i]][kept[i]]);
            if (!(widths[i] > 0 && Double.isFinite(widths[i]))) {
                throw new InputException(
                        "The variance in row %s of the covariance is not positive. Correct it.".formatted(kept[i] + 1));
            }
        }
        RealMatrix factor = factorise(correlation(matrix, kept, widths));
        double[][] below = new double[n][];
        double[] inverse = new double[n];
        for (int i = 0; i < n; i++) {
            below[i] = new double[i];
            for (int j = 0; j < i; j++) {
                below[i][j] = widths[i] * factor.getEntry(j, i);
            }
            inverse[i] = 1 / (widths[i] * factor.getEntry(i, i));
        }
        return new Covariance(below, inverse);
    }

    /** Without units, one threshold serves variances of any size. */
    private static double[][] correlation(double[][] matrix, int[] kept, double[] widths) {
        double[][] result = new double[kept.length][kept.length];
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j <= i; j++) {
                double lower = matrix[kept[i]][kept[j]] / widths[i] / widths[j];
                double upper = matrix[kept[j]][kept[i]] / widths[i] / widths[j];
                if (!(Math.abs(lower - upper) <= MAX_ASYMMETRY)) {
                    throw new InputException(
                            "The covariance is not symmetric at row %s, column %s. Give both halves of the matrix."
                                    .formatted(kept[i] + 1, kept[j] + 1));
                }
                result[i][j] = (lower + upper) / 2;
                result[j][i] = result[i][j];
            }
        }
        return result;
    }

    private static RealMatrix factorise(double[][] correlation) {
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(correlation, false), 1, 1e-13).getLT();
        } catch (NonPositiveDefiniteMatrixException e) {
            throw new InputException("The covariance is not positive definite. "
                    + "Write it with more digits, or remove values that repeat others.");
        }
    }

    /** Returns the covariance of which this matrix is the inverse. */
    public Covariance inverse() {
        int n = inverseDiagonal.length;
        RealMatrix inverseFactor = new Array2DRowRealMatrix(n, n);
        for (int j = 0; j < n; j++) {
            double[] unit = new double[n];
            unit[j] = 1;
            inverseFactor.setColumn(j, whiten(unit, new double[n]));
        }
        return of(
                inverseFactor.transpose().multiply(inverseFactor).getData(),
                IntStream.range(0, n).toArray());
    }

    /** Returns (m - d)^T Cov^-1 (m - d). */
    public double chi2(double[] model, double[] data) {
        double[] whitened = whiten(model, data);
        return DotProduct.FASTEST.of(whitened, whitened, 0);
    }

    /** Solves L x = m - d, where Cov = L L^T. */
    private double[] whiten(double[] model, double[] data) {
        double[] whitened = new double[inverseDiagonal.length];
        for (int i = 0; i < whitened.length; i++) {
            double explained = DotProduct.FASTEST.of(belowDiagonal[i], whitened, 0);
            whitened[i] = (model[i] - data[i] - explained) * inverseDiagonal[i];
        }
        return whitened;
    }

    /** Returns ln |2 pi Cov|, which {@link #chi2} lacks to be -2 ln of a normalised density. */
    public double logNormalisation() {
        return Arrays.stream(inverseDiagonal)
                .map(inverse -> Math.log(2 * Math.PI) - 2 * Math.log(inverse))
                .sum();
    }

    /** Returns the nominal time of {@link #chi2}. */
    public double costMs() {
        return Windows.costMs(
                belowDiagonal.length,
                Arrays.stream(belowDiagonal).mapToLong(row -> row.length).sum());
    }
}

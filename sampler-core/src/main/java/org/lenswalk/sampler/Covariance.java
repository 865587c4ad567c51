package org.lenswalk.sampler;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lenswalk.spi.InputException;

/** An immutable covariance matrix of named parameters. */
public final class Covariance {
    /** Files round their entries, so the two triangles may differ by this much, as a correlation. */
    private static final double ASYMMETRY_TOLERANCE = 1e-4;

    private final List<String> names;
    private final double[][] matrix;

    /**
     * Copies a matrix.
     *
     * @throws InputException if a name repeats, or the matrix is not square, finite and symmetric
     */
    public Covariance(List<String> names, double[][] matrix) {
        int size = names.size();
        if (matrix.length != size || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
            throw new InputException(
                    "The covariance names " + size + " parameters, so it needs as many rows and columns.");
        }
        this.names = List.copyOf(names);
        this.matrix = new double[size][size];
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < size; i++) {
            if (!seen.add(names.get(i))) {
                throw new InputException("The covariance names '%s' twice. Remove one.".formatted(names.get(i)));
            }
            for (int j = 0; j <= i; j++) {
                double scale = Math.sqrt(Math.abs(matrix[i][i])) * Math.sqrt(Math.abs(matrix[j][j]));
                if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= ASYMMETRY_TOLERANCE * scale)) {
                    throw new InputException(
                            "The covariance must be finite and symmetric, but has %s and %s for '%s' with '%s'."
                                    .formatted(matrix[i][j], matrix[j][i], names.get(i), names.get(j)));
                }
                this.matrix[i][j] = matrix[i][j];
                this.matrix[j][i] = matrix[i][j];
            }
        }
    }

    /** Returns the names of the rows. */
    public List<String> names() {
        return names;
    }

    /** Returns one entry. */
    public double get(int row, int column) {
        return matrix[row][column];
    }

    /** Returns a copy of all entries. */
    public double[][] toArray() {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Covariance that && names.equals(that.names) && Arrays.deepEquals(matrix, that.matrix);
    }

    @Override
    public int hashCode() {
        return 31 * names.hashCode() + Arrays.deepHashCode(matrix);
    }

    @Override
    public String toString() {
        return names + " " + Arrays.deepToString(matrix);
    }
}

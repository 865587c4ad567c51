package org.lenswalk.sampler;

import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.model.ThreeSpeeds;
import org.lenswalk.model.Toys;
import org.lenswalk.spi.Prior;

/** A Gaussian with the blocks, widths and main degeneracies of a Planck run, and such a run's first guesses. */
final class PlanckShape {
    static final List<String> NAMES = List.of("ombh2", "omch2", "theta", "tau", "logA", "ns", "A_planck");
    static final double[] MEAN = {0.02238, 0.12, 1.0409, 0.054, 3.044, 0.9654, 1};

    /** Each row is a parameter's response to seven independent unit normals; logA follows 2 tau + 2 A_planck. */
    private static final double[][] RESPONSE = {
        {1.45e-4, 0, 0, 0, 0, 0, 0},
        {-6.5e-4, 1.0e-3, 0, 0, 0, 0, 0},
        {1.0e-4, -6e-5, 2.8e-4, 0, 0, 0, 0},
        {2.4e-3, -2.8e-3, 0, 6.4e-3, 0, 0, 0},
        {3.6e-3, -3.0e-3, 0, 1.26e-2, 4.9e-3, 0, 0},
        {1.9e-3, -2.3e-3, 2e-4, 2e-4, 0, 2.7e-3, 0},
        {0, 0, 0, 0, 2.4e-3, 1e-4, 3e-4}
    };

    private PlanckShape() {}

    /** Returns the model; without guesses, chains start anywhere in priors that are thousands of sigma wide. */
    static ThreeSpeeds toy(boolean guesses) {
        double[][] rows = {
            {0.005, 0.1, 0.0224, 1e-4, 1e-4}, {0.001, 0.99, 0.12, 1e-3, 5e-4}, {0.5, 10, 1.04109, 4e-4, 2e-4},
            {0.01, 0.8, 0.055, 6e-3, 3e-3}, {1.61, 3.91, 3.05, 1e-3, 1e-3}, {0.8, 1.2, 0.965, 4e-3, 2e-3},
            {0.9, 1.1, 1, 2.5e-3, 1.25e-3}
        };
        ModelSpec spec = ModelSpec.EMPTY;
        for (int i = 0; i < rows.length; i++) {
            Prior prior = Prior.uniform(rows[i][0], rows[i][1]);
            spec = spec.withParameters(
                    guesses
                            ? Toys.started(NAMES.get(i), prior, Prior.normal(rows[i][2], rows[i][3]), rows[i][4])
                            : ParameterSpec.sampled(NAMES.get(i), prior));
        }
        return new ThreeSpeeds(
                spec, NAMES.subList(0, 4), NAMES.subList(4, 6), NAMES.subList(6, 7), PlanckShape::logDensity);
    }

    static Covariance covariance() {
        RealMatrix response = MatrixUtils.createRealMatrix(RESPONSE);
        return new Covariance(NAMES, response.multiply(response.transpose()).getData());
    }

    private static double logDensity(double[] x) {
        double[] normals = new double[x.length];
        double chi2 = 0;
        for (int i = 0; i < x.length; i++) {
            double rest = x[i] - MEAN[i];
            for (int j = 0; j < i; j++) {
                rest -= RESPONSE[i][j] * normals[j];
            }
            normals[i] = rest / RESPONSE[i][i];
            chi2 += normals[i] * normals[i];
        }
        return -chi2 / 2;
    }
}

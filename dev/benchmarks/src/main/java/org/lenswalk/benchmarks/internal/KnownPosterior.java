package org.lenswalk.benchmarks.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.lenswalk.model.ModelSpec;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.sampler.Analysis;
import org.lenswalk.spi.Prior;

/**
 * A posterior in a, b and c that can be drawn from directly. A theory turns the parameters into residuals, and the
 * likelihood takes those as unit normals.
 *
 * @param distortion what the theory's stand-in does to the residuals as it rebuilds them
 * @param draw       makes an exact sample, with no Markov chain
 */
record KnownPosterior(
        String name,
        List<Prior> priors,
        UnaryOperator<double[]> residuals,
        UnaryOperator<double[]> distortion,
        Function<RandomGenerator, double[]> draw) {
    static final List<String> NAMES = List.of("a", "b", "c");

    private static final Prior WIDE = Prior.uniform(-30, 30);

    /** a has the density exp(-(ln a / 0.4)^2 / 2), so ln a is normal about 0.4^2. No polynomial follows the log. */
    static final KnownPosterior SKEWED = new KnownPosterior(
            "skewed",
            List.of(Prior.uniform(0.01, 30), WIDE, WIDE),
            x -> new double[] {Math.log(x[0]) / 0.4, 2 * (x[1] - x[0]), x[2] + x[1]},
            UnaryOperator.identity(),
            random -> {
                double a = Math.exp(0.16 + 0.4 * random.nextGaussian());
                double b = a + random.nextGaussian() / 2;
                return new double[] {a, b, random.nextGaussian() - b};
            });

    static final KnownPosterior CURVED = new KnownPosterior(
            "curved",
            List.of(WIDE, WIDE, WIDE),
            x -> new double[] {x[0], 3 * x[1] - 2 * x[0] * x[0], 2 * (x[2] - Math.sin(x[0]))},
            UnaryOperator.identity(),
            random -> {
                double a = random.nextGaussian();
                return new double[] {a, (2 * a * a + random.nextGaussian()) / 3, Math.sin(a) + random.nextGaussian() / 2
                };
            });

    /** The peak lies outside the prior, as for the neutrino mass. */
    static final KnownPosterior CUT = new KnownPosterior(
            "cut by a prior",
            List.of(Prior.uniform(0, 30), WIDE, WIDE),
            x -> new double[] {x[0] + 0.5, 3 * (x[1] - Math.tanh(x[0])), x[2] - x[1]},
            UnaryOperator.identity(),
            random -> {
                double a;
                do {
                    a = random.nextGaussian() - 0.5;
                } while (a < 0);
                double b = Math.tanh(a) + random.nextGaussian() / 3;
                return new double[] {a, b, b + random.nextGaussian()};
            });

    /** The stand-in is zero where 3.6% of the mass lies, and no refit can mend that. */
    static final KnownPosterior HOLED = gaussian("stand-in zero in a tail", r -> {
        if (r[0] < -1.8) {
            throw new IllegalArgumentException("a negative spectrum");
        }
        return r;
    });

    /** The stand-in falls far too fast where a + b is large, which is along no parameter's axis. */
    static final KnownPosterior THIN = gaussian("stand-in thin in a tail", r -> {
        double beyond = Math.max(0, (r[0] + r[1]) / Math.sqrt(2) - 1.5);
        return new double[] {r[0] + 2 * beyond, r[1] + 2 * beyond, r[2]};
    });

    /**
     * As in BAO with supernovae in w0-wa, a ridge bends and narrows far beyond the bulk. The marginal of a is a unit normal
     * plus a constant for -7 < a < 0, which puts 2% of the mass below -3.
     */
    static final KnownPosterior RIDGE = new KnownPosterior(
            "thin ridge",
            List.of(Prior.uniform(-7, 7), WIDE, WIDE),
            x -> {
                double density = (Math.exp(-x[0] * x[0] / 2) + (x[0] < 0 ? 0.012 : 0)) / ridgeWidth(x[0]);
                return new double[] {
                    Math.sqrt(4 - 2 * Math.log(density)), (x[1] - ridge(x[0])) / ridgeWidth(x[0]), x[2] - x[1]
                };
            },
            UnaryOperator.identity(),
            random -> {
                boolean flat = random.nextDouble() < 0.084 / (0.084 + Math.sqrt(2 * Math.PI));
                double a = flat ? -7 * random.nextDouble() : random.nextGaussian();
                double b = ridge(a) + ridgeWidth(a) * random.nextGaussian();
                return new double[] {a, b, b + random.nextGaussian()};
            });

    static final List<KnownPosterior> ALL = List.of(SKEWED, CURVED, CUT, RIDGE, HOLED, THIN);

    private static double ridge(double a) {
        return 8 * Math.tanh((a + 1) / 5);
    }

    private static double ridgeWidth(double a) {
        return Math.exp(0.5 * Math.min(a, 0) - 1);
    }

    private static KnownPosterior gaussian(String name, UnaryOperator<double[]> distortion) {
        return new KnownPosterior(
                name, List.of(WIDE, WIDE, WIDE), x -> new double[] {x[0], x[1], x[2] - x[0]}, distortion, random -> {
                    double a = random.nextGaussian();
                    return new double[] {a, random.nextGaussian(), a + random.nextGaussian()};
                });
    }

    /** Returns the analysis, with a theory that declares this time for a call. */
    Analysis analysis(double costMs) {
        ResidualTheory theory = new ResidualTheory(NAMES, costMs, residuals, distortion);
        ParameterSpec[] parameters = new ParameterSpec[NAMES.size()];
        Arrays.setAll(parameters, i -> ParameterSpec.sampled(NAMES.get(i), priors.get(i)));
        return theory.analysis().with((ModelSpec spec) -> spec.withParameters(parameters));
    }
}

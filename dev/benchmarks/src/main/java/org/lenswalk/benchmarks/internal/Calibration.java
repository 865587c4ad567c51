package org.lenswalk.benchmarks.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.lenswalk.sampler.Analysis;
import org.lenswalk.sampler.Result;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.sampler.Samples;

/**
 * Runs posteriors with known answers over many seeds, and compares the errors of means, widths and 95% limits with
 * those that each run's own ESS implies. An rms of 1 is exactly as implied; the ESS is the least of several, so most
 * are a little below. Usage: {@code Calibration [SEEDS [PATTERN]]}, where the pattern chooses rows, as {@code "curved.*slow"} does.
 */
public final class Calibration {
    static final List<String> STATISTICS = List.of("mean", "width", "2.5% limit", "97.5% limit");

    private static final int EXACT_DRAWS = 1_000_000;
    private static final double TAIL = 0.025;

    /** A theory of 50 ms gets a surrogate. One of 0.3 ms is sampled directly, with learned moves. */
    static final double SLOW_MS = 50;

    static final double FAST_MS = 0.3;

    /**
     * What many seeds gave.
     *
     * @param errors by statistic, then by parameter, in units of the error that the ESS implies
     */
    record Outcome(SummaryStatistics[][] errors, SummaryStatistics calls, int converged) {
        /** Returns a statistic's rms error for its worst parameter. */
        double rms(int statistic) {
            return Arrays.stream(errors[statistic])
                    .mapToDouble(SummaryStatistics::getQuadraticMean)
                    .max()
                    .orElseThrow();
        }

        /** Returns the largest mean error of any statistic of any parameter. */
        double bias() {
            return Stream.of(errors)
                    .flatMap(Stream::of)
                    .mapToDouble(error -> Math.abs(error.getMean()))
                    .max()
                    .orElseThrow();
        }
    }

    /** The exact samples of one parameter, in rising order. */
    private record Marginal(double[] sorted, double mean, double sd, double kurtosis) {
        static Marginal of(double[] values) {
            Arrays.sort(values);
            double mean = StatUtils.mean(values);
            double sd = Math.sqrt(StatUtils.variance(values));
            double kurtosis = Arrays.stream(values)
                    .map(x -> Math.pow((x - mean) / sd, 4))
                    .average()
                    .orElseThrow();
            return new Marginal(values, mean, sd, kurtosis);
        }

        /** Returns the errors of the {@link #STATISTICS}, in units of those of as many independent samples. */
        double[] errors(Samples chains, String name) {
            Result.Estimate found = chains.estimate(name);
            double root = Math.sqrt(found.ess().orElseThrow());
            double tailError = Math.sqrt(TAIL * (1 - TAIL)) / root;
            return new double[] {
                (found.mean() - mean) / (sd / root),
                (found.sd() / sd - 1) / (Math.sqrt(kurtosis - 1) / 2 / root),
                (massBelow(quantile(chains, name, TAIL)) - TAIL) / tailError,
                (massBelow(quantile(chains, name, 1 - TAIL)) - (1 - TAIL)) / tailError
            };
        }

        private double massBelow(double value) {
            return Math.abs(Arrays.binarySearch(sorted, value) + 1.0) / sorted.length;
        }
    }

    private Calibration() {}

    public static void main(String[] arguments) {
        int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        System.out.println("| Posterior | Theory | Converged | Calls, mean | Calls, most | "
                + String.join(" | ", STATISTICS) + " | Largest bias |\n" + "|---".repeat(10) + "|");
        for (KnownPosterior posterior : KnownPosterior.ALL) {
            boolean sound = posterior != KnownPosterior.HOLED && posterior != KnownPosterior.THIN;
            for (double costMs : sound ? List.of(SLOW_MS, FAST_MS) : List.of(SLOW_MS)) {
                String name = posterior.name() + (costMs == SLOW_MS ? " | slow" : " | fast");
                if (arguments.length < 2
                        || Pattern.compile(arguments[1]).matcher(name).find()) {
                    print(name, seeds, run(posterior, costMs, seeds));
                }
            }
        }
    }

    static Outcome run(KnownPosterior posterior, double costMs, int seeds) {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> exact = Stream.generate(() -> posterior.draw().apply(random))
                .limit(Math.min(EXACT_DRAWS, 20_000L * seeds))
                .toList();
        List<Marginal> truths = IntStream.range(0, KnownPosterior.NAMES.size())
                .mapToObj(i -> Marginal.of(exact.stream().mapToDouble(x -> x[i]).toArray()))
                .toList();
        SummaryStatistics[][] errors = new SummaryStatistics[STATISTICS.size()][truths.size()];
        Stream.of(errors).forEach(row -> Arrays.setAll(row, i -> new SummaryStatistics()));
        SummaryStatistics calls = new SummaryStatistics();
        Analysis analysis = posterior.analysis(costMs).set(SamplerSettings.MAX_SAMPLES, 50_000.0);
        int converged = 0;
        for (long seed = 1; seed <= seeds; seed++) {
            Samples chains = analysis.set(SamplerSettings.SEED, seed).run();
            calls.addValue((double) chains.result().progress().slowEvaluations());
            if (chains.result().converged()) {
                converged++;
                for (int i = 0; i < truths.size(); i++) {
                    double[] found = truths.get(i).errors(chains, KnownPosterior.NAMES.get(i));
                    for (int s = 0; s < found.length; s++) {
                        errors[s][i].addValue(found[s]);
                    }
                }
            }
        }
        return new Outcome(errors, calls, converged);
    }

    private static double quantile(Samples chains, String name, double fraction) {
        double[] values = chains.values(name);
        double[] weights = chains.weights();
        double left = fraction * Arrays.stream(weights).sum();
        List<Integer> rising = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> values[row]))
                .toList();
        for (int row : rising) {
            left -= weights[row];
            if (left <= 0) {
                return values[row];
            }
        }
        throw new IllegalArgumentException("The fraction must be below 1, got " + fraction);
    }

    private static void print(String name, int seeds, Outcome outcome) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d of %d | %.0f | %.0f | %.2f | %.2f | %.2f | %.2f | %.2f |%n",
                name,
                outcome.converged(),
                seeds,
                outcome.calls().getMean(),
                outcome.calls().getMax(),
                outcome.rms(0),
                outcome.rms(1),
                outcome.rms(2),
                outcome.rms(3),
                outcome.bias());
    }
}

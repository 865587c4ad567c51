package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lenswalk.mcmc.internal.Periods;
import org.lenswalk.surrogate.internal.CheapModels.Replacement;
import org.lenswalk.surrogate.internal.CheapModels.Sample;

/** Weighted samples of the true model, and the fits to them. */
public final class TrainingSet {
    /** A quadratic in 43 parameters has 990 terms. A degree that needs more is not used. */
    static final int MAX_TERMS = 1000;

    private static final int MAX_COEFFICIENTS = 4_000_000;

    /** A Gaussian process takes the latest slow calls, up to this many. */
    private static final int MAX_CENTRES = 1200;

    private final CheapModels plan;
    private final Periods periods;
    private final List<Call> calls = new ArrayList<>();

    /** The first sample is at the point of a slow call, and the others mostly reuse that call. */
    private record Call(List<Sample> samples, double weight) {}

    public TrainingSet(CheapModels plan, Periods periods) {
        this.plan = plan;
        this.periods = periods;
    }

    /** Adds the samples of one slow call. The very first is the origin of the powers. */
    public void add(List<Sample> samples, double weight) {
        if (!samples.isEmpty()) {
            calls.add(new Call(samples, weight));
        }
    }

    /** Returns the sample at the point of each slow call. */
    List<Sample> firstSamples() {
        return calls.stream().map(call -> call.samples().get(0)).toList();
    }

    /** Returns the slow calls that fix polynomials of this degree, with some to spare. */
    int callsNeeded(int degree) {
        double needed = 1;
        for (int r = 0; r < plan.replacements().size(); r++) {
            int[] variables = plan.replacements().get(r).variables();
            int slowVariables =
                    (int) Arrays.stream(variables).filter(i -> !plan.isFast(i)).count();
            int own = degree(r, degree);
            needed = Math.max(needed, 1.5 * Polynomial.terms(slowVariables, own));
            needed = Math.max(needed, 1.5 * Polynomial.terms(variables.length, own) / (1 + plan.variations()));
        }
        return (int) Math.ceil(needed);
    }

    /**
     * Fits plain polynomials.
     *
     * @param covariance by coordinate, of the region that the samples fill
     */
    public List<Polynomial> polynomials(double[][] covariance, int degree) {
        return IntStream.range(0, plan.replacements().size())
                .mapToObj(r -> polynomial(r, covariance, degree))
                .toList();
    }

    /**
     * Fits a plane and a Gaussian process to one replacement. An ln L stays a polynomial, since it must fall away from
     * the peak in every direction.
     */
    Polynomial corrected(int replacement, double[][] covariance, int degree) {
        Replacement own = plan.replacements().get(replacement);
        if (own.piece().isLogLikelihood() || own.variables().length == 0) {
            return polynomial(replacement, covariance, degree);
        }
        List<Call> latest = calls.subList(Math.max(0, calls.size() - MAX_CENTRES), calls.size());
        List<Sample> samples = firstSamples().subList(calls.size() - latest.size(), calls.size());
        return Polynomial.corrected(
                own.variables(),
                periods,
                points(samples),
                numbers(samples, replacement),
                latest.stream().mapToDouble(Call::weight).toArray());
    }

    private Polynomial polynomial(int replacement, double[][] covariance, int degree) {
        List<Sample> samples =
                calls.stream().flatMap(call -> call.samples().stream()).toList();
        double[] weights = calls.stream()
                .flatMapToDouble(call -> call.samples().stream().mapToDouble(sample -> call.weight()))
                .toArray();
        int[] variables = plan.replacements().get(replacement).variables();
        return Polynomial.fit(
                Polynomial.Frame.of(variables, samples.get(0).point(), covariance, periods),
                degree(replacement, degree),
                points(samples),
                numbers(samples, replacement),
                weights);
    }

    private int degree(int replacement, int wanted) {
        Replacement own = plan.replacements().get(replacement);
        int least = own.piece().isLogLikelihood() ? 2 : 1;
        int numbers = calls.get(0).samples().get(0).numbers().get(replacement).length;
        int most = Math.min(MAX_TERMS, MAX_COEFFICIENTS / Math.max(1, numbers));
        int degree = Math.max(least, wanted);
        while (degree > least && Polynomial.terms(own.variables().length, degree) > most) {
            degree--;
        }
        return degree;
    }

    private static List<double[]> points(List<Sample> samples) {
        return samples.stream().map(Sample::point).toList();
    }

    private static List<double[]> numbers(List<Sample> samples, int replacement) {
        return samples.stream().map(sample -> sample.numbers().get(replacement)).toList();
    }
}

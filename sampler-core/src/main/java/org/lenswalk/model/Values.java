package org.lenswalk.model;

import java.util.List;

/**
 * The numbers that a chain keeps of one point.
 *
 * @param sampled   in the order of {@link Model#sampled}
 * @param derived   in the order of {@link Model#derived}
 * @param logPriors in the order of {@link Model#priorNames}
 * @param chi2      -2 ln L, in the order of {@link Model#likelihoods}
 */
public record Values(List<Double> sampled, List<Double> derived, List<Double> logPriors, List<Double> chi2) {
    public Values {
        sampled = List.copyOf(sampled);
        derived = List.copyOf(derived);
        logPriors = List.copyOf(logPriors);
        chi2 = List.copyOf(chi2);
    }

    /** Returns the log of the whole prior. */
    public double logPrior() {
        return sum(logPriors);
    }

    /** Returns -2 ln L of all the data. */
    public double totalChi2() {
        return sum(chi2);
    }

    /** Returns the log of the prior times the likelihood. */
    public double logPosterior() {
        return logPrior() - totalChi2() / 2;
    }

    private static double sum(List<Double> terms) {
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }
}

package org.lenswalk.surrogate.internal;

import java.util.List;
import java.util.Map;
import org.lenswalk.transport.internal.PilotChains;

/**
 * A cheap posterior that has been fitted, explored and checked, as plain data.
 *
 * @param replaced what the polynomials stand for; see {@link CheapModels#replaced}
 * @param shortcuts polynomials for the ln L of some likelihoods, by name
 */
public record Surrogate(
        List<String> replaced,
        List<Polynomial> fit,
        Map<String, Polynomial> shortcuts,
        SubChain subChain,
        StandInCheck check) {
    /** Below this acceptance, a slow call buys no more than it does from the plain kernel. */
    public static final double LEAST_ACCEPTANCE = 0.15;

    /** Returns the number of steps in which one is plain. */
    public int plainPeriod() {
        if (check.acceptance() <= 0.8 || check.hasHole()) {
            return 5;
        }
        // With many parameters, half of the other steps make no slow call.
        return subChain.moves().map().centre().length > PilotChains.MANY_DIMENSIONS ? 40 : 20;
    }

    /** Says what kind of fit this is. */
    public String describe() {
        return fit.stream().anyMatch(polynomial -> polynomial.correction().isPresent())
                ? "with a Gaussian process"
                : "of degree " + fit.stream().mapToInt(Polynomial::degree).max().orElse(0);
    }
}

package org.lenswalk.sampler;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A finished run.
 *
 * @param outcome    why it ended
 * @param progress   its last state: R-1, ESS, calls, failures and the proposal's covariance
 * @param parameters the sampled, then the derived parameters; empty if the run ended in warm-up
 * @param covariance of the sampled parameters, fit to start another run: the chains' own if they are long enough,
 *                   else the proposal's
 */
public record Result(Outcome outcome, Progress progress, List<Estimate> parameters, Covariance covariance) {
    public Result {
        parameters = List.copyOf(parameters);
    }

    /** Tells whether all stopping rules were met. */
    public boolean converged() {
        return outcome == Outcome.CONVERGED;
    }

    /** Why a run ended. */
    public enum Outcome {
        /** R-1 and the effective sample size met their targets. */
        CONVERGED,
        /** The chains reached {@code max_samples} first. */
        MAX_SAMPLES,
        /** The listener asked to stop, or the calling thread was interrupted. */
        STOPPED
    }

    /**
     * One parameter over all rows of all chains.
     *
     * @param sd  the standard deviation, with the total weight as divisor
     * @param ess the effective sample size; empty if the parameter is constant or the chains are too short
     */
    public record Estimate(String name, double mean, double sd, OptionalDouble ess) {}
}

package org.lenswalk.sampler.internal;

import java.util.List;
import org.lenswalk.model.internal.Polynomial;

/**
 * All that a {@link SurrogateKernel} needs besides the model, as plain data. It never changes once the chains have begun.
 *
 * @param plainPeriod one step in this many is a plain one
 */
record Surrogate(List<Polynomial> fit, SubChain subChain, int plainPeriod) {
    /** Below this acceptance, a slow call buys no more than it does from the plain kernel. */
    static final double LEAST_ACCEPTANCE = 0.15;
}

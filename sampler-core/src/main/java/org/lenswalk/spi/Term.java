package org.lenswalk.spi;

import java.util.function.ToDoubleFunction;

/** A loaded {@link Likelihood}: a pure function of its inputs, which several chains call at once. */
public interface Term {
    /** Returns what this term reads. */
    Signature signature();

    /**
     * Returns ln L, which is -chi2/2. Negative infinity means that the data exclude the point; NaN is a failure.
     *
     * @throws PointRejectedException if there is no result at these parameters
     */
    double logLikelihood(Inputs inputs);

    /** Returns a term that evaluates {@code logLikelihood}. */
    static Term of(Signature signature, ToDoubleFunction<Inputs> logLikelihood) {
        return new Term() {
            @Override
            public Signature signature() {
                return signature;
            }

            @Override
            public double logLikelihood(Inputs inputs) {
                return logLikelihood.applyAsDouble(inputs);
            }
        };
    }
}

package org.lenswalk.spi;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** A loaded {@link Likelihood}: a pure function of its inputs, which several chains call at once. */
public interface Term {
    /** Returns what this term reads and derives. */
    Signature signature();

    /**
     * Returns ln L, which is -chi2/2. Negative infinity means that the data exclude the point; NaN is a failure.
     *
     * @throws PointRejectedException if there is no result at these parameters
     */
    double logLikelihood(Inputs inputs);

    /** As {@link #logLikelihood(Inputs)}, and fills in the signature's derived values. A run calls this one. */
    default double logLikelihood(Inputs inputs, Outputs outputs) {
        return logLikelihood(inputs);
    }

    /** Returns a term that also fills in the derived values of its signature. */
    static Term deriving(Signature signature, ToDoubleBiFunction<Inputs, Outputs> logLikelihood) {
        return new Term() {
            @Override
            public Signature signature() {
                return signature;
            }

            @Override
            public double logLikelihood(Inputs inputs) {
                return logLikelihood(inputs, new Outputs() {
                    @Override
                    public <T> void put(Product<T> product, T value) {}

                    @Override
                    public void derive(Parameter parameter, double value) {}
                });
            }

            @Override
            public double logLikelihood(Inputs inputs, Outputs outputs) {
                return logLikelihood.applyAsDouble(inputs, outputs);
            }
        };
    }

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

package org.lenswalk.model.internal;

import java.util.function.ToDoubleBiFunction;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Outputs;
import org.lenswalk.spi.Term;

/** The body of a likelihood's node, through which an evaluation can reach the term again. */
record TermBody(Term term) implements ToDoubleBiFunction<Inputs, Outputs> {
    @Override
    public double applyAsDouble(Inputs inputs, Outputs outputs) {
        return term.logLikelihood(inputs, outputs);
    }
}

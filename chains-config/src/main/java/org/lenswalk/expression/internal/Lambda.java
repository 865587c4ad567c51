package org.lenswalk.expression.internal;

import java.util.function.ToDoubleFunction;
import org.lenswalk.model.Formula;
import org.lenswalk.spi.InputException;

/**
 * One of Cobaya's {@code "lambda x: ..."} strings, compiled to arithmetic on doubles. Names are looked up in fixed
 * tables of numerical functions, so a text can reach nothing else, and it has no loops, so every call ends.
 */
public final class Lambda implements ToDoubleFunction<double[]> {
    private final String text;
    private final Tape tape;
    private final int result;

    Lambda(String text, Tape tape, int result) {
        this.text = text;
        this.tape = tape;
        this.result = result;
    }

    /**
     * Returns the formula that a text states. Its function is a {@code Lambda}.
     *
     * @throws InputException with the cause, its place in the text and the cure
     */
    public static Formula parse(String text) {
        return new Parser(text).lambda();
    }

    /** Returns the text as it was written. */
    public String text() {
        return text;
    }

    @Override
    public double applyAsDouble(double[] arguments) {
        return tape.run(arguments)[result];
    }
}

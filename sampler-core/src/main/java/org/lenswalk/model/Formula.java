package org.lenswalk.model;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A pure function of parameters, which several chains call at once.
 *
 * @param arguments the parameters' names
 * @param function  takes their values in that order
 */
public record Formula(List<String> arguments, ToDoubleFunction<double[]> function) {
    public Formula {
        arguments = List.copyOf(arguments);
    }

    /** Returns a function of the named parameters. */
    public static Formula of(ToDoubleFunction<double[]> function, String... arguments) {
        return new Formula(List.of(arguments), function);
    }
}

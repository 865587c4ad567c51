package org.lenswalk.spi;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a component reads and gives. The cache and the speed blocks follow from these.
 *
 * @param parameters the values it reads; one that another component derives makes it depend on that component
 * @param needs      the products it reads
 * @param products   the products it gives
 * @param derived    the values it derives
 * @param costMs     the nominal time of a call; a constant, so that a seed fixes a run on any machine
 */
public record Signature(
        List<Parameter> parameters,
        List<Need> needs,
        List<Product<?>> products,
        List<Parameter> derived,
        double costMs) {
    public Signature {
        parameters = List.copyOf(parameters);
        needs = List.copyOf(needs);
        products = List.copyOf(products);
        derived = List.copyOf(derived);
        if (!(costMs > 0 && Double.isFinite(costMs))) {
            throw new IllegalArgumentException("The nominal cost must be positive, got %s ms".formatted(costMs));
        }
    }

    /** Starts a signature that reads and gives nothing. */
    public static Signature costingMs(double costMs) {
        return new Signature(List.of(), List.of(), List.of(), List.of(), costMs);
    }

    /** Returns a copy that also reads these parameters. */
    public Signature reading(Parameter... more) {
        return new Signature(join(parameters, more), needs, products, derived, costMs);
    }

    /** Returns a copy that also needs these products. */
    public Signature needing(Need... more) {
        return new Signature(parameters, join(needs, more), products, derived, costMs);
    }

    /** Returns a copy that also gives these products. */
    public Signature giving(Product<?>... more) {
        return new Signature(parameters, needs, join(products, more), derived, costMs);
    }

    /** Returns a copy that also derives these values. */
    public Signature deriving(Parameter... more) {
        return new Signature(parameters, needs, products, join(derived, more), costMs);
    }

    private static <T> List<T> join(List<T> first, T[] second) {
        return Stream.concat(first.stream(), Stream.of(second)).toList();
    }
}

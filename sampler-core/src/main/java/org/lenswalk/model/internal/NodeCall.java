package org.lenswalk.model.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lenswalk.spi.Inputs;
import org.lenswalk.spi.Outputs;
import org.lenswalk.spi.Parameter;
import org.lenswalk.spi.Product;

/** One node's view of the slots. It holds the node to its signature, since the cache relies on that. */
public final class NodeCall implements Inputs, Outputs {
    private final GraphNode node;
    private final double[] numbers;
    private final @Nullable Object[] products;
    private final BitSet written = new BitSet();

    public NodeCall(GraphNode node, double[] numbers, @Nullable Object[] products) {
        this.node = node;
        this.numbers = numbers;
        this.products = products;
    }

    /** Runs the node and stores its result. */
    double run() {
        double result = node.body().applyAsDouble(this, this);
        // A likelihood that excludes the point need derive nothing.
        if (Double.isFinite(result)) {
            node.derives().forEach(this::requireWritten);
        }
        node.gives().forEach((product, slot) -> requireWritten(product.name(), slot));
        numbers[node.result()] = result;
        return result;
    }

    public double[] values(List<String> names) {
        double[] values = new double[names.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = numbers[slot(node.reads(), names.get(i), names.get(i))];
        }
        return values;
    }

    @Override
    public double value(Parameter parameter) {
        return numbers[slot(node.reads(), parameter.name(), parameter.name())];
    }

    @Override
    public <T> T get(Product<T> product) {
        return product.type().cast(Objects.requireNonNull(products[slot(node.needs(), product, product.name())]));
    }

    @Override
    public <T> void put(Product<T> product, T value) {
        int slot = slot(node.gives(), product, product.name());
        products[slot] = Objects.requireNonNull(value, product.name());
        written.set(slot);
    }

    @Override
    public void derive(Parameter parameter, double value) {
        int slot = slot(node.derives(), parameter.name(), parameter.name());
        numbers[slot] = value;
        written.set(slot);
    }

    private void requireWritten(String name, int slot) {
        if (!written.get(slot)) {
            throw new IllegalStateException("it did not give '%s', which its signature promises".formatted(name));
        }
    }

    private static <K> int slot(Map<K, Integer> declared, K key, String name) {
        Integer slot = declared.get(key);
        if (slot == null) {
            throw new IllegalStateException(
                    "it used '%s' in a way that its signature does not declare".formatted(name));
        }
        return slot;
    }
}

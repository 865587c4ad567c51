package org.lenswalk.expression.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.lenswalk.spi.InputException;

/**
 * A straight list of steps, each of which fills one cell from earlier ones. Running it needs no recursion, and a shared
 * value is computed once. Steps on constants are taken while parsing.
 */
final class Tape {
    static final int MAX_CELLS = 50_000;

    private record Step(int target, ToDoubleFunction<double[]> function, List<Integer> operands) {}

    private final List<Double> initial = new ArrayList<>();
    private final BitSet varying = new BitSet();
    private final List<Integer> arguments = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();

    int constant(double value) {
        if (initial.size() >= MAX_CELLS) {
            throw new InputException(
                    "This takes more than the limit of %s operations. Split it up.".formatted(MAX_CELLS));
        }
        initial.add(value);
        return initial.size() - 1;
    }

    /** Returns the cell of the next argument. */
    int argument() {
        int cell = varyingCell();
        arguments.add(cell);
        return cell;
    }

    int step(ToDoubleFunction<double[]> function, List<Integer> operands) {
        if (operands.stream().noneMatch(varying::get)) {
            return constant(function.applyAsDouble(
                    operands.stream().mapToDouble(initial::get).toArray()));
        }
        int cell = varyingCell();
        steps.add(new Step(cell, function, List.copyOf(operands)));
        return cell;
    }

    /** Returns a cell's value, unless it depends on an argument. */
    OptionalDouble known(int cell) {
        return varying.get(cell) ? OptionalDouble.empty() : OptionalDouble.of(initial.get(cell));
    }

    /** Returns every cell's value. Several threads may call this at once. */
    double[] run(double[] values) {
        double[] cells = new double[initial.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = initial.get(i);
        }
        for (int i = 0; i < arguments.size(); i++) {
            cells[arguments.get(i)] = values[i];
        }
        for (Step step : steps) {
            double[] operands = new double[step.operands().size()];
            for (int i = 0; i < operands.length; i++) {
                operands[i] = cells[step.operands().get(i)];
            }
            cells[step.target()] = step.function().applyAsDouble(operands);
        }
        return cells;
    }

    private int varyingCell() {
        int cell = constant(Double.NaN);
        varying.set(cell);
        return cell;
    }
}

package org.lenswalk.chains.internal;

import java.util.ArrayList;
import java.util.List;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.sampler.Listener;
import org.lenswalk.sampler.Row;

/** Counts samples outside a derived parameter's {@code min} and {@code max}, which look like a prior but are none. */
public final class RangeWatch implements Listener {
    private final List<ParameterSpec> derived;
    private final long[] weightOutside;
    private long weight;

    /** Watches this model's derived parameters. */
    public RangeWatch(Model model) {
        derived = model.derived();
        weightOutside = new long[derived.size()];
    }

    @Override
    public void rows(int chain, List<Row> rows) {
        for (Row row : rows) {
            weight += row.weight();
            for (int i = 0; i < derived.size(); i++) {
                double value = row.values().derived().get(i);
                if (derived.get(i).role() instanceof ParameterSpec.Derived range
                        && (value < range.min() || value > range.max())) {
                    weightOutside[i] += row.weight();
                }
            }
        }
    }

    /** Returns a message for each parameter that has left its range so far. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < derived.size(); i++) {
            if (weightOutside[i] > 0) {
                warnings.add(("%s%% of the samples of '%s' lie outside its min and max. On a derived parameter those"
                                + " are no prior: they only set its range in plots. Widen or remove them.")
                        .formatted(
                                Digits.of(100.0 * weightOutside[i] / weight, 3),
                                derived.get(i).name()));
            }
        }
        return warnings;
    }
}

package org.lenswalk.diagnostics.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lenswalk.diagnostics.internal.Estimate.Mixing;

/**
 * Diagnostics held against targets.
 *
 * @param obstacle why the chains cannot be judged, in which case there are no checks
 */
public record Verdict(Optional<String> obstacle, List<Check> checks) {
    /** The checks' names in JSON. */
    public static final List<String> KEYS =
            List.of("rminus1", "rminus1_limits", "rhat_max", "ess_bulk_min", "ess_tail_min");

    /** What converged chains must reach, in every sampled and derived parameter. */
    public record Targets(double rMinus1, double rMinus1Limits, double rHat, double ess) {
        /** Cobaya's defaults for both R-1. The others catch drift and poor tails, which those miss. */
        public static final Targets DEFAULT = new Targets(0.01, 0.2, 1.05, 200);
    }

    /**
     * One statistic at its worst.
     *
     * @param key       its name in JSON
     * @param parameter where it is worst; empty if it covers them all
     * @param isFloor   whether it must reach the target, rather than stay below
     */
    public record Check(String key, String title, double value, String parameter, double target, boolean isFloor) {
        public boolean passes() {
            return isFloor ? value >= target : value < target;
        }
    }

    public static Verdict of(Diagnostics found, Targets targets) {
        if (found.obstacle().isPresent()) {
            return new Verdict(found.obstacle(), List.of());
        }
        return new Verdict(
                Optional.empty(),
                List.of(
                        new Check(KEYS.get(0), "R-1 of the means", found.rMinus1(), "", targets.rMinus1, false),
                        worst(
                                found,
                                KEYS.get(1),
                                "R-1 of the 95% limits",
                                Mixing::rMinus1Limits,
                                targets.rMinus1Limits,
                                false),
                        worst(found, KEYS.get(2), "R-hat", Mixing::rHat, targets.rHat, false),
                        worst(found, KEYS.get(3), "Bulk ESS", Mixing::essBulk, targets.ess, true),
                        worst(found, KEYS.get(4), "Tail ESS", Mixing::essTail, targets.ess, true)));
    }

    private static Check worst(
            Diagnostics found,
            String key,
            String title,
            ToDoubleFunction<Mixing> statistic,
            double target,
            boolean isFloor) {
        Estimate worst = found.largest(mixing -> (isFloor ? -1 : 1) * statistic.applyAsDouble(mixing))
                .orElseThrow();
        double value = statistic.applyAsDouble(worst.mixing().orElseThrow());
        return new Check(key, title, value, worst.column().name(), target, isFloor);
    }

    public boolean converged() {
        return obstacle.isEmpty() && checks.stream().allMatch(Check::passes);
    }

    /** Returns "converged", "not converged", or "cannot judge" and the reason. */
    public String phrase() {
        return obstacle.map(reason -> "cannot judge: " + reason).orElse(converged() ? "converged" : "not converged");
    }
}

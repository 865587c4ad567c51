package org.lenswalk.sampler.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.model.Evaluation;

/** One chain's random stream and bookkeeping for one round. Only that chain's thread touches it. */
final class Walk {
    private final UniformRandomProvider random;
    private final String slowComponent;
    private final long[] proposed;
    private final long[] accepted;
    private final List<Ledger.Cause> causes = new ArrayList<>();
    private long slowEvaluations;
    private long declined;

    Walk(UniformRandomProvider random, Schedule schedule) {
        this.random = random;
        this.slowComponent = schedule.slowComponent();
        this.proposed = new long[schedule.dimension()];
        this.accepted = new long[schedule.dimension()];
    }

    UniformRandomProvider random() {
        return random;
    }

    /** Books an evaluation and returns it. Every evaluation of a run passes through here. */
    Evaluation booked(Evaluation evaluation) {
        if (evaluation.ran(slowComponent)) {
            slowEvaluations++;
        }
        evaluation.rejection().ifPresent(rejection -> Ledger.add(causes, new Ledger.Cause(rejection, 1)));
        return evaluation;
    }

    /** Returns true with probability min(1, exp(logRatio)). */
    boolean passes(double logRatio) {
        return logRatio >= 0 || random.nextDouble() < StrictMath.exp(logRatio);
    }

    /** As {@link #passes}, and books the move along a direction. */
    boolean accepts(int direction, double logRatio) {
        proposed[direction]++;
        boolean passed = passes(logRatio);
        if (passed) {
            accepted[direction]++;
        } else if (logRatio > Double.NEGATIVE_INFINITY) {
            declined++;
        }
        return passed;
    }

    Tally tally() {
        return new Tally(proposed.clone(), accepted.clone());
    }

    Ledger ledger() {
        return new Ledger(slowEvaluations, declined, List.copyOf(causes));
    }
}

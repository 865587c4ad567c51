package org.lenswalk.sampler.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.model.Evaluation;

/** One chain's random stream and bookkeeping for one round. Only that chain's thread touches it. */
final class Walk {
    private final UniformRandomProvider random;
    private final Schedule schedule;
    private final long[] proposed;
    private final long[] accepted;
    private final List<Ledger.Cause> causes = new ArrayList<>();
    private long slowEvaluations;
    private long declined;
    private long jumps;
    private long landed;

    Walk(UniformRandomProvider random, Schedule schedule) {
        this.random = random;
        this.schedule = schedule;
        this.proposed = new long[schedule.dimension()];
        this.accepted = new long[schedule.dimension()];
    }

    UniformRandomProvider random() {
        return random;
    }

    /** Returns a walk on the same stream, for moves on a cheap posterior, which the run does not count. */
    Walk aside() {
        return new Walk(random, schedule);
    }

    /** Books an evaluation and returns it. Every true evaluation of a chain passes through here. */
    Evaluation booked(Evaluation evaluation) {
        if (evaluation.ran(schedule.slowComponent())) {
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
        boolean passed = judged(logRatio);
        accepted[direction] += passed ? 1 : 0;
        return passed;
    }

    /** As {@link #passes}, and books a move of all parameters at once. */
    boolean lands(double logRatio) {
        jumps++;
        boolean passed = judged(logRatio);
        landed += passed ? 1 : 0;
        return passed;
    }

    private boolean judged(double logRatio) {
        boolean passed = passes(logRatio);
        if (!passed && logRatio > Double.NEGATIVE_INFINITY) {
            declined++;
        }
        return passed;
    }

    Tally tally() {
        return new Tally(proposed.clone(), accepted.clone(), jumps, landed);
    }

    Ledger ledger() {
        return new Ledger(slowEvaluations, declined, List.copyOf(causes));
    }
}

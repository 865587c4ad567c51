package org.lenswalk.sampler.internal;

import java.util.List;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.sampler.internal.ChainState.Summary;

/**
 * What all chains share between rounds, as plain data. With each {@link ChainState}, it is the whole of a run. The next
 * one follows from the chains' summaries alone.
 *
 * @param warmUp    holds the proposal, and stays as it is once warm-up is over
 * @param stepsDone steps a chain, warm-up included
 */
record RunState(WarmUp warmUp, boolean warmingUp, long stepsDone) {
    static RunState begin(Guess guess) {
        return new RunState(WarmUp.begin(guess), true, 0);
    }

    long warmUpSteps() {
        return warmingUp ? stepsDone : warmUp.steps();
    }

    long writtenSteps() {
        return stepsDone - warmUpSteps();
    }

    Chain.Round nextRound(Schedule schedule, SamplerSettings settings) {
        double left = warmingUp
                ? (double) (warmUp.stretchEnd(schedule, settings) - stepsDone)
                : settings.get(SamplerSettings.MAX_SAMPLES) - writtenSteps();
        return new Chain.Round(
                new FastSlowKernel(schedule, warmUp.proposal(), warmingUp ? FastSlowKernel.WARM_UP_LONE_SHARE : 0),
                schedule,
                stepsDone,
                (int) Math.min(left, schedule.roundSteps()),
                !warmingUp,
                stepsDone == warmUp.steps());
    }

    RunState after(Chain.Round round, List<Summary> chains, SamplerSettings settings) {
        long done = stepsDone + round.steps();
        if (!warmingUp || done < warmUp.stretchEnd(round.schedule(), settings)) {
            return new RunState(warmUp, warmingUp, done);
        }
        WarmUp next = warmUp.after(chains, settings.get(SamplerSettings.LEARN_PROPOSAL));
        return new RunState(next, !next.isOver(round.schedule(), settings), done);
    }
}

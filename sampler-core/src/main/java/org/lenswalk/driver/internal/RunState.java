package org.lenswalk.driver.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lenswalk.mcmc.internal.AlternatingKernel;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.Chain;
import org.lenswalk.mcmc.internal.ChainState.Summary;
import org.lenswalk.mcmc.internal.FastSlowKernel;
import org.lenswalk.mcmc.internal.InitialProposal;
import org.lenswalk.mcmc.internal.Kernel;
import org.lenswalk.mcmc.internal.WarmUp;
import org.lenswalk.model.Model;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.surrogate.internal.CheapModels;
import org.lenswalk.surrogate.internal.Surrogate;
import org.lenswalk.surrogate.internal.SurrogateKernel;
import org.lenswalk.transport.internal.MappedKernel;
import org.lenswalk.transport.internal.MappedMoves;

/**
 * What all chains share between rounds, as plain data. With each {@code ChainState}, it is the whole of a run.
 *
 * @param warmUp    holds the proposal of plain steps, and stays as it is once warm-up is over
 * @param surrogate proposes the moves or, in a quick run, is what the chains sample
 * @param moves     learned for the true posterior, in a run with no surrogate
 * @param stepsDone steps per chain, warm-up included
 */
public record RunState(
        WarmUp warmUp,
        Optional<Surrogate> surrogate,
        Optional<QuickMode> quick,
        Optional<MappedMoves> moves,
        Tuning tuning,
        boolean warmingUp,
        long stepsDone) {
    /** A learned move forgets much of the point before, so a few are a whole warm-up. */
    private static final int TRIAL_LANDINGS = 6;

    private static final int TRIAL_ROUND_STEPS = 5;

    /** Among learned moves on the true posterior, one step in this many is a plain one. */
    private static final int PLAIN_PERIOD = 10;

    /** Returns the state of a run that starts with plain steps. */
    public static RunState begin(InitialProposal guess) {
        return begin(guess, Optional.empty(), Optional.empty());
    }

    static RunState begin(InitialProposal guess, Optional<Surrogate> surrogate, Optional<QuickMode> quick) {
        return new RunState(WarmUp.begin(guess), surrogate, quick, Optional.empty(), Tuning.NONE, true, 0);
    }

    /** Plans the cheap copies of a run's model. */
    static CheapModels cheapModels(Model model, SamplerSettings settings) {
        return new CheapModels(model, settings.get(SamplerSettings.QUICK));
    }

    public long warmUpSteps() {
        return warmingUp ? stepsDone : warmUp.steps();
    }

    public long writtenSteps() {
        return stepsDone - warmUpSteps();
    }

    /** Returns the surrogate's cheap posterior, without its heavy tails. */
    public Optional<Model> cheapModel(Model model, SamplerSettings settings) {
        return surrogate.map(s -> cheapModels(model, settings).model(s.fit(), s.shortcuts()));
    }

    /** Returns the model whose posterior the chains sample. */
    public Model sampledModel(Model model, SamplerSettings settings) {
        return quick.flatMap(mode -> cheapModel(model, settings)).orElse(model);
    }

    /** Returns the measured error of a quick run. It is empty if the chains are exact. */
    public OptionalDouble maxShiftSigma() {
        return quick.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(surrogate.orElseThrow().check().maxShiftSigma());
    }

    /** Returns the effective sample size that ends the run. */
    double essTarget(SamplerSettings settings) {
        return Math.max(
                settings.get(SamplerSettings.ESS_STOP),
                quick.map(QuickMode::ess).orElse(0.0));
    }

    /** Returns the fraction of steps that are plain ones. */
    double plainShare() {
        return quick.isPresent() ? 0 : 1.0 / plainPeriod();
    }

    int roundSteps(BlockSchedule schedule) {
        return quick.map(QuickMode::roundSteps).orElseGet(schedule::roundSteps);
    }

    public RunState with(Optional<Surrogate> other) {
        return new RunState(warmUp, other, quick, moves, tuning, warmingUp, stepsDone);
    }

    RunState with(Tuning other) {
        return new RunState(warmUp, surrogate, quick, moves, other, warmingUp, stepsDone);
    }

    /** Returns the state that tries learned moves or, if there are none, goes on as if none had been sought. */
    RunState withMoves(Optional<MappedMoves> learned, BlockSchedule schedule, SamplerSettings settings) {
        boolean warming = learned.isPresent() || !warmUp.isOver(schedule, settings);
        return new RunState(warmUp, surrogate, quick, learned, tuning, warming, stepsDone);
    }

    RunState withRefitted(MappedMoves refitted) {
        return new RunState(warmUp, surrogate, quick, Optional.of(refitted), tuning.refitted(), warmingUp, stepsDone);
    }

    /** Returns the state that goes on with plain steps alone. A warm-up starts afresh, from its present proposal. */
    RunState plain() {
        WarmUp again = warmingUp ? warmUpEnded(false, stepsDone) : warmUp;
        return new RunState(again, Optional.empty(), quick, Optional.empty(), tuning, warmingUp, stepsDone);
    }

    public Chain.Round nextRound(Model model, BlockSchedule schedule, SamplerSettings settings) {
        // Rounds end at fixed steps, so a run that goes on past its old limit is judged where an unbroken one is.
        long roundEnd = (writtenSteps() / roundSteps(schedule) + 1) * roundSteps(schedule);
        double left = warmingUp
                ? (double) (warmUpPause(schedule, settings) - stepsDone)
                : Math.min(settings.get(SamplerSettings.MAX_SAMPLES), roundEnd) - writtenSteps();
        return new Chain.Round(
                kernel(model, schedule, settings),
                schedule,
                stepsDone,
                (int) Math.min(left, roundSteps(schedule)),
                warmingUp ? 0 : tuning.thinning(),
                stepsDone == warmUp.steps());
    }

    public RunState after(Chain.Round round, List<Summary> chains, SamplerSettings settings) {
        RunState later = new RunState(warmUp, surrogate, quick, moves, tuning, warmingUp, stepsDone + round.steps());
        BlockSchedule schedule = round.schedule();
        if (!warmingUp || later.stepsDone < warmUpPause(schedule, settings)) {
            return later;
        }
        return isPlain()
                ? later.afterStretch(chains, schedule, settings)
                : later.afterTrial(chains, schedule, settings);
    }

    private boolean isPlain() {
        return surrogate.isEmpty() && moves.isEmpty();
    }

    private int plainPeriod() {
        return surrogate.map(Surrogate::plainPeriod).orElse(moves.isPresent() ? PLAIN_PERIOD : 1);
    }

    private Kernel kernel(Model model, BlockSchedule schedule, SamplerSettings settings) {
        if (quick.isPresent()) {
            return new MappedKernel(surrogate.orElseThrow().subChain().moves());
        }
        Kernel plain =
                new FastSlowKernel(schedule, warmUp.proposal(), warmingUp ? FastSlowKernel.WARM_UP_LONE_SHARE : 0);
        return surrogate
                .map(s -> SurrogateKernel.of(model, cheapModels(model, settings), s))
                .or(() -> moves.map(MappedKernel::new))
                .<Kernel>map(learned -> new AlternatingKernel(learned, plain, plainPeriod()))
                .orElse(plain);
    }

    /** Returns the step at which warm-up is next judged. */
    private long warmUpPause(BlockSchedule schedule, SamplerSettings settings) {
        if (isPlain()) {
            return warmUp.stretchEnd(schedule, settings);
        }
        long next = (stepsDone / TRIAL_ROUND_STEPS + 1) * TRIAL_ROUND_STEPS;
        return Math.min(Math.max(next, settings.get(SamplerSettings.BURN_IN)), WarmUp.maxSteps(schedule, settings));
    }

    /** Once plain chains agree, they are a good start for learning better moves. In a curved valley they may never agree. */
    private RunState afterStretch(List<Summary> chains, BlockSchedule schedule, SamplerSettings settings) {
        WarmUp next = warmUp.after(chains, settings.get(SamplerSettings.LEARN_PROPOSAL));
        boolean overdue =
                settings.get(SamplerSettings.MAX_BURN_IN) == 0 && stepsDone > WarmUp.maxSteps(schedule, settings) / 2;
        boolean learnMap = (next.settled() || overdue)
                && !tuning.mapTried()
                && stepsDone < WarmUp.maxSteps(schedule, settings)
                && settings.get(SamplerSettings.LEARN_PROPOSAL)
                && settings.get(SamplerSettings.SELF_START)
                && settings.get(SamplerSettings.SURROGATE);
        return new RunState(
                next,
                surrogate,
                quick,
                moves,
                learnMap ? tuning.asking(Tuning.Task.LEARN_MAP, 0) : tuning,
                learnMap || !next.isOver(schedule, settings),
                stepsDone);
    }

    /** With learned moves nothing adapts: warm-up only shows that every chain accepts them. */
    private RunState afterTrial(List<Summary> chains, BlockSchedule schedule, SamplerSettings settings) {
        boolean landed = chains.stream().allMatch(chain -> chain.tally().landed() >= TRIAL_LANDINGS);
        if (landed || stepsDone >= WarmUp.maxSteps(schedule, settings)) {
            boolean settled = landed || warmUp.settled();
            return new RunState(warmUpEnded(settled, stepsDone), surrogate, quick, moves, tuning, false, stepsDone);
        }
        double patience = (surrogate.isPresent() ? 2 : 10) * TRIAL_LANDINGS / Surrogate.LEAST_ACCEPTANCE;
        return quick.isEmpty() && stepsDone - warmUp.steps() >= patience ? plain() : this;
    }

    private WarmUp warmUpEnded(boolean settled, long steps) {
        return new WarmUp(warmUp.proposal(), List.of(), warmUp.trusted(), settled, steps);
    }
}

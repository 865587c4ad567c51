package org.lenswalk.driver.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.EvaluationCounts;
import org.lenswalk.mcmc.internal.Proposal;
import org.lenswalk.mcmc.internal.RandomStreams;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.optimize.internal.TrustRegionSearch;
import org.lenswalk.optimize.internal.TrustRegionSearch.Peak;
import org.lenswalk.parallel.entry.Workers;
import org.lenswalk.sampler.Listener;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.samples.entry.SampleTable;
import org.lenswalk.spi.InputException;
import org.lenswalk.surrogate.internal.CheapModels;
import org.lenswalk.surrogate.internal.StandInCheck;
import org.lenswalk.surrogate.internal.Surrogate;
import org.lenswalk.surrogate.internal.SurrogateRefit.Tested;
import org.lenswalk.surrogate.internal.TrueModelCalls;
import org.lenswalk.transport.internal.MapRefit;
import org.lenswalk.transport.internal.MappedMoves;
import org.lenswalk.transport.internal.PatchSearch;
import org.lenswalk.transport.internal.PilotChains;
import org.lenswalk.transport.internal.TransportMap;

/**
 * Changes a run between rounds: refits a surrogate that has failed, learns and refits moves for the true posterior, and thins the
 * rows. All of it follows from the seed and the saved state, so a resumed run does the same.
 */
public record Tuner(Model model, BlockSchedule schedule, SamplerSettings settings, Listener listener) {
    private static final int MAX_REFITS = 2;

    private static final int MAX_MAP_REFITS = 8;
    private static final long FIRST_MAP_REFIT_STEPS = 500;

    /** Moves that fit the posterior need about two steps per effective sample. */
    private static final double SLOW_STEPS_PER_SAMPLE = 5;

    /** After a hole is found, the run grows by this factor, so that the mended part weighs in the diagnostics. */
    private static final double GROWTH_AFTER_REFIT = 1.5;

    /** Rows this many to an effective sample lose 2% of the ESS. */
    private static final int ROWS_PER_SAMPLE = 4;

    /** A chain that does not mix at all still gets this many rows each time that it grows by a factor of e. */
    private static final int LEAST_ROWS = 500;

    /** The mean squared length of a well-tuned plain move, in variances. */
    private static final double PLAIN_RENEWAL = 1.3;

    /** The state after a task, and the evaluations that the task made. */
    public record Tuned(RunState state, EvaluationCounts spent) {}

    /** Returns a saved state, with a refit due if its polynomials stand for other things than today's. */
    public RunState resumed(RunState saved) {
        List<String> replaced = RunState.cheapModels(model, settings).replaced();
        if (saved.surrogate().map(Surrogate::replaced).orElse(replaced).equals(replaced)) {
            return saved;
        }
        if (saved.quick().isPresent()) {
            throw new InputException("This quick run's stand-in no longer suits the model, whose components now "
                    + "declare other speeds. Start another run with --output or --force.");
        }
        return saved.with(Optional.empty()).with(saved.tuning().asking(Tuning.Task.REFIT_SURROGATE, 0));
    }

    /**
     * Asks for a refit if a chain stands where the stand-in is far too small, since it would be trapped there. In a
     * quick run, asks for a check if a chain has strayed beyond the places that were checked.
     */
    public RunState watched(RunState state, List<double[]> points, List<Double> logPosteriors, Workers workers) {
        if (state.surrogate().isEmpty() || state.tuning().refits() >= MAX_REFITS || !endsRound(state)) {
            return state;
        }
        if (state.quick().isPresent()) {
            return strays(state, points).isEmpty()
                    ? state
                    : state.with(state.tuning().asking(Tuning.Task.CHECK_STRAYS, 0));
        }
        Model cheap = state.cheapModel(model, settings).orElseThrow();
        List<Evaluation> copies = workers.map(points, cheap::evaluate);
        boolean stuck = IntStream.range(0, points.size())
                .anyMatch(c -> state.surrogate()
                        .get()
                        .check()
                        .isSurprisedBy(logPosteriors.get(c), copies.get(c).logPosterior()));
        long earliestEnd = (long) (GROWTH_AFTER_REFIT * state.writtenSteps());
        return stuck ? state.with(state.tuning().asking(Tuning.Task.REFIT_SURROGATE, earliestEnd)) : state;
    }

    /** Holds each row for a part of the autocorrelation time, so that the files' size follows the ESS. */
    public RunState thinned(RunState state, ProgressReporter.Report report, int chains) {
        if (!report.due() || !endsRound(state) || report.progress().mixing().isEmpty()) {
            return state;
        }
        double stepsPerSample = (double) state.writtenSteps()
                * chains
                / report.progress().mixing().get().essMin();
        int steps = (int) Math.min(stepsPerSample / ROWS_PER_SAMPLE, (double) state.writtenSteps() / LEAST_ROWS);
        return state.with(state.tuning().thinnedBy(steps < 3 ? 1 : steps));
    }

    /** Fits the learned moves to the run's own rows each time that its length has doubled, for as long as it mixes slowly. */
    public RunState remapped(RunState state, ProgressReporter.Report report, SampleTable rows) {
        int refits = state.tuning().refits();
        if (state.moves().isEmpty()
                || refits >= MAX_MAP_REFITS
                || state.writtenSteps() < FIRST_MAP_REFIT_STEPS << refits
                || !report.due()
                || !endsRound(state)
                || report.progress().mixing().isEmpty()) {
            return state;
        }
        double steps = (double) state.writtenSteps() * rows.chains().size();
        double samples = report.progress().mixing().get().essMin();
        if (steps / samples < SLOW_STEPS_PER_SAMPLE) {
            return state;
        }
        MappedMoves moves = MapRefit.of(state.moves().get(), rows, samples);
        return state.withRefitted(moves);
    }

    /** Does the task that is due, from the points where the chains stand. */
    public Tuned done(RunState state, List<double[]> points, Workers workers) {
        UniformRandomProvider random = RandomStreams.restore(
                RandomStreams.fromSeed(~settings.get(SamplerSettings.SEED) - 1 - state.stepsDone(), 1)
                        .get(0));
        RunState next = state.with(state.tuning().done());
        return switch (state.tuning().due()) {
            case NOTHING -> new Tuned(state, EvaluationCounts.EMPTY);
            case REFIT_SURROGATE -> refitted(next, points, workers, random);
            case LEARN_MAP -> mapped(next, points, workers, random);
            case CHECK_STRAYS -> new Tuned(next, checked(next, strays(next, points), workers));
        };
    }

    /** A round that {@code max_samples} cut short is not one that an unbroken run has. */
    private boolean endsRound(RunState state) {
        return state.writtenSteps() % state.roundSteps(schedule) == 0;
    }

    private static List<double[]> strays(RunState state, List<double[]> points) {
        TransportMap map = state.surrogate().orElseThrow().subChain().moves().map();
        return points.stream().filter(map::isBeyondReach).toList();
    }

    /** The rows of a quick run are written as they come, so it is too late to make exact chains instead. */
    private EvaluationCounts checked(RunState state, List<double[]> strays, Workers workers) {
        Model cheap = state.sampledModel(model, settings);
        StandInCheck check = state.surrogate().orElseThrow().check();
        EvaluationCounts spent = EvaluationCounts.EMPTY;
        for (Evaluation truth : workers.map(strays, model::evaluate)) {
            if (check.isFalsePeak(
                    truth.logPosterior(), cheap.evaluate(truth.point()).logPosterior())) {
                throw new InputException(("The stand-in has a false peak at %s, which its check missed and a chain has "
                                + "found. Do not use these chains: run again without --quick.")
                        .formatted(Arrays.toString(truth.point())));
            }
            spent = spent.plus(EvaluationCounts.of(truth, schedule));
        }
        return spent;
    }

    private Tuned refitted(RunState state, List<double[]> points, Workers workers, UniformRandomProvider random) {
        CheapModels cheapModels = RunState.cheapModels(model, settings);
        if (!cheapModels.slow() || !cheapModels.tooWide().isEmpty()) {
            return new Tuned(state.plain(), EvaluationCounts.EMPTY);
        }
        listener.starting(
                state.surrogate().isPresent()
                        ? "a chain has reached a place that the stand-in misses, so that is fitted again"
                        : "the saved stand-in is of another release, so it is fitted again");
        TrueModelCalls probe = new TrueModelCalls(model, cheapModels, schedule, workers);
        List<Evaluation> places = workers.map(points, model::evaluate);
        places.forEach(place -> probe.book(EvaluationCounts.of(place, schedule)));
        Evaluation highest = places.stream()
                .max(Comparator.comparingDouble(Evaluation::logPosterior))
                .orElseThrow();
        Proposal known = state.warmUp().proposal();
        Peak peak = TrustRegionSearch.climb(probe, PeakFit.GOAL, highest, known.conditionalWidths(), random);
        Optional<Surrogate> fresh = PeakFit.surrogate(probe, peak, known, places, random)
                .map(Tested::surrogate)
                .filter(surrogate -> surrogate.check().acceptance() >= Surrogate.LEAST_ACCEPTANCE);
        fresh.ifPresent(surrogate -> listener.starting(PeakFit.describe(surrogate)));
        Optional<Surrogate> kept = fresh.or(state::surrogate);
        return new Tuned(kept.isPresent() ? state.with(kept) : state.plain(), probe.ledger());
    }

    private Tuned mapped(RunState state, List<double[]> points, Workers workers, UniformRandomProvider random) {
        if (model.blocks().get(0).costMs() >= CheapModels.SLOW_MS) {
            listener.starting("pilot chains are learning the shape of the posterior");
        }
        PilotChains pilots = new PilotChains(points, state.warmUp().proposal(), schedule, workers, random.nextLong());
        double plainRate = PLAIN_RENEWAL / (schedule.sweepSteps() * schedule.stepCostMs());
        Optional<PatchSearch.Found> found = pilots.learn(model, PilotChains.usualSamples(schedule.dimension()))
                .filter(learned -> learned.renewal() / model.blocks().get(0).costMs() > plainRate)
                .map(learned -> PatchSearch.of(model, learned, schedule, workers, random));
        return new Tuned(
                state.withMoves(found.map(patched -> patched.learned().moves()), schedule, settings),
                pilots.counts().plus(found.map(PatchSearch.Found::counts).orElse(EvaluationCounts.EMPTY)));
    }
}

package org.lenswalk.driver.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.lenswalk.driver.entry.ChainExecutor.Place;
import org.lenswalk.driver.entry.RunSnapshot.Standing;
import org.lenswalk.driver.internal.ProgressReporter;
import org.lenswalk.driver.internal.RunState;
import org.lenswalk.driver.internal.RunWarnings;
import org.lenswalk.driver.internal.SelfStart;
import org.lenswalk.driver.internal.Tuner;
import org.lenswalk.driver.internal.Tuning;
import org.lenswalk.evidence.entry.Evidence;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.Chain;
import org.lenswalk.mcmc.internal.ChainState.Summary;
import org.lenswalk.mcmc.internal.EvaluationCounts;
import org.lenswalk.mcmc.internal.InitialProposal;
import org.lenswalk.model.Model;
import org.lenswalk.parallel.entry.Ranks;
import org.lenswalk.parallel.entry.Workers;
import org.lenswalk.sampler.Listener;
import org.lenswalk.sampler.Result;
import org.lenswalk.sampler.Result.Outcome;
import org.lenswalk.sampler.Row;
import org.lenswalk.sampler.SamplerEngine;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.samples.entry.KeptRows;
import org.lenswalk.samples.entry.SampleTable;
import org.lenswalk.spi.InputException;

/** The loop of rounds. */
public final class Driver {
    /** A chain whose slow parameters stand still for this many sweeps will not recover. */
    private static final int MAX_IDLE_SWEEPS = 1000;

    private final Model model;
    private final SamplerSettings settings;
    private final Listener listener;
    private final CheckpointStore keeper;
    private final BlockSchedule schedule;
    private final RunWarnings warnings;
    private final ProgressReporter reporter;
    private final Workers workers;
    private final ChainExecutor crew;
    private final KeptRows kept;
    private final Tuner tuner;

    /** The run after a round, with the rows that the round completed. */
    private record Course(RunState state, List<Standing> chains, List<Place> moved) {
        List<Summary> summaries() {
            return chains.stream().map(chain -> chain.state().summary()).toList();
        }

        List<double[]> points() {
            return chains.stream().map(chain -> chain.state().point()).toList();
        }

        Course with(RunState next) {
            return new Course(next, chains, moved);
        }
    }

    /** Prepares one run in this process, of which nothing is kept. */
    public Driver(Model model, SamplerSettings settings, Listener listener) {
        this(model, settings, listener, CheckpointStore.NONE, Ranks.ALONE);
    }

    /** Prepares one run on the leading rank. The others must {@link ChainExecutor#serve}. */
    public Driver(Model model, SamplerSettings settings, Listener listener, CheckpointStore keeper, Ranks ranks) {
        check(model, settings);
        this.model = model;
        this.settings = settings;
        this.listener = listener;
        this.keeper = keeper;
        schedule = BlockSchedule.of(model, settings);
        warnings = new RunWarnings(model, schedule, listener);
        reporter = new ProgressReporter(
                model,
                schedule,
                settings,
                keeper.saved().map(RunSnapshot::times).orElse(ProgressReporter.Times.NONE));
        workers = new Workers(settings.threads());
        crew = new ChainExecutor(model, workers, ranks);
        kept = new KeptRows(model, settings.get(SamplerSettings.CHAINS), keeper::asStored);
        tuner = new Tuner(model, schedule, settings, listener);
    }

    /** Refuses a run that cannot start. */
    public static void check(Model model, SamplerSettings settings) {
        if (model.sampled().isEmpty()) {
            throw new InputException("No parameter is sampled. Give at least one a prior.");
        }
        int limit = settings.get(SamplerSettings.MAX_BURN_IN);
        if (limit > 0 && limit < settings.get(SamplerSettings.BURN_IN)) {
            throw new InputException("'max_burn_in' is below 'burn_in'. Raise it or remove it.");
        }
        if (settings.get(SamplerSettings.QUICK)
                && !(settings.get(SamplerSettings.SELF_START) && settings.get(SamplerSettings.SURROGATE))) {
            throw new InputException("A quick run samples the stand-in, so it needs 'self_start' and 'surrogate'. "
                    + "Remove those keys, or run without --quick.");
        }
        InitialProposal.of(model, settings, BlockSchedule.of(model, settings));
    }

    /** The service behind {@code Sampler}. */
    public static final class Engine implements SamplerEngine {
        @Override
        public void check(Model model, SamplerSettings settings) {
            Driver.check(model, settings);
        }

        @Override
        public Result run(Model model, SamplerSettings settings, Listener listener) {
            return new Driver(model, settings, listener).run();
        }
    }

    /** Runs the chains to the end. */
    public Result run() {
        try (workers) {
            if (keeper.saved().isPresent()) {
                return rounds(resumed(keeper.saved().get()));
            }
            InitialProposal guess = InitialProposal.of(model, settings, schedule);
            warnings.atStart(settings, guess);
            return started().map(this::rounds).orElseGet(() -> unstarted(guess));
        }
    }

    /** Returns what the run has spent, on all ranks and before it was resumed. */
    public RunCost cost() {
        return crew.cost().plus(keeper.saved().map(RunSnapshot::cost).orElse(RunCost.NONE));
    }

    /** Returns the run after its first round, unless a signal comes first. */
    private Optional<Course> started() {
        try (Workers scouts = new Workers(settings.threads(), keeper::signalled)) {
            SelfStart.Launch launch = SelfStart.launch(model, schedule, settings, scouts, listener);
            return Optional.of(advance(new Course(launch.state(), crew.adopt(launch.chains()), List.of())));
        } catch (CancellationException signal) {
            return Optional.empty();
        }
    }

    private Result unstarted(InitialProposal guess) {
        EvaluationCounts spent =
                new EvaluationCounts(model.calls().getOrDefault(schedule.slowComponent(), 0L), 0, List.of());
        List<Summary> none = List.of(Summary.opening(schedule.dimension(), schedule.dimension(), spent));
        SampleTable rows = kept.table(List.of());
        ProgressReporter.Report report = reporter.report(RunState.begin(guess), none, rows, true);
        return reporter.result(Outcome.STOPPED, report, none, rows, OptionalDouble.empty());
    }

    private Course resumed(RunSnapshot stored) {
        RunState state = tuner.resumed(stored.state());
        List<Standing> checked = crew.recheck(
                state.sampledModel(model, settings),
                stored.chains(),
                keeper.savedByOtherRelease()
                        ? ResumeCheck.Tolerance.OTHER_RELEASE
                        : ResumeCheck.Tolerance.SAME_RELEASE);
        ResumeCheck.warning(stored.chains(), checked).ifPresent(listener::warning);
        RunSnapshot saved = new RunSnapshot(state, checked, stored.cost(), stored.times());
        keeper.replay(kept::addAll);
        Course course = new Course(saved.state(), saved.chains(), List.of());
        List<Standing> chains = AddedChains.joined(
                saved,
                settings.get(SamplerSettings.CHAINS),
                settings.get(SamplerSettings.SEED),
                report(course, true).diagnosis());
        return new Course(saved.state(), chains, List.of());
    }

    private Result rounds(Course first) {
        first.state().maxShiftSigma().ifPresent(listener::approximate);
        Course course = first;
        while (true) {
            for (Place place : course.moved()) {
                deliver(place.chain(), place.rows());
                kept.add(place.chain(), place.rows());
            }
            Optional<Outcome> cutShort = cutShort(course);
            ProgressReporter.Report report = report(course, cutShort.isPresent());
            warnings.afterRound(course.state(), report.progress());
            warnings.onThinning(kept.stride());
            warnings.onChains(course.summaries().stream().map(Summary::trace).toList());
            Optional<Outcome> outcome = report.converged() ? Optional.of(Outcome.CONVERGED) : cutShort;
            if (outcome.isPresent()) {
                return end(outcome.get(), course, report);
            }
            listener.progress(report.progress());
            offer(course, false);
            try {
                course = advance(tuned(course, report));
            } catch (RuntimeException failure) {
                // A signal to the whole job may also end a likelihood's own process.
                if (keeper.signalled()) {
                    if (!(failure instanceof CancellationException)) {
                        listener.warning("The last round was dropped: " + failure.getMessage());
                    }
                    return end(Outcome.STOPPED, course, report(course, true));
                }
                finish(course);
                throw failure;
            }
        }
    }

    /** Returns the run as it should take its next round. The first chain's counts take the calls that this makes. */
    private Course tuned(Course course, ProgressReporter.Report report) {
        RunState state = tuner.remapped(
                tuner.thinned(course.state(), report, course.chains().size()), report, rows(course));
        if (state.tuning().due() == Tuning.Task.NOTHING) {
            return course.with(state);
        }
        try (Workers interruptible = new Workers(settings.threads(), keeper::signalled)) {
            Tuner.Tuned tuned = tuner.done(state, course.points(), interruptible);
            List<Standing> chains = new ArrayList<>(course.chains());
            Standing first = chains.get(0);
            chains.set(0, new Standing(first.state().booking(tuned.spent()), first.values(), first.unwrittenSteps()));
            return new Course(tuned.state(), List.copyOf(chains), course.moved());
        }
    }

    private Course advance(Course course) {
        RunState state = course.state();
        requireMotion(course.summaries(), schedule);
        Chain.Round round = state.nextRound(model, schedule, settings);
        Optional<AddedChains> late = AddedChains.next(state, course.chains(), schedule);
        List<Place> places =
                late
                        .map(AddedChains::chains)
                        .orElse(IntStream.range(0, course.chains().size())
                                .boxed()
                                .toList())
                        .stream()
                        .map(c -> new Place(c, course.chains().get(c), List.of()))
                        .toList();
        List<Place> moved = crew.advance(
                state, settings, round, late.map(AddedChains::span).orElse(ChainExecutor.Span.of(round)), places);
        List<Standing> chains = new ArrayList<>(course.chains());
        for (Place place : moved) {
            Standing before = chains.get(place.chain());
            chains.set(place.chain(), late.isPresent() ? late.get().after(before, place.standing()) : place.standing());
        }
        Course next = new Course(state, List.copyOf(chains), moved);
        if (late.isPresent()) {
            return next;
        }
        RunState after = state.after(round, next.summaries(), settings);
        warnings.onChange(state, after);
        List<Double> heights =
                chains.stream().map(chain -> chain.values().logPosterior()).toList();
        return next.with(tuner.watched(after, next.points(), heights, workers));
    }

    private ProgressReporter.Report report(Course course, boolean ending) {
        return reporter.report(course.state(), course.summaries(), rows(course), ending);
    }

    private SampleTable rows(Course course) {
        return kept.table(course.chains().stream().map(Standing::lastRow).toList());
    }

    private Optional<Outcome> cutShort(Course course) {
        if (course.state().writtenSteps() >= settings.get(SamplerSettings.MAX_SAMPLES)
                && AddedChains.next(course.state(), course.chains(), schedule).isEmpty()) {
            return Optional.of(Outcome.MAX_SAMPLES);
        }
        boolean stop = listener.stopRequested()
                || Thread.currentThread().isInterrupted()
                || keeper.signalled()
                || crew.signalled();
        return stop ? Optional.of(Outcome.STOPPED) : Optional.empty();
    }

    private Result end(Outcome outcome, Course course, ProgressReporter.Report report) {
        finish(course);
        listener.progress(report.progress());
        warnings.atEnd(report.progress());
        SampleTable rows = rows(course);
        RunState state = course.state();
        Result result = reporter.result(outcome, report, course.summaries(), rows, state.maxShiftSigma());
        warnings.onEstimates(result.parameters());
        if (!result.converged()) {
            return result;
        }
        Evidence evidence = new Evidence(result, model, rows, workers, settings.get(SamplerSettings.SEED));
        if (result.exact()) {
            return evidence.ofExactChain(state.cheapModel(model, settings), listener::warning);
        }
        var check = state.surrogate().orElseThrow().check();
        return evidence.ofStandInChain(
                state.sampledModel(model, settings),
                check.logMeanRatio(),
                check.logMeanRatioError(),
                listener::warning);
    }

    /** The last rows come after the snapshot, because their weights grow if the run goes on. */
    private void finish(Course course) {
        offer(course, true);
        for (int c = 0; c < course.chains().size(); c++) {
            deliver(c, course.chains().get(c).lastRow());
        }
    }

    private void offer(Course course, boolean last) {
        keeper.offer(() -> new RunSnapshot(course.state(), course.chains(), cost(), reporter.times()), last);
    }

    private void deliver(int chain, List<Row> rows) {
        if (!rows.isEmpty()) {
            listener.rows(chain, rows);
            warnings.onRows(rows);
        }
    }

    private static void requireMotion(List<Summary> chains, BlockSchedule schedule) {
        for (int c = 0; c < chains.size(); c++) {
            Summary chain = chains.get(c);
            if (chain.idleSteps() >= (long) MAX_IDLE_SWEEPS * schedule.sweepSteps()) {
                throw new InputException("Chain " + (c + 1) + " has not moved in "
                        + String.join(", ", schedule.groups().get(0).parameters()) + " for " + chain.idleSteps()
                        + " steps. Check 'ref', 'proposal' and the covariance. Its moves were rejected:"
                        + chain.ledger().breakdown());
            }
        }
    }
}

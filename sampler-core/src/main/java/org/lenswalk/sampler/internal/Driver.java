package org.lenswalk.sampler.internal;

import java.util.List;
import java.util.Optional;
import org.lenswalk.model.Model;
import org.lenswalk.sampler.Listener;
import org.lenswalk.sampler.Result;
import org.lenswalk.sampler.Result.Outcome;
import org.lenswalk.sampler.Row;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.sampler.internal.ChainState.Summary;
import org.lenswalk.spi.InputException;

/** The loop of rounds. */
public final class Driver {
    /** A chain whose slow parameters stand still for this many sweeps will not recover. */
    private static final int MAX_IDLE_SWEEPS = 1000;

    private final Model model;
    private final SamplerSettings settings;
    private final Listener listener;

    /** Prepares one run. */
    public Driver(Model model, SamplerSettings settings, Listener listener) {
        this.model = model;
        this.settings = settings;
        this.listener = listener;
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
        Guess.of(model, settings, Schedule.of(model, settings));
    }

    /** Runs the chains to the end. */
    public Result run() {
        check(model, settings);
        Schedule schedule = Schedule.of(model, settings);
        Guess guess = Guess.of(model, settings, schedule);
        Warnings warnings = new Warnings(model, schedule, listener);
        warnings.atStart(settings, guess);
        Reporter reporter = new Reporter(model, schedule, settings);
        int count = settings.get(SamplerSettings.CHAINS);
        try (Workers workers = new Workers(settings.threads())) {
            SelfStart.Launch launch = SelfStart.launch(model, schedule, settings, workers, listener);
            List<Chain> chains = launch.chains();
            RunState state = launch.state();
            while (true) {
                Chain.Round round = state.nextRound(model, schedule, settings);
                chains = advance(chains, round, workers);
                List<Summary> summaries = summaries(chains);
                RunState before = state;
                state = state.after(round, summaries, settings);
                warnings.onChange(before, state);
                for (int c = 0; c < count; c++) {
                    deliver(c, chains.get(c).rows());
                    warnings.onRows(chains.get(c).rows());
                }
                Reporter.Report report = reporter.report(state, summaries);
                warnings.afterRound(state, report.progress());
                Optional<Outcome> outcome = outcome(state, report);
                if (outcome.isPresent()) {
                    finish(chains);
                    chains.forEach(chain -> warnings.onRows(chain.lastRow()));
                    listener.progress(report.progress());
                    warnings.atEnd(report.progress());
                    return reporter.result(outcome.get(), report, summaries);
                }
                listener.progress(report.progress());
            }
        }
    }

    private List<Chain> advance(List<Chain> chains, Chain.Round round, Workers workers) {
        try {
            requireMotion(summaries(chains), round.schedule());
            return workers.map(chains, chain -> chain.after(round));
        } catch (RuntimeException failure) {
            finish(chains);
            throw failure;
        }
    }

    private Optional<Outcome> outcome(RunState state, Reporter.Report report) {
        if (report.converged()) {
            return Optional.of(Outcome.CONVERGED);
        }
        if (state.writtenSteps() >= settings.get(SamplerSettings.MAX_SAMPLES)) {
            return Optional.of(Outcome.MAX_SAMPLES);
        }
        boolean stop = listener.stopRequested() || Thread.currentThread().isInterrupted();
        return stop ? Optional.of(Outcome.STOPPED) : Optional.empty();
    }

    private void finish(List<Chain> chains) {
        for (int c = 0; c < chains.size(); c++) {
            deliver(c, chains.get(c).lastRow());
        }
    }

    private void deliver(int chain, List<Row> rows) {
        if (!rows.isEmpty()) {
            listener.rows(chain, rows);
        }
    }

    private static void requireMotion(List<Summary> chains, Schedule schedule) {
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

    private static List<Summary> summaries(List<Chain> chains) {
        return chains.stream().map(chain -> chain.state().summary()).toList();
    }
}

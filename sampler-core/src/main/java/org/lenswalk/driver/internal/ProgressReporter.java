package org.lenswalk.driver.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.lenswalk.convergence.entry.Diagnostics;
import org.lenswalk.convergence.internal.Matrices;
import org.lenswalk.convergence.internal.Moments;
import org.lenswalk.convergence.internal.RunningDiagnostics;
import org.lenswalk.density.entry.MarginalDensity;
import org.lenswalk.mcmc.internal.AcceptanceCounts;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.ChainState.Summary;
import org.lenswalk.mcmc.internal.EvaluationCounts;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.sampler.Covariance;
import org.lenswalk.sampler.Progress;
import org.lenswalk.sampler.Progress.Mixing;
import org.lenswalk.sampler.Result;
import org.lenswalk.sampler.SamplerSettings;
import org.lenswalk.samples.entry.SampleTable;

/** Turns the chains' summaries into progress and a result. It holds the only clock, and no chain can see it. */
public final class ProgressReporter {
    /** With fewer effective samples than this for each parameter, warm-up's covariance is the better one. */
    private static final int ESS_PER_DIMENSION = 10;

    /** Chains are judged each time that they have grown by a factor, which bounds the time spent on it. */
    private static final double GROWTH_OF_FEW_ROWS = 1.02;

    private static final double GROWTH_OF_MANY_ROWS = 1.1;
    private static final int FEW_ROWS = 4000;

    /** A quick run cannot end with fewer rows than the ESS that it wants, so until then only the display needs a verdict. */
    private static final double GROWTH_BELOW_TARGET = 2;

    private static final String CONVERGED = "converged";

    private final BlockSchedule schedule;
    private final SamplerSettings settings;

    private final List<String> sampled;
    private final long startNanos = System.nanoTime();
    private final double earlierSeconds;
    private double warmUpSeconds;
    private RunningDiagnostics latest = RunningDiagnostics.cannotJudge("the chains are warming up");

    /** The wall-clock time of a run so far, and the part of it before the first row. */
    public record Times(double elapsedSeconds, double warmUpSeconds) {
        public static final Times NONE = new Times(0, 0);
    }

    /**
     * How far the run has come, and whether it may stop.
     *
     * @param due whether the diagnosis is of this very step, which depends on the rows alone and so survives a resume
     */
    public record Report(Progress progress, RunningDiagnostics diagnosis, boolean due, boolean converged) {}

    public ProgressReporter(Model model, BlockSchedule schedule, SamplerSettings settings, Times earlier) {
        earlierSeconds = earlier.elapsedSeconds();
        warmUpSeconds = earlier.warmUpSeconds();
        this.schedule = schedule;
        this.settings = settings;
        sampled = model.sampled().stream().map(ParameterSpec::name).toList();
    }

    public Times times() {
        return new Times(earlierSeconds + (System.nanoTime() - startNanos) * 1e-9, warmUpSeconds);
    }

    /** Judges the {@code rows} so far. They always are judged if the run is {@code ending} short of its targets. */
    public Report report(RunState state, List<Summary> chains, SampleTable rows, boolean ending) {
        double seconds = times().elapsedSeconds();
        boolean warmingUp = state.writtenSteps() == 0;
        if (warmingUp) {
            warmUpSeconds = seconds;
        }
        boolean due = ending || isDue(state, rows);
        if (chains.stream().anyMatch(chain -> chain.trace().steps() < state.writtenSteps())) {
            latest = RunningDiagnostics.cannotJudge("new chains are catching up");
        } else if (!warmingUp && (due || latest.mixing().isEmpty())) {
            latest = RunningDiagnostics.of(rows, settings.get(SamplerSettings.RMINUS1_CL_LEVEL), settings.threads());
        }
        Optional<Mixing> mixing = latest.mixing();
        String verdict = mixing.map(m -> verdict(m, state)).orElse("cannot judge: " + latest.obstacle());
        AcceptanceCounts tally = chains.stream()
                .map(Summary::tally)
                .reduce(AcceptanceCounts::plus)
                .orElseThrow();
        EvaluationCounts ledger =
                chains.stream().map(Summary::ledger).reduce(EvaluationCounts.EMPTY, EvaluationCounts::plus);
        Progress progress = new Progress(
                warmingUp,
                state.warmUpSteps(),
                state.writtenSteps(),
                ledger.slowEvaluations(),
                mixing,
                verdict,
                blocks(state, tally),
                ledger.failures(),
                new Covariance(sampled, state.warmUp().proposal().covarianceByCoordinate()),
                seconds,
                warmingUp ? OptionalDouble.empty() : secondsLeft(state, mixing, seconds));
        return new Report(progress, latest, due, due && verdict.equals(CONVERGED));
    }

    private boolean isDue(RunState state, SampleTable rows) {
        long steps = state.writtenSteps();
        long before = Math.max(1, steps - state.roundSteps(schedule));
        double stage = StrictMath.log(growth(state, rows.rows()));
        return (int) (StrictMath.log((double) steps) / stage) > (int) (StrictMath.log((double) before) / stage);
    }

    private double growth(RunState state, int rows) {
        if (state.quick().isPresent() && rows < state.essTarget(settings)) {
            return GROWTH_BELOW_TARGET;
        }
        return rows <= FEW_ROWS ? GROWTH_OF_FEW_ROWS : GROWTH_OF_MANY_ROWS;
    }

    public Result result(
            Result.Outcome outcome, Report last, List<Summary> chains, SampleTable rows, OptionalDouble maxShiftSigma) {
        Progress progress = last.progress();
        if (progress.warmingUp()) {
            return new Result(outcome, progress, List.of(), progress.covariance());
        }
        Moments all = Moments.pooled(
                chains.stream().map(chain -> chain.trace().moments()).toList());
        List<Result.Estimate> estimates = Diagnostics.of(rows).parameters().stream()
                .map(estimate -> MarginalDensity.summary(rows, estimate))
                .toList();
        double[][] seen = Matrices.corner(all.covariance(), sampled.size());
        boolean usable = progress.mixing()
                        .filter(m -> m.essMin() >= ESS_PER_DIMENSION * sampled.size())
                        .isPresent()
                && Matrices.cholesky(seen).isPresent();
        Covariance covariance = usable ? new Covariance(sampled, seen) : progress.covariance();
        return new Result(outcome, progress, estimates, covariance, Optional.empty(), maxShiftSigma);
    }

    /** Surrogate transitions, or other learned moves, come first, as a block of all parameters. */
    private List<Progress.BlockMoves> blocks(RunState state, AcceptanceCounts tally) {
        double plainShare = state.plainShare();
        return Stream.concat(
                        Stream.of(new Progress.BlockMoves(sampled, 1 - plainShare, tally.jumps(), tally.landed())),
                        schedule.groups().stream()
                                .map(tally::of)
                                .map(block -> new Progress.BlockMoves(
                                        block.parameters(),
                                        plainShare * block.movesPerStep(),
                                        block.proposed(),
                                        block.accepted())))
                .filter(block -> block.movesPerStep() > 0)
                .toList();
    }

    private boolean limitsAgree(Mixing mixing) {
        return mixing.rMinus1Limits().isEmpty() || limitsOverTarget(mixing) < 1;
    }

    private double limitsOverTarget(Mixing mixing) {
        return mixing.rMinus1Limits().orElse(0) / settings.get(SamplerSettings.RMINUS1_CL_STOP);
    }

    private boolean agree(Mixing mixing) {
        return mixing.rMinus1() < settings.get(SamplerSettings.RMINUS1_STOP);
    }

    private String verdict(Mixing mixing, RunState state) {
        boolean longEnough = mixing.essMin() >= state.essTarget(settings);
        if (!agree(mixing)) {
            return "not converged: R-1 is above its target" + (longEnough ? "" : " and ESS below");
        }
        if (!longEnough) {
            return "not converged: ESS is below its target";
        }
        if (!limitsAgree(mixing)) {
            return "not converged: R-1 of the confidence limits is above its target";
        }
        return state.writtenSteps() < state.tuning().earliestEnd()
                ? "not converged: the chains are short since the stand-in was refitted"
                : CONVERGED;
    }

    /** ESS grows, and R-1 and the limits' variance fall, in proportion to the steps. */
    private OptionalDouble secondsLeft(RunState state, Optional<Mixing> judged, double seconds) {
        double growth = judged.map(mixing -> Math.max(
                        Math.max(state.essTarget(settings) / mixing.essMin(), Math.pow(limitsOverTarget(mixing), 2)),
                        mixing.rMinus1() / settings.get(SamplerSettings.RMINUS1_STOP)))
                .orElse(Double.POSITIVE_INFINITY);
        growth = Math.min(growth, settings.get(SamplerSettings.MAX_SAMPLES) / state.writtenSteps());
        return Double.isFinite(growth)
                ? OptionalDouble.of(Math.max(0, growth - 1) * (seconds - warmUpSeconds))
                : OptionalDouble.empty();
    }
}

package org.lenswalk.transport.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lenswalk.convergence.internal.EffectiveSize;
import org.lenswalk.convergence.internal.Matrices;
import org.lenswalk.convergence.internal.Moments;
import org.lenswalk.mcmc.internal.AcceptanceCounts;
import org.lenswalk.mcmc.internal.Adaptation;
import org.lenswalk.mcmc.internal.BlockSchedule;
import org.lenswalk.mcmc.internal.EvaluationCounts;
import org.lenswalk.mcmc.internal.Proposal;
import org.lenswalk.mcmc.internal.RandomStreams;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.parallel.entry.Workers;

/**
 * Chains that learn a posterior's shape, and are not written. They run in stages. After each, the moves are fitted to
 * the samples so far, so the next stage mixes faster. One thread uses this; the workers run the chains.
 */
public final class PilotChains {
    private static final int COUNT = 8;

    /** Points kept of one chain's stage. */
    private static final int MAX_KEPT = 250;

    private static final int MAX_FITTED = 5000;

    /** A stage must be worth this many independent samples to measure the mixing. */
    private static final double STAGE_SAMPLES = 120;

    /** The last stage gives the points that callers see, so it is worth a fifth of all that they ask for, up to this. */
    private static final double MAX_STAGE_SAMPLES = 600;

    /** Moves for each parameter after which learning ends. Plain Metropolis needs about 8,000 to converge. */
    private static final int MAX_MOVES = 3000;

    /** The acceptance that the step of Crank-Nicolson moves is tuned to. */
    private static final double IDEAL_ACCEPTANCE = 0.25;

    /** The cost of a move that a prior refuses, as a fraction of another's. */
    private static final double REFUSED_COST = 0.15;

    /** Beyond this, learning is costly, and a short move achieves so little that fewer are made. */
    public static final int MANY_DIMENSIONS = 14;

    private final BlockSchedule schedule;
    private final Workers workers;
    private final IntPredicate leading;
    private final List<UniformRandomProvider> streams;
    private final List<Stage> history = new ArrayList<>();
    private List<double[]> places;
    private MappedMoves moves;
    private int stageMoves;
    private long spentOnAlike;
    private double renewal;
    private EvaluationCounts counts = EvaluationCounts.EMPTY;

    /**
     * What the chains have learned of one posterior.
     *
     * @param movesPerSample moves for one effective sample, by the least ESS
     * @param renewal        the mean squared length of a move along each direction, in variances
     * @param points         of the last stage, chain after chain
     * @param logPosteriors  at those points
     * @param beyond         points just past the end of each tail, if the tails have been walked
     */
    public record Learned(
            MappedMoves moves,
            double movesPerSample,
            double renewal,
            List<double[]> points,
            double[] logPosteriors,
            List<double[]> beyond) {
        Learned with(Patches patches, List<double[]> pastTails) {
            return new Learned(
                    moves.with(patches), movesPerSample, renewal, points, logPosteriors, List.copyOf(pastTails));
        }
    }

    /** {@code samples} is the least ESS, and {@code draws} a count of independent points that suits a covariance. */
    private record Stage(List<double[]> points, int moves, double samples, double draws) {}

    /** Places the chains at some points, in turn, with a first guess at the covariance. */
    public PilotChains(List<double[]> starts, Proposal guess, BlockSchedule schedule, Workers workers, long seed) {
        this(starts, guess, schedule, workers, seed, any -> false);
    }

    /** The maps that these chains learn put the {@code leading} coordinates first. */
    public PilotChains(
            List<double[]> starts,
            Proposal guess,
            BlockSchedule schedule,
            Workers workers,
            long seed,
            IntPredicate leading) {
        this.leading = leading;
        this.schedule = schedule;
        this.workers = workers;
        streams = RandomStreams.fromSeed(seed, COUNT).stream()
                .<UniformRandomProvider>map(RandomStreams::restore)
                .toList();
        places = IntStream.range(0, COUNT)
                .mapToObj(c -> starts.get(c % starts.size()))
                .toList();
        double[] mean = Moments.of(schedule.periods().gathered(starts)).mean();
        moves = new MappedMoves(TransportMap.gaussian(mean, guess, 1, schedule.periods()), guess, 0.7, 0.5);
        stageMoves = firstStageMoves();
    }

    /** Returns the number of effective samples that fix a good map. */
    public static int usualSamples(int dimension) {
        return 200 + 20 * dimension;
    }

    /** Returns what became of all evaluations so far. */
    public EvaluationCounts counts() {
        return counts;
    }

    /** Drops the samples so far, for when the next posterior differs much from the last. */
    public void forget() {
        history.clear();
        spentOnAlike = 0;
        stageMoves = Math.max(stageMoves / 2, firstStageMoves());
    }

    /**
     * Runs the chains on until their samples, earlier ones included, are worth this many independent ones. Returns
     * nothing if the posterior is zero wherever they stand.
     */
    public Optional<Learned> learn(Model model, int samples) {
        List<Evaluation> starts = workers.map(places, model::evaluate);
        starts.forEach(start -> counts = counts.plus(EvaluationCounts.of(start, schedule)));
        List<Evaluation> possible =
                starts.stream().filter(start -> start.rejection().isEmpty()).toList();
        if (possible.isEmpty()) {
            return Optional.empty();
        }
        List<Evaluation> ends = IntStream.range(0, COUNT)
                .mapToObj(c -> possible.get(c % possible.size()))
                .toList();
        double stageSamples = Math.max(STAGE_SAMPLES, Math.min(MAX_STAGE_SAMPLES, samples / 5.0));
        for (long spent = 0; ; ) {
            int spacing = (stageMoves - 1) / MAX_KEPT + 1;
            int kept = stageMoves / spacing;
            List<PilotChain> chains = run(ends, kept, spacing);
            ends = chains.stream().map(PilotChain::end).toList();
            int made = COUNT * kept * spacing;
            spent += made;
            spentOnAlike += made;
            boolean foreseen = absorb(chains, made);
            Stage last = history.get(history.size() - 1);
            double lacking =
                    samples - history.stream().mapToDouble(Stage::samples).sum();
            double movesPerSample = made / last.samples();
            double wanted = Math.max(1.5 * stageSamples, lacking) * movesPerSample / COUNT;
            double growth = foreseen && last.samples() >= STAGE_SAMPLES && lacking > 5 * last.samples() ? 3 : 1.5;
            stageMoves = (int) Math.max(firstStageMoves(), Math.min(growth * stageMoves, wanted));
            boolean enough = foreseen && history.size() > 1 && lacking <= 0 && last.samples() >= stageSamples;
            long limit = (long) MAX_MOVES * (schedule.dimension() + 2);
            // In many dimensions the limit holds for all posteriors that are alike, and each then gets a short stage.
            boolean spentAll = (schedule.dimension() > MANY_DIMENSIONS ? spentOnAlike : spent) >= limit;
            if (schedule.dimension() > MANY_DIMENSIONS) {
                stageMoves = (int) Math.min(stageMoves, limit / COUNT / (spentAll ? 6 : 3));
            }
            if (enough || spentAll) {
                double[] logPosteriors = chains.stream()
                        .flatMapToDouble(chain -> Arrays.stream(chain.logPosteriors()))
                        .toArray();
                // One stage may be lucky, and meet none of the places where chains linger.
                List<Stage> recent = history.subList(Math.max(0, history.size() - 2), history.size());
                double memory = Math.max(
                        recent.stream().mapToDouble(Stage::moves).sum()
                                / recent.stream().mapToDouble(Stage::samples).sum()
                                / 2,
                        movesPerSample);
                return Optional.of(new Learned(moves, memory, renewal, last.points(), logPosteriors, List.of()));
            }
        }
    }

    private int firstStageMoves() {
        return 30 + 6 * schedule.dimension();
    }

    private List<PilotChain> run(List<Evaluation> starts, int kept, int spacing) {
        List<PilotChain> chains = workers.map(
                IntStream.range(0, COUNT).boxed().toList(),
                c -> PilotChain.run(starts.get(c), moves, kept, spacing, streams.get(c), schedule));
        chains.forEach(chain -> counts = counts.plus(chain.counts()));
        places = chains.stream().map(chain -> chain.end().point()).toList();
        return chains;
    }

    /** Refits the moves to a new stage, and tells whether the old ones had foreseen its covariance. */
    private boolean absorb(List<PilotChain> chains, int made) {
        AcceptanceCounts tally = chains.stream()
                .map(PilotChain::tally)
                .reduce(AcceptanceCounts::plus)
                .orElseThrow();
        Stage stage = stage(chains, made, tally);
        int dimension = schedule.dimension();
        boolean foreseen = stage.draws() > 2 * dimension
                && Adaptation.isConsistent(
                        moves.proposal(), covariance(Moments.of(stage.points())), (long) stage.draws());
        history.add(stage);
        // The way in from the start, and samples from a poor proposal, are forgotten.
        double total = history.stream().mapToDouble(Stage::draws).sum();
        while (history.size() > 1 && history.get(0).draws() < (foreseen ? 0.05 : 0.2) * total) {
            total -= history.remove(0).draws();
        }
        List<double[]> points = pooled(total);
        Moments seen = Moments.of(points);
        Proposal proposal =
                Adaptation.refitted(Adaptation.rescaled(moves.proposal(), tally), covariance(seen), (long) total);
        TransportMap map = (total > 4 * dimension + 30
                        ? MapFit.of(points, total, schedule.periods(), leading)
                        : Optional.<TransportMap>empty())
                .orElseGet(() -> TransportMap.gaussian(seen.mean(), proposal, 1, schedule.periods()));
        long outside = chains.stream().mapToLong(PilotChain::outside).sum();
        double acceptance = (tally.landed() + 0.5) / (tally.jumps() - (1 - REFUSED_COST) * outside + 1);
        double step = Math.min(1, moves.step() * Math.max(0.4, StrictMath.pow(acceptance / IDEAL_ACCEPTANCE, 0.6)));
        renewal = tally.jumpAcceptance() * 2 * (1 - Math.sqrt(1 - moves.step() * moves.step()));
        moves = new MappedMoves(map, proposal, step, localShare(foreseen));
        return foreseen;
    }

    /** The fewer long moves are accepted, the more places there are where a chain can only leave by short ones. */
    private double localShare(boolean foreseen) {
        return Math.max(
                foreseen ? 0.08 : 0.4,
                Math.min(schedule.dimension() > MANY_DIMENSIONS ? 0.35 : 0.65, 1.1 - 0.65 * renewal));
    }

    private Stage stage(List<PilotChain> chains, int made, AcceptanceCounts tally) {
        List<double[]> points = schedule.periods()
                .gathered(chains.stream()
                        .flatMap(chain -> Arrays.stream(chain.points()))
                        .toList());
        int kept = points.size() / COUNT;
        double least = EffectiveSize.least(IntStream.range(0, COUNT)
                .mapToObj(c -> points.subList(c * kept, (c + 1) * kept).toArray(double[][]::new))
                .toList());
        double samples = least > 1 ? least : 1;
        double renewals = tally.fewestAccepted() + tally.landed() * moves.step() * moves.step() / 2;
        return new Stage(points, made, samples, Math.max(samples, renewals));
    }

    /** Takes points from each stage in proportion to what it is worth. */
    private List<double[]> pooled(double total) {
        double perDraw = Math.min(4, MAX_FITTED / total);
        List<double[]> points = new ArrayList<>();
        for (Stage stage : history) {
            int size = stage.points().size();
            int taken = (int) Math.min(size, Math.max(100, perDraw * stage.draws()));
            IntStream.range(0, taken).forEach(k -> points.add(stage.points().get((int) ((k + 0.5) * size / taken))));
        }
        return schedule.periods().gathered(points);
    }

    private double[][] covariance(Moments moments) {
        return Matrices.select(moments.covariance(), schedule.order());
    }
}

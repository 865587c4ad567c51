package org.lenswalk.sampler.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.model.ParameterSpec;
import org.lenswalk.sampler.internal.ChainState.Summary;

/** A few chains on a cheap posterior, which learn its shape at no slow call. Edges and staircases need no care. */
final class Scouts {
    static final int COUNT = 4;

    private static final int MAX_STAGES = 25;
    private static final int DRAWS_PER_SWEEP = 3;

    /** With this many points to pair up, opposite ends correlate by about -0.5 in seven dimensions. */
    private static final int OPPOSED_MOVES = 31;

    private static final int MAX_OPPOSED_MOVES = 80;
    private static final int MIN_MOVES = 5;
    private static final int MAX_MOVES = 2000;

    private final Model cheap;
    private final Schedule schedule;
    private final Workers workers;
    private List<Chain> chains;

    /** Starts them at a point where the cheap posterior is not zero. */
    Scouts(Model cheap, Evaluation start, Schedule schedule, Workers workers, long seed) {
        this.cheap = cheap;
        this.schedule = schedule;
        this.workers = workers;
        chains = Streams.fromSeed(seed, COUNT).stream()
                .map(stream -> Start.at(start, stream, Ledger.EMPTY))
                .toList();
    }

    /** Refits a first guess until the scouts' steps bear it out, then gives the sub-chain as many moves as are worth their time. */
    SubChain learn(double[] firstMean, Proposal guess, double slowMs) {
        int dimension = schedule.dimension();
        SubChain shape = new SubChain(firstMean, guess, 0, 1, false);
        for (int stage = 0, confirmed = 0; stage < MAX_STAGES && confirmed < 2; stage++) {
            SubChain used = shape;
            Tally tally =
                    advance((point, step, walk) -> sweep(used, point, walk), (1 + confirmed) * (20 + 6 * dimension));
            Moments seen = Moments.pooled(traces().stream().map(Trace::moments).toList());
            double[][] covariance = Matrices.select(seen.covariance(), schedule.order());
            long draws = Math.min(seen.count(), tally.fewestAccepted() + tally.landed());
            boolean agreed = draws > 4L * dimension && Adaptation.isConsistent(used.proposal(), covariance, draws);
            confirmed = agreed ? confirmed + 1 : 0;
            shape = new SubChain(
                    Arrays.copyOf(seen.mean(), dimension),
                    Adaptation.refitted(Adaptation.rescaled(used.proposal(), tally), covariance, draws),
                    tally.jumpAcceptance() > 0.1 ? 0.8 : 0.3,
                    1,
                    false);
        }
        double memory = movesPerSample(shape);
        double affordable = Math.min(MAX_MOVES, slowMs / cheap.blocks().get(0).costMs());
        double opposedMoves = Math.max(OPPOSED_MOVES, 4 * memory);
        boolean opposed = opposedMoves <= MAX_OPPOSED_MOVES && 4 * memory <= affordable;
        int moves = (int) Math.max(MIN_MOVES, Math.min(affordable, opposed ? opposedMoves : 2 * memory)) | 1;
        return new SubChain(shape.mean(), shape.proposal(), shape.drawShare(), moves, opposed);
    }

    /** Returns nearly independent points of the cheap posterior. */
    List<Evaluation> draw(SubChain subChain, int count) {
        SubChain straight = new SubChain(
                subChain.mean(),
                subChain.proposal(),
                subChain.drawShare(),
                subChain.moves() / (subChain.opposed() ? 2 : 1),
                false);
        List<Evaluation> points = new ArrayList<>();
        while (points.size() < count) {
            advance((point, step, walk) -> straight.run(point, walk), 1);
            chains.forEach(chain -> points.add(chain.current()));
        }
        return points;
    }

    private double movesPerSample(SubChain shape) {
        int steps = 60 * (schedule.dimension() + 1);
        advance((point, step, walk) -> shape.move(point, walk), steps);
        List<String> names = cheap.sampled().stream().map(ParameterSpec::name).toList();
        return Diagnosis.of(traces(), names, names.size())
                .mixing()
                .map(mixing -> COUNT * steps / mixing.essMin())
                .orElse((double) MAX_MOVES);
    }

    private Evaluation sweep(SubChain shape, Evaluation from, Walk walk) {
        Evaluation point = from;
        for (int direction = 0; direction < schedule.dimension(); direction++) {
            point = shape.along(point, direction, walk);
        }
        for (int d = 0; d < DRAWS_PER_SWEEP; d++) {
            point = shape.draw(point, walk);
        }
        return point;
    }

    private Tally advance(Kernel kernel, int steps) {
        Chain.Round round = new Chain.Round(kernel, schedule, 0, steps, false, true);
        chains = workers.map(chains, chain -> chain.after(round));
        return chains.stream()
                .map(chain -> chain.state().summary())
                .map(Summary::tally)
                .reduce(Tally::plus)
                .orElseThrow();
    }

    private List<Trace> traces() {
        return chains.stream().map(chain -> chain.state().summary().trace()).toList();
    }
}

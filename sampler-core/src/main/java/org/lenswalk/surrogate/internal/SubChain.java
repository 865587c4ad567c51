package org.lenswalk.surrogate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.lenswalk.mcmc.internal.ChainRound;
import org.lenswalk.model.Evaluation;
import org.lenswalk.model.Model;
import org.lenswalk.transport.internal.MappedMoves;
import org.lenswalk.transport.internal.MappedStudent.Trial;
import org.lenswalk.transport.internal.PilotChains.Learned;

/**
 * A fixed number of Metropolis moves on a cheap posterior and its heavy tails, as plain data. The whole is reversible.
 *
 * @param spacing moves between two points of the path
 * @param points  of the path, an even number. With two, the sub-chain simply ends after its last move; with more it is
 *                antithetic, and ends at a point that lies opposite its start
 */
public record SubChain(MappedMoves moves, HeavyTails tails, int spacing, int points) {
    /** In eight dimensions, the ends of a path this long correlate by -0.25, and their squares by -0.03. */
    private static final int MAX_POINTS = 12;

    /** Beyond this, random points are too seldom opposite. */
    private static final int MAX_ANTITHETIC_DIMENSION = 14;

    /** Pilot chains that need more moves than this per dimension do not mix, and a longer sub-chain would not either. */
    private static final int MAX_MOVES_PER_DIMENSION = 15;

    /** The same limit, once the sub-chain costs more than the true evaluation that it saves. */
    private static final double COSTLY_MOVES_PER_DIMENSION = 1.6;

    /** The cosine of an ideal pair is minus this over the root of the dimension. */
    private static final double OPPOSITION = 1.2;

    private static final double RADIUS_WEIGHT = 0.03;

    /** Chains linger in tails far longer than in the bulk. So this share of a true evaluation's time buys more moves. */
    private static final double SPARE_SHARE = 0.08;

    /** The spacing that is then enough, in moves per effective sample. */
    private static final double SAFE_MEMORIES = 4;

    /** A point of the cheap model, with ln of the density that the sub-chain samples. */
    record Place(Evaluation point, double logDensity) {}

    private record Pair(int first, int second, double misfit) {}

    /**
     * Chooses the length from the measured mixing.
     *
     * @param affordable the moves that take as long as one true evaluation
     */
    static SubChain of(Learned learned, HeavyTails tails, double affordable) {
        int dimension = learned.moves().map().centre().length;
        double memory = learned.movesPerSample() * (1 + Math.min(1.5, 2 * tails.share()));
        int points = Math.min(MAX_POINTS, 4 * dimension - 2);
        int spacing = (int) Math.ceil(0.5 * memory);
        if (points > 2 && dimension <= MAX_ANTITHETIC_DIMENSION && (points - 1.0) * spacing <= affordable / 2) {
            int longer = (int) Math.min(SAFE_MEMORIES * memory, SPARE_SHARE * affordable / (points - 1));
            return new SubChain(learned.moves(), tails, Math.max(spacing, longer), points);
        }
        // After m moves the correlation is exp(-2 m / memory).
        double most = Math.max(
                Math.max(COSTLY_MOVES_PER_DIMENSION * dimension, SPARE_SHARE * affordable),
                Math.min(MAX_MOVES_PER_DIMENSION * dimension, affordable));
        double length = Math.max(0.9 * memory, Math.min(2.5 * memory, affordable / 2));
        length = Math.max(length, Math.min(2 * SAFE_MEMORIES * memory, SPARE_SHARE * affordable));
        return new SubChain(learned.moves(), tails, (int) Math.ceil(Math.min(most, length)), 2);
    }

    Place at(Model cheap, Evaluation point) {
        return new Place(point, tails.logDensity(cheap, point));
    }

    /** Returns where the sub-chain ends, which is {@code start} itself if it does not move. */
    Place run(Model cheap, Place start, ChainRound walk) {
        // The start takes a random place in a path that grows from it both ways. Every place in a given path is then
        // as likely to have been the start, so swapping places in pairs that depend on the path alone is reversible.
        Place[] path = new Place[points];
        int own = walk.random().nextInt(points);
        path[own] = start;
        for (int m = own + 1; m < points; m++) {
            path[m] = onward(cheap, path[m - 1], walk);
        }
        for (int m = own - 1; m >= 0; m--) {
            path[m] = onward(cheap, path[m + 1], walk);
        }
        return path[partner(path, own)];
    }

    private Place onward(Model cheap, Place from, ChainRound walk) {
        Place current = from;
        for (int m = 0; m < spacing; m++) {
            double[] x = current.point().point();
            Trial trial = walk.random().nextDouble() < Math.min(0.5, tails.share())
                    ? tails.student().draw(x, walk.random())
                    : moves.propose(x, walk.random());
            Place next = at(cheap, current.point().moveTo(trial.point()));
            current = walk.passes(next.logDensity() - current.logDensity() + trial.logHastings()) ? next : current;
        }
        return current;
    }

    /**
     * Pairs the places greedily. A pair should lie on opposite sides of the mean, which sharpens means. But its squares
     * correlate unless the cosine between the two is as small as between random points, about 1 / sqrt(dimension).
     */
    private int partner(Place[] path, int own) {
        List<double[]> normals = Arrays.stream(path)
                .map(place -> moves.map().normals(place.point().point()))
                .toList();
        List<Pair> pairs = new ArrayList<>();
        for (int a = 0; a < path.length; a++) {
            for (int b = 0; b < a; b++) {
                pairs.add(new Pair(a, b, misfit(normals.get(a), normals.get(b))));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::misfit));
        boolean[] taken = new boolean[path.length];
        for (Pair pair : pairs) {
            if (!taken[pair.first()] && !taken[pair.second()]) {
                if (pair.first() == own || pair.second() == own) {
                    return pair.first() + pair.second() - own;
                }
                taken[pair.first()] = true;
                taken[pair.second()] = true;
            }
        }
        return own;
    }

    /** The second term favours a far point with a near one, which sharpens widths a little. */
    private static double misfit(double[] first, double[] second) {
        int dimension = first.length;
        double product = 0;
        double firstSquare = Double.MIN_NORMAL;
        double secondSquare = Double.MIN_NORMAL;
        for (int p = 0; p < dimension; p++) {
            product += first[p] * second[p];
            firstSquare += first[p] * first[p];
            secondSquare += second[p] * second[p];
        }
        double offAngle =
                product / Math.sqrt(firstSquare) / Math.sqrt(secondSquare) + OPPOSITION / Math.sqrt(dimension);
        return offAngle * offAngle
                + RADIUS_WEIGHT * (firstSquare - dimension) * (secondSquare - dimension) / (2 * dimension);
    }
}

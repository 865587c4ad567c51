package org.lenswalk.text.internal;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the valid name that a mistyped one was meant to be. */
public final class Spelling {
    private static final int MAX_LENGTH = 200;

    private Spelling() {}

    /**
     * Returns the nearest valid name, if one is near: up to letter case, it differs in at most half of its letters, or
     * one of the two contains the other. Of equally near names the first wins.
     */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        if (typed.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String word = typed.toLowerCase(Locale.ROOT);
        Optional<String> best = Optional.empty();
        int least = Integer.MAX_VALUE;
        for (String name : valid) {
            String candidate = name.toLowerCase(Locale.ROOT);
            int edits = LevenshteinDistance.getDefaultInstance().apply(word, candidate);
            boolean nested = Math.min(word.length(), candidate.length()) >= 3
                    && (candidate.contains(word) || word.contains(candidate));
            if (edits < least && (nested || 2 * edits <= Math.max(word.length(), candidate.length()) + 1)) {
                best = Optional.of(name);
                least = edits;
            }
        }
        return best;
    }

    /** Returns a sentence that ends a message: the nearest valid name or, if none is near, all of them. */
    public static String hint(String typed, Collection<String> valid) {
        return nearest(typed, valid)
                .map("Did you mean '%s'?"::formatted)
                .orElseGet(() -> valid.isEmpty() ? "Remove it." : "Use one of: " + String.join(", ", valid) + ".");
    }
}

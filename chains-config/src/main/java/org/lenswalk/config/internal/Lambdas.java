package org.lenswalk.config.internal;

import org.lenswalk.spi.InputException;

/** Cobaya's {@code "lambda x: ..."} strings. A run file that has one is refused, and its text is never evaluated. */
final class Lambdas {
    private Lambdas() {}

    static boolean isLambda(Node node) {
        return node.isText() && node.text().strip().startsWith("lambda");
    }

    static InputException unsupported(Node node, String cure) {
        return node.error("'%s' is a lambda expression, and those are not supported. %s".formatted(node.key(), cure));
    }
}

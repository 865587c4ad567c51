package org.lenswalk.studies.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.lenswalk.plots.internal.Figure;

/**
 * What a study found.
 *
 * @param figures by a name fit for a file, in order
 */
public record Findings(Sheet sheet, Map<String, Figure> figures) {
    public Findings {
        figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
    }
}

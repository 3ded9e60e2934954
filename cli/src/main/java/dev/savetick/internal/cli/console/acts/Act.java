package dev.savetick.internal.cli.console.acts;

import dev.savetick.internal.cli.console.web.Request;
import java.util.List;
import java.util.function.Function;

/**
 * One thing that an operator can do.
 *
 * @param name its part of the address
 * @param fields what its form asks; none if the link to it says everything
 * @param planner checks what was asked, and changes nothing
 */
public record Act(String name, String title, Function<Request, List<Field>> fields, Function<Request, Plan> planner) {
    /** It is recorded where that is possible, but works without. */
    static final String EXPORT = "export";
}

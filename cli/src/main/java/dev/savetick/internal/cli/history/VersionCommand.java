package dev.savetick.internal.cli.history;

import dev.savetick.data.Json;
import dev.savetick.history.Version;
import dev.savetick.history.VersionView;
import dev.savetick.internal.engine.Engine;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that is told which version it is about, by number or by time. */
abstract class VersionCommand extends KeyCommand {
    @Option(names = "--version", paramLabel = "V", description = "A version's number.")
    @Nullable
    Long number;

    @Option(names = "--at", paramLabel = "TIME", description = "Such as \"2026-12-01 14:30\" or \"2h ago\".")
    @Nullable
    String time;

    /** Refuses wrong usage before any database is opened. */
    final boolean namesVersion() {
        if (number != null && time != null) {
            throw wrongUsage("Give --version or --at, not both.");
        } else if (time != null) {
            times.parse(time);
        }
        return number != null || time != null;
    }

    /** The current one if none is named. */
    final VersionView<Json> chosen(Engine engine) {
        if (time != null) {
            return at(engine, time);
        }
        return number != null
                ? numbered(engine, number)
                : read(engine, history(engine).readAt(Instant.MAX), "No version");
    }

    /** Adds to a result how well the version stands for the time that was asked for, if one was. */
    final Json withTime(Json result, Engine engine, Version version) {
        return time == null
                ? result
                : result.set("/at", times.parse(time).toString())
                        .set(
                                "/missingVersions",
                                Gap.after(version, versions(engine))
                                        .map(Gap::size)
                                        .orElse(0L));
    }
}

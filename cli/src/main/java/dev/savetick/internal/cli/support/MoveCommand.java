package dev.savetick.internal.cli.support;

import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.cli.names.StoredNames;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Gives a profile another key. */
@Command(name = "move", description = "Move a profile to another key, with its history, receipts, mail and scores.")
public final class MoveCommand extends Subcommand {
    /** Whose data stands. The other's is pinned. */
    enum Kept {
        FROM,
        TO
    }

    @Parameters(index = "0", paramLabel = "FROM", description = "The old key.")
    private String from = "";

    @Parameters(index = "1", paramLabel = "TO", description = "The new key.")
    private String to = "";

    @Option(
            names = "--keep",
            paramLabel = "from|to",
            description =
                    "If both have data, whose stands. The other's is pinned, and the receipts and mail of both are kept.")
    private @Nullable Kept kept;

    @Override
    public Integer call() {
        ProfileId id = database().id(false, from);
        try (Engine engine = database().openToChange()) {
            Profiles<Json> store = database().profiles(engine);
            if (kept != null) {
                output().confirm("Merge " + Text.quote(from) + " into " + Text.quote(to) + ", keeping the data of "
                        + Text.quote(kept == Kept.FROM ? from : to) + "?");
            }
            if (new StoredNames(engine).isUnknown(id)) {
                throw new NearMatches(engine).nothingSaved(id);
            }
            recording()
                    .around(
                            engine,
                            id,
                            // Without the other key, which may be erased by itself if the move is refused.
                            "Move " + Text.quote(from) + " to another key"
                                    + (kept == null
                                            ? ""
                                            : ", keeping the data of "
                                                    + (kept == Kept.FROM ? "this one" : "the other")),
                            () -> await(
                                    kept == null
                                            ? engine.admin().move(store.key(from), store.key(to))
                                            : engine.admin()
                                                    .move(
                                                            store.key(from),
                                                            store.key(to),
                                                            (moved, there) -> kept == Kept.FROM ? moved : there)));
        } catch (SavetickException refused) {
            if (kept == null && refused.reason() == Reason.REFUSED) {
                throw new CommandFailure(refused.reason(), refused.getMessage() + " Pass --keep from or --keep to.");
            }
            throw refused;
        }
        output().result(
                        Json.object().set("/ok", true).set("/from", from).set("/to", to),
                        "Moved " + Text.quote(from) + " to " + Text.quote(to) + ".");
        return OK;
    }
}

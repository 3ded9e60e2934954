package dev.savetick.internal.cli.support;

import dev.savetick.Receipt;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.Subcommand;
import dev.savetick.internal.cli.display.Columns;
import dev.savetick.internal.cli.display.Times;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.model.Text;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists what a key was granted. */
@Command(name = "receipts", description = "List the purchases that a key was granted, oldest first.")
public final class ReceiptsCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "KEY", description = "The profile's key.")
    private String key = "";

    @Mixin
    Times times = new Times();

    @Override
    public Integer call() {
        try (Engine engine = database().openToRead()) {
            new NearMatches(engine).warnIfUnknown(database().id(false, key), output());
            List<Receipt> receipts = await(database().profiles(engine).key(key).receipts());
            Columns table = new Columns("RECEIPT", "TYPE", times.heading("GRANTED"), "PRODUCT");
            receipts.forEach(it -> table.add(it.id(), it.type(), times.show(it.grantedAt()), it.product()));
            output().result(
                            Json.array(receipts.stream()
                                    .map(it -> Json.object()
                                            .set("/id", it.id())
                                            .set("/type", it.type())
                                            .set("/grantedAt", it.grantedAt().toString())
                                            .set("/product", it.product()))
                                    .toList()),
                            receipts.isEmpty() ? List.of(Text.quote(key) + " has no receipts.") : table.lines());
        }
        return OK;
    }
}

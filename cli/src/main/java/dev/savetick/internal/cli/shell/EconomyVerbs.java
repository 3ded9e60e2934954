package dev.savetick.internal.cli.shell;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** Trades and purchases. */
final class EconomyVerbs {
    private final Shell shell;
    private final Cautions cautions;

    EconomyVerbs(Shell shell, Cautions cautions) {
        this.cautions = cautions;
        this.shell = shell;
    }

    List<Verb> all() {
        return List.of(
                new Verb("trade FROM TO POINTER N", this::trade), new Verb("buy KEY RECEIPT POINTER N", this::buy));
    }

    private Json trade(Words words) {
        String fromKey = words.text("FROM");
        String toKey = words.text("TO");
        String pointer = words.text("POINTER");
        BigDecimal amount = lastAmount(words);
        Edit take = Edit.add(pointer, amount.negate());
        Edit give = Edit.add(pointer, amount);
        if (fromKey.equals(toKey)) {
            throw new CommandFailure(Reason.REFUSED, "FROM and TO are the same key. A trade needs two.");
        }
        Session<Json> from = shell.open(fromKey);
        Session<Json> to = shell.open(toKey);
        Ticket<Void> traded = shell.engine().trade(List.of(from, to), trade -> {
            BigDecimal owned = trade.data(from)
                    .get(pointer)
                    .filter(Json::isNumber)
                    .map(Json::asDecimal)
                    .orElse(BigDecimal.ZERO);
            if (owned.compareTo(amount) < 0) {
                trade.refuse(Text.quote(fromKey) + " has " + owned + " at " + Text.quote(pointer)
                        + ", which is less than " + amount + ".");
            }
            trade.update(from, data -> data.apply(take));
            trade.update(to, data -> data.apply(give));
        });
        if (traded.status() != Ticket.Status.FAILED) {
            shell.record(fromKey, "trade", take.toString());
            shell.record(toKey, "trade", give.toString());
        }
        shell.await(traded, from::status);
        return Json.object();
    }

    /** The product is an edit, which any server can apply without a handler. */
    private Json buy(Words words) {
        Profile<Json> buyer = shell.profiles().key(words.text("KEY"));
        String receipt = words.text("RECEIPT");
        Edit product = Edit.add(words.text("POINTER"), lastAmount(words));
        if (buyer.session().isEmpty()) {
            cautions.aboutKey(buyer.key());
        }
        Grant grant = shell.await(buyer.purchase(receipt, Message.of(product)), () -> "the grant is not durable yet");
        if (grant == Grant.GRANTED) {
            shell.record(buyer.key(), "buy", Text.quote(receipt) + ", " + product);
        }
        return Json.object().set("/grant", grant.name().toLowerCase(Locale.ROOT));
    }

    private static BigDecimal lastAmount(Words words) {
        BigDecimal amount = words.number("N");
        words.end();
        if (amount.signum() < 0) {
            throw new CommandFailure(Reason.REFUSED, "N is negative. It must be 0 or more.");
        }
        return amount;
    }
}

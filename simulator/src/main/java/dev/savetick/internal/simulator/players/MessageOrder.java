package dev.savetick.internal.simulator.players;

import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Messages reach the store in the order of each engine's calls, and are applied in the order in which they reached it. */
final class MessageOrder {
    private final Model model;
    private final Map<StoredHistory, Long> lastApplied = new HashMap<>();
    private long places;

    MessageOrder(Model model) {
        this.model = model;
    }

    /** A new message has reached the store. Those of one write must be given in the order of their keys. */
    void posted(SentMessage sentMessage, Server writer) {
        if (sentMessage.place == 0
                && sentMessage.sends == 1
                && sentMessage.withdrawal == SentMessage.Withdrawal.NONE
                && sentMessage.sender == writer) {
            List<SentMessage> all = sentMessage.to.sentMessages;
            for (SentMessage later : all.subList(all.indexOf(sentMessage) + 1, all.size())) {
                model.world.require(
                        later.sender != writer || later.sends > 1 || later.place == 0,
                        Invariant.MESSAGES_ARE_IN_ORDER,
                        () -> later + " was sent after " + sentMessage + ", and reached the store first.");
            }
        }
        sentMessage.place = ++places;
    }

    void applied(SentMessage sentMessage) {
        model.world.require(
                sentMessage.place > lastApplied.getOrDefault(sentMessage.to, 0L),
                Invariant.MESSAGES_ARE_IN_ORDER,
                () -> sentMessage + " was applied after a message that reached the store later.");
        lastApplied.put(sentMessage.to, sentMessage.place);
    }
}

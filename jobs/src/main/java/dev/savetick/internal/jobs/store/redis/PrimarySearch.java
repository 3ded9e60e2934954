package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Node;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Sentinels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisException;

/** Finds the primary among an address's nodes, or through its sentinels. For one thread at a time. */
final class PrimarySearch {
    private final RedisAddress address;
    private final Connector connector;
    private final RedisErrors errors;

    /** The sentinel that answered last comes first. */
    private final List<Node> nodes;

    PrimarySearch(RedisAddress address, Connector connector, RedisErrors errors) {
        this.address = address;
        this.connector = connector;
        this.errors = errors;
        this.nodes = new ArrayList<>(address.nodes());
    }

    /** {@code known} is the primary so far. It stays in use while no sentinel names another. */
    Node find(@Nullable Node known, boolean knownFailed) {
        Sentinels sentinels = address.sentinels();
        if (sentinels != null) {
            return throughSentinels(sentinels, known, knownFailed);
        }
        return nodes.size() == 1 ? nodes.get(0) : amongNodes();
    }

    private Node amongNodes() {
        List<Node> primaries = new ArrayList<>();
        List<StoreException> refusals = new ArrayList<>();
        for (Node node : nodes) {
            try {
                primaries.add(confirmed(node));
            } catch (StoreException refusal) {
                refusals.add(refusal);
            }
        }
        if (primaries.size() > 1) {
            throw errors.severalPrimaries(primaries);
        } else if (primaries.isEmpty()) {
            throw together(refusals);
        }
        return primaries.get(0);
    }

    private Node throughSentinels(Sentinels sentinels, @Nullable Node known, boolean knownFailed) {
        List<StoreException> refusals = new ArrayList<>();
        boolean replaced = false;
        for (Node sentinel : List.copyOf(nodes)) {
            try {
                Node named = ask(sentinel, sentinels);
                replaced |= !named.equals(known);
                Node primary = named.equals(known) && !knownFailed ? named : confirmed(named);
                nodes.remove(sentinel);
                nodes.add(0, sentinel);
                return primary;
            } catch (StoreException refusal) {
                refusals.add(refusal);
            }
        }
        if (known == null || replaced) {
            throw together(refusals);
        }
        return knownFailed ? stillPrimary(known, refusals) : known;
    }

    private Node stillPrimary(Node known, List<StoreException> refusals) {
        try {
            return confirmed(known);
        } catch (StoreException refusal) {
            refusals.add(refusal);
            throw together(refusals);
        }
    }

    private Node ask(Node sentinel, Sentinels sentinels) {
        try (Connection connection = connector.forSearch(sentinel, sentinels.login())) {
            connection.sendCommand(Protocol.Command.SENTINEL, "get-master-addr-by-name", sentinels.masterName());
            if (connection.getOne() instanceof List<?> reply && reply.size() == 2) {
                return new Node(Role.text(reply.get(0)), Integer.parseInt(Role.text(reply.get(1))));
            }
            throw errors.unknownName(sentinel, sentinels.masterName());
        } catch (JedisException failure) {
            throw errors.ofSentinel(sentinel, failure);
        }
    }

    private Node confirmed(Node node) {
        try (Connection connection = connector.forSearch(node, address.login())) {
            Role role = Role.of(connection);
            if (role != Role.PRIMARY) {
                throw errors.notPrimary(node, role);
            }
            return node;
        } catch (JedisException failure) {
            throw errors.of(node, failure);
        }
    }

    private static StoreException together(List<StoreException> refusals) {
        String message = refusals.stream().map(Throwable::getMessage).distinct().collect(Collectors.joining(" "));
        return refusals.stream().allMatch(StoreException::isPermanent)
                ? StoreException.permanent(message, null)
                : StoreException.passing(message, null);
    }
}

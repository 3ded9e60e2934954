package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.StoreOptions;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Sends scripts to the primary that owns their keys, each exactly one time. Jedis's own clients repeat a command after a
 * lost reply, and the repeat of a write that had landed would look like a conflict.
 *
 * <p>A demoted node keeps its connections, answers reads, and may even take writes. So every batch ends by asking the node
 * for its role, and counts only if it is still a primary. A batch of writes also asks first.
 */
final class RedisNodes implements AutoCloseable {
    private final RedisAddress address;
    private final RedisErrors errors;
    private final Topology topology;
    private final AtomicBoolean warned = new AtomicBoolean();
    private volatile boolean rightsChecked;

    /** Connects at first use, so that an engine starts while Redis is down. */
    RedisNodes(RedisAddress address, StoreOptions options) {
        this.address = address;
        errors = new RedisErrors(address, options.tablePrefix());
        Connector connector = new Connector(address, options);
        topology = address.cluster()
                ? new ClusterTopology(address, connector)
                : new SingleTopology(connector, new PrimarySearch(address, connector, errors));
    }

    List<Call.Answer> read(String script, List<Call> calls) {
        return run(script, calls, false);
    }

    List<Call.Answer> write(List<Call> calls) {
        return run(Scripts.WRITE, calls, true);
    }

    @Override
    public void close() {
        topology.close();
    }

    /** It never throws. */
    private List<Call.Answer> run(String script, List<Call> calls, boolean writes) {
        Map<String, List<Integer>> byNode = new LinkedHashMap<>();
        try {
            for (int at = 0; at < calls.size(); at++) {
                byNode.computeIfAbsent(topology.nodeOf(calls.get(at)), any -> new ArrayList<>())
                        .add(at);
            }
        } catch (JedisException unreachable) {
            return Collections.nCopies(calls.size(), failure(errors.of(address, unreachable), false));
        }
        Call.Answer[] answers = new Call.Answer[calls.size()];
        for (List<Integer> places : byNode.values()) {
            Iterator<Call.Answer> answered = send(
                            script, places.stream().map(calls::get).toList(), writes)
                    .iterator();
            places.forEach(at -> answers[at] = answered.next());
        }
        return List.of(answers);
    }

    private List<Call.Answer> send(String script, List<Call> calls, boolean writes) {
        boolean sent = false;
        Object where = address;
        try (Connection connection = topology.connect(calls.get(0))) {
            where = new RedisAddress.Node(
                    connection.getHostAndPort().getHost(),
                    connection.getHostAndPort().getPort());
            if (writes) {
                requirePrimary(where, Role.of(connection));
                requireRights(connection, calls.get(0));
            }
            sent = true;
            calls.forEach(call -> connection.sendCommand(Protocol.Command.EVAL, command(script, call)));
            Role.ask(connection);
            List<Object> replies = connection.getMany(calls.size() + 1);
            requirePrimary(where, Role.in(replies.get(calls.size())));
            List<Call.Answer> answers = new ArrayList<>();
            for (Object reply : replies.subList(0, calls.size())) {
                answers.add(answer(where, reply));
            }
            return answers;
        } catch (JedisException broken) {
            return Collections.nCopies(calls.size(), failure(errors.of(where, broken), sent));
        } catch (StoreException refused) {
            return Collections.nCopies(calls.size(), failure(refused, sent));
        }
    }

    private void requirePrimary(Object where, Role role) {
        if (role != Role.PRIMARY) {
            throw errors.notPrimary(where, role);
        }
    }

    private void requireRights(Connection connection, Call write) {
        if (!rightsChecked) {
            byte[] unusedKey = Call.bytes(new String(write.keys().get(0), StandardCharsets.UTF_8) + ":unused");
            connection.sendCommand(
                    Protocol.Command.EVAL, command(Scripts.CHECK_RIGHTS, new Call(List.of(unusedKey), List.of())));
            connection.getOne();
            rightsChecked = true;
        }
    }

    private Call.Answer answer(Object where, Object reply) {
        // A script that stops with an error keeps what it wrote before.
        return reply instanceof JedisDataException error
                ? failure(
                        errors.of(where, error),
                        String.valueOf(error.getMessage()).startsWith("ERR"))
                : new Call.Answer(reply, null, false);
    }

    private Call.Answer failure(StoreException error, boolean inDoubt) {
        rightsChecked = false;
        if (!error.isPermanent()) {
            topology.forget();
        } else if (!warned.getAndSet(true)) {
            System.getLogger("dev.savetick").log(System.Logger.Level.WARNING, error.getMessage());
        }
        return new Call.Answer(null, error, inDoubt);
    }

    private static byte[][] command(String script, Call call) {
        List<byte[]> parts = new ArrayList<>(
                List.of(Call.bytes(script), Call.bytes(call.keys().size())));
        parts.addAll(call.keys());
        parts.addAll(call.arguments());
        return parts.toArray(new byte[0][]);
    }
}

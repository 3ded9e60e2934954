package dev.savetick.internal.jobs.store.redis;

import java.nio.charset.StandardCharsets;
import java.util.List;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol;

/** What a node says that it is. The question is {@code HELLO}, which unlike {@code ROLE} and {@code INFO} needs no right. */
enum Role {
    PRIMARY,
    REPLICA,
    SENTINEL;

    static Role of(Connection connection) {
        ask(connection);
        return in(connection.getMany(1).get(0));
    }

    static void ask(Connection connection) {
        connection.sendCommand(Protocol.Command.HELLO, "2");
    }

    /** A proxy may give no role, and then stands for the primary. */
    static Role in(Object reply) {
        if (reply instanceof List<?> fields) {
            for (int at = 0; at + 1 < fields.size(); at += 2) {
                String field = text(fields.get(at)) + "=" + text(fields.get(at + 1));
                if (field.equals("mode=sentinel")) {
                    return SENTINEL;
                } else if (field.equals("role=replica") || field.equals("role=slave")) {
                    return REPLICA;
                }
            }
        }
        return PRIMARY;
    }

    static String text(Object reply) {
        return reply instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : "";
    }
}

package dev.savetick.internal.jobs.store.redis;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where Redis is. With {@code sentinels}, the nodes are theirs; {@code login} is always for the nodes that hold data. */
public record RedisAddress(
        List<Node> nodes,
        boolean cluster,
        boolean tls,
        int database,
        Login login,
        @Nullable Sentinels sentinels) {
    record Node(String host, int port) {
        @Override
        public String toString() {
            return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        }
    }

    record Login(@Nullable String user, @Nullable String password) {
        static final Login NONE = new Login(null, null);

        @Override
        public String toString() {
            return "a login";
        }
    }

    record Sentinels(String masterName, Login login) {}

    /** The first URL says all but the hosts of the others. A refusal never quotes a URL, which may hold a password. */
    public static RedisAddress of(List<String> urls, boolean cluster) {
        if (urls.isEmpty()) {
            throw new IllegalArgumentException("Give the URL of at least one node of the Redis Cluster.");
        }
        List<RedisAddress> each = urls.stream()
                .flatMap(RedisUrl::split)
                .map(url -> RedisUrl.parse(url, cluster))
                .toList();
        RedisAddress first = each.get(0);
        List<Node> nodes =
                each.stream().flatMap(it -> it.nodes.stream()).distinct().toList();
        return new RedisAddress(nodes, cluster, first.tls, first.database, first.login, first.sentinels);
    }

    @Override
    public String toString() {
        return nodes.stream().map(Node::toString).collect(Collectors.joining(", "));
    }
}

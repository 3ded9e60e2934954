package dev.savetick.internal.jobs.store.connect;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A URL taken apart into one for each host that it allows to be written to. A driver that is given several hosts moves
 * between them unasked, and cannot be told to pass over one that has been demoted.
 *
 * @param balanced whether the URL asks for its hosts to share the load, so that any may come first
 * @param hasUnusedHosts whether the URL declares some of its hosts to be replicas
 */
record HostList(List<String> urls, boolean balanced, boolean hasUnusedHosts) {
    private static final Pattern URL = Pattern.compile("(?s)(jdbc:\\w+:)(?:([\\w-]+):)?//([^/?]*)(.*)");
    private static final Pattern TYPE = Pattern.compile("(?i)[(,]\\s*type\\s*=\\s*(\\w+)");
    private static final Pattern REPLICA = Pattern.compile("(?i)replica|slave");
    private static final Set<String> BALANCED = Set.of("loadbalance", "load-balance", "failover");
    private static final Set<String> IN_ORDER = Set.of("", "sequential", "load-balance-read", "aurora", "replication");

    /** A form that is not known here stays whole, for the driver to accept or refuse. */
    static HostList of(String url) {
        Matcher parts = URL.matcher(url);
        String mode = !parts.matches() ? "unknown" : parts.group(2) == null ? "" : parts.group(2);
        if (!BALANCED.contains(mode) && !IN_ORDER.contains(mode)) {
            return new HostList(List.of(url), false, false);
        }
        // A wait without end would keep every other connection from being opened.
        String rest = parts.group(4).replaceAll("(?i)(?<=[?&])(connect|socket)Timeout=0(&|$)", "");
        // Unless told otherwise, Connector/J takes every host after the first for a replica.
        boolean firstOnly = mode.equals("replication")
                || (url.startsWith("jdbc:mysql://") && !has(rest, "failOverReadOnly=(false|no)"));
        List<String> hosts = split(parts.group(3));
        hosts.removeIf(String::isEmpty);
        List<String> urls = new ArrayList<>();
        for (int i = 0; i < hosts.size(); i++) {
            Matcher type = TYPE.matcher(hosts.get(i));
            if (type.find() ? !REPLICA.matcher(type.group(1)).matches() : i == 0 || !firstOnly) {
                urls.add(parts.group(1) + "//" + hosts.get(i) + rest);
            }
        }
        return urls.isEmpty()
                ? new HostList(List.of(url), false, false)
                : new HostList(
                        List.copyOf(urls),
                        BALANCED.contains(mode) || has(rest, "loadBalanceHosts=true"),
                        urls.size() < hosts.size());
    }

    /** Connector/J's hosts may hold commas inside round brackets, and may be grouped in square ones. */
    private static List<String> split(String list) {
        List<String> hosts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= list.length(); i++) {
            char c = i < list.length() ? list.charAt(i) : ',';
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if (i == list.length() || (c == ',' && depth == 0)) {
                String host = list.substring(start, i).strip();
                boolean group = host.startsWith("[") && host.endsWith("]") && host.contains(",");
                hosts.addAll(group ? split(host.substring(1, host.length() - 1)) : List.of(host));
                start = i + 1;
            }
        }
        return hosts;
    }

    private static boolean has(String options, String option) {
        return Pattern.compile("(?i)[?&]" + option + "(&|$)").matcher(options).find();
    }
}

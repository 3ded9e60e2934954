package dev.savetick.shared;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** A proxy on loopback that can send new connections to another node, and act while a write is on its way. */
final class RedisProxy implements AutoCloseable {
    private record Trap(String text, Runnable beforeRequest, Runnable insteadOfReply) {}

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicReference<Trap> trap = new AtomicReference<>();
    private final AtomicBoolean sprung = new AtomicBoolean();
    private volatile int targetPort;

    RedisProxy(RedisProcess target) throws IOException {
        leadTo(target);
        start(() -> {
            while (true) {
                relay(listener.accept());
            }
        });
    }

    String url() {
        return "redis://127.0.0.1:" + listener.getLocalPort();
    }

    void leadTo(RedisProcess target) {
        targetPort = target.port;
    }

    /** Once. With a null {@code insteadOfReply} the reply arrives; otherwise the connection then breaks. */
    void on(String text, Runnable beforeRequest, Runnable insteadOfReply) {
        trap.set(new Trap(text, beforeRequest, insteadOfReply));
    }

    boolean hasSprung() {
        return sprung.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdown();
    }

    private void relay(Socket client) throws IOException {
        Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
        AtomicReference<Runnable> insteadOfReply = new AtomicReference<>();
        pump(client, server, request -> {
            Trap armed = trap.get();
            if (armed != null && request.contains(armed.text) && sprung.compareAndSet(false, true)) {
                armed.beforeRequest.run();
                insteadOfReply.set(armed.insteadOfReply);
            }
            return true;
        });
        pump(server, client, reply -> {
            Runnable action = insteadOfReply.get();
            if (action != null) {
                action.run();
            }
            return action == null;
        });
    }

    private void pump(Socket from, Socket to, Predicate<String> passes) {
        start(() -> {
            try (from;
                    to) {
                to.setTcpNoDelay(true);
                byte[] buffer = new byte[65536];
                for (int n; (n = from.getInputStream().read(buffer)) > 0; ) {
                    if (!passes.test(new String(buffer, 0, n, StandardCharsets.ISO_8859_1))) {
                        break;
                    }
                    to.getOutputStream().write(buffer, 0, n);
                }
            }
            return null;
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A task ends with an exception when its socket is closed.
    private void start(Callable<Void> task) {
        threads.submit(task);
    }
}

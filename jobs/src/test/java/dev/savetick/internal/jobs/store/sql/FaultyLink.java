package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.TestDatabases;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/** A relay on loopback between a store and its test server, which can go wrong when the client sends some text. */
public final class FaultyLink implements AutoCloseable {
    public enum Mishap {
        /** The connection breaks before the text arrives. */
        CUT_BEFORE,
        /** The server gets the text, and the connection breaks in place of its answer. */
        CUT_AFTER,
        /** The text and all that follows go nowhere, as when the client is paused or the network is. */
        FREEZE
    }

    interface Task {
        void run() throws Exception;
    }

    private record Trap(String text, Mishap mishap, Task task) {}

    private static final Pattern ADDRESS = Pattern.compile("//[^/]+:(\\d+)/");

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicReference<Trap> trap = new AtomicReference<>();
    private final AtomicReference<Task> onConnect = new AtomicReference<>(() -> {});
    private final String serverUrl;
    private volatile boolean refusing;

    public FaultyLink(String serverUrl) throws IOException {
        this.serverUrl = serverUrl;
        int port = Integer.parseInt(
                ADDRESS.matcher(serverUrl).results().findFirst().orElseThrow().group(1));
        start(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                onConnect.getAndSet(() -> {}).run();
                if (refusing) {
                    client.close();
                } else {
                    relay(client, new Socket(InetAddress.getLoopbackAddress(), port));
                }
            }
        });
    }

    /** Text that only a commit holds. */
    static String commitOf(TestDatabases.Kind kind) {
        return switch (kind) {
            case POSTGRES -> "\0COMMIT\0";
            case MYSQL -> "\1COMMIT";
            default -> "\3COMMIT";
        };
    }

    public String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    public String url() {
        return ADDRESS.matcher(serverUrl).replaceFirst("//" + address() + "/");
    }

    /** Happens once. */
    public void on(String text, Mishap mishap) {
        trap.set(new Trap(text, mishap, () -> {}));
    }

    void before(String text, Task task) {
        trap.set(new Trap(text, null, task));
    }

    void beforeNextConnection(Task task) {
        onConnect.set(task);
    }

    public boolean hasSprung() {
        return trap.get() == null;
    }

    public void refuseAll() {
        refusing = true;
    }

    public void acceptAgain() {
        refusing = false;
    }

    public void cutAll() {
        sockets.forEach(Connections::closeQuietly);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cutAll();
    }

    private void relay(Socket client, Socket server) throws IOException {
        AtomicReference<Mishap> suffered = new AtomicReference<>();
        for (Socket socket : List.of(client, server)) {
            socket.setTcpNoDelay(true);
            sockets.add(socket);
        }
        start(() -> forward(client, server, suffered));
        start(() -> answer(client, server, suffered));
    }

    private static void answer(Socket client, Socket server, AtomicReference<Mishap> suffered) throws IOException {
        try {
            byte[] buffer = new byte[8192];
            for (int n; (n = server.getInputStream().read(buffer)) > 0 && suffered.get() != Mishap.CUT_AFTER; ) {
                if (suffered.get() == null) {
                    client.getOutputStream().write(buffer, 0, n);
                }
            }
        } finally {
            if (suffered.get() != Mishap.FREEZE) {
                client.close();
            }
        }
    }

    private void forward(Socket client, Socket server, AtomicReference<Mishap> suffered) throws Exception {
        InputStream in = client.getInputStream();
        byte[] buffer = new byte[8192];
        for (int n; (n = in.read(buffer)) > 0; ) {
            Trap armed = trap.get();
            int at = armed == null ? -1 : new String(buffer, 0, n, StandardCharsets.ISO_8859_1).indexOf(armed.text);
            Mishap mishap = null;
            if (at >= 0 && trap.compareAndSet(armed, null)) {
                armed.task.run();
                mishap = armed.mishap;
            }
            suffered.compareAndSet(null, mishap);
            if (mishap == Mishap.CUT_BEFORE) {
                break;
            } else if (mishap == Mishap.FREEZE) {
                server.getOutputStream().write(buffer, 0, at);
                return;
            }
            server.getOutputStream().write(buffer, 0, n);
        }
        server.close();
    }

    private static void start(Task pump) {
        Thread thread = new Thread(() -> {
            try {
                pump.run();
            } catch (IOException closed) {
                // The link has been cut.
            } catch (Exception failed) {
                throw new IllegalStateException(failed);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}

package dev.savetick.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.Server;
import dev.savetick.micrometer.SavetickMetrics;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class MicrometerTest extends Monitored {
    private final MeterRegistry registry = new SimpleMeterRegistry();

    @Test
    void metersFollowTheEngine() {
        Savetick engine = a.engine;
        new SavetickMetrics(engine).bindTo(registry);
        Session<Player> session = a.join("alice");
        storeDown(true);
        session.update(Player::richer);
        pass(20_050);

        assertThat(registry.get("savetick.sessions")
                        .tag("state", "saving")
                        .gauge()
                        .value())
                .isEqualTo(1);
        assertThat(registry.get("savetick.unsaved.oldest").timeGauge().value(TimeUnit.SECONDS))
                .isEqualTo(20);
        assertThat(registry.get("savetick.autosave.stretch").gauge().value()).isEqualTo(4);
        assertThat(registry.get("savetick.critical").gauge().value()).isEqualTo(1);
        assertThat(registry.get("savetick.lock.in.doubt").gauge().value()).isEqualTo(1);
        assertThat(registry.get("savetick.errors")
                        .tag("reason", "store_error")
                        .functionCounter()
                        .count())
                .isPositive();

        storeDown(false);
        until(() -> !session.hasUnsavedChanges());
        double tookMillis = (double) engine.statistics().saves().total().toMillis();
        assertThat(registry.get("savetick.saves").functionTimer().mean(TimeUnit.MILLISECONDS))
                .isCloseTo(tookMillis, within(0.01));
        assertThat(registry.get("savetick.saves.recent.p99").timeGauge().value(TimeUnit.MILLISECONDS))
                .isCloseTo(tookMillis, within(0.01));
    }

    @Test
    void tagsKeepEnginesApart() {
        new SavetickMetrics(a.engine, "plugin", "homes").bindTo(registry);
        new SavetickMetrics(new Server("b").engine, "plugin", "shop").bindTo(registry);
        a.join("alice");

        assertThat(registry.get("savetick.loads")
                        .tag("plugin", "homes")
                        .functionTimer()
                        .count())
                .isEqualTo(1);
        assertThat(registry.get("savetick.loads")
                        .tag("plugin", "shop")
                        .functionTimer()
                        .count())
                .isZero();
    }
}

package example.shop;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.data.Json;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class Shop {
    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    /** Spring closes it before the pool that it depends on. */
    @Bean
    Savetick engine(DataSource database) {
        return Savetick.builder()
                .dataSource(database)
                .serverName("shop")
                .tickEvery(Duration.ofMillis(20))
                .timeout(Duration.ofSeconds(10))
                .build();
    }

    /** Untyped, so that the shop need not be deployed with each change to the game's classes. */
    @Bean
    Profiles<Json> players(Savetick engine) {
        return engine.profiles(ProfileType.builder("players", Json.class, Json.object())
                .acceptAnyMigrations()
                .build());
    }
}

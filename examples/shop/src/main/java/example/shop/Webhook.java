package example.shop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.NoSuchElementException;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/** A payment provider repeats its call until it gets a success, and sometimes after that. The order's id makes that harmless. */
@RestController
class Webhook {
    private final Profiles<Json> players;
    private final SecretKeySpec secret;

    Webhook(Profiles<Json> players, @Value("${shop.secret}") String secret) {
        this.players = players;
        this.secret = new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256");
    }

    @PostMapping(path = "/paid", produces = "text/plain")
    ResponseEntity<String> paid(@RequestHeader("X-Signature") String signature, @RequestBody byte[] body)
            throws GeneralSecurityException {
        if (!isSigned(body, signature)) {
            return ResponseEntity.status(HttpStatus.FORBIDDEN).body("The signature is wrong.");
        }
        try {
            Json order = Json.parse(new String(body, UTF_8));
            UUID player = UUID.fromString(order.get("/player").orElseThrow().asText());
            Message coins = Message.of(
                    Edit.add("/coins", order.get("/coins").orElseThrow().asLong()));
            Ticket<Grant> grant =
                    players.key(player).purchase(order.get("/id").orElseThrow().asText(), coins);
            return ResponseEntity.ok(grant.await(Duration.ofSeconds(15)).name());
        } catch (IllegalArgumentException | NoSuchElementException malformed) {
            return ResponseEntity.badRequest().body("An order has an id, a player's UUID and a whole number of coins.");
        } catch (SavetickException notYet) {
            return ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE).body("Call again: " + notYet.reason());
        }
    }

    private boolean isSigned(byte[] body, String signature) throws GeneralSecurityException {
        Mac mac = Mac.getInstance(secret.getAlgorithm());
        mac.init(secret);
        return MessageDigest.isEqual(
                HexFormat.of().formatHex(mac.doFinal(body)).getBytes(UTF_8), signature.getBytes(UTF_8));
    }
}

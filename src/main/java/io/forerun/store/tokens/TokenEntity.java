package io.forerun.store.tokens;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the table {@code token}. */
@Entity
@Table(name = "token")
final class TokenEntity {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private long id;

  @SuppressWarnings("unused") // JPA writes it, and JdbcTokens reads it.
  private String hash = "";

  private String name = "";
  private String scope = "";
  private String[] streams = {};
  private Instant createdAt = now();
  private @Nullable Instant revokedAt;

  /** For JPA. */
  TokenEntity() {}

  TokenEntity(Grant grant, Secret secret) {
    hash = secret.hash();
    name = grant.name();
    scope = grant.scope().toString();
    streams = grant.streams().toArray(String[]::new);
  }

  void revoke() {
    if (revokedAt == null) {
      revokedAt = now();
    }
  }

  Token token() {
    Grant grant = new Grant(name, Scope.named(scope), List.of(streams));
    return new Token(id, grant, createdAt, revokedAt);
  }

  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS);
  }
}

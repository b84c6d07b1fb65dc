package io.forerun.cli;

import io.forerun.client.Json;
import io.forerun.client.Route;
import io.forerun.client.ServiceClient;
import io.forerun.store.tokens.Grant;
import io.forerun.store.tokens.Scope;
import io.forerun.store.tokens.Secret;
import io.forerun.store.tokens.Token;
import io.forerun.store.tokens.Tokens;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The tokens of a running service, through its API. */
record RemoteTokens(ServiceClient service) implements Tokens {
  @Override
  public Issued create(Grant grant) {
    Json issued =
        service.post(
            Route.of("tokens"),
            Map.of("name", grant.name(), "scope", grant.scope(), "streams", grant.streams()));
    return new Issued(token(issued.get("token")), new Secret(issued.get("secret").asText()));
  }

  @Override
  public List<Token> list() {
    Json answer = service.get(Route.of("tokens"));
    return answer.get("tokens").items().stream().map(RemoteTokens::token).toList();
  }

  /** The service refuses an id that it does not know. */
  @Override
  public boolean revoke(long id) {
    service.delete(Route.of("tokens", String.valueOf(id)));
    return true;
  }

  private static Token token(Json token) {
    List<String> streams = token.get("streams").items().stream().map(Json::asText).toList();
    Json revoked = token.get("revokedAt");
    return new Token(
        token.get("id").asLong(),
        new Grant(token.get("name").asText(), Scope.named(token.get("scope").asText()), streams),
        Instant.parse(token.get("createdAt").asText()),
        revoked.isPresent() ? Instant.parse(revoked.asText()) : null);
  }
}

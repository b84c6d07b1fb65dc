package io.forerun.store.tokens;

import io.forerun.store.Repositories;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** The tokens as a running service manages them. */
@Component
class JpaTokens implements Tokens {
  private final Repositories repositories;

  JpaTokens(Repositories repositories) {
    this.repositories = repositories;
  }

  @Override
  public Issued create(Grant grant) {
    Secret secret = Secret.random();
    TokenEntity saved =
        repositories.call(TokenRepository.class, rows -> rows.save(new TokenEntity(grant, secret)));
    return new Issued(saved.token(), secret);
  }

  @Override
  public List<Token> list() {
    return repositories.call(TokenRepository.class, TokenRepository::findAllByOrderById).stream()
        .map(TokenEntity::token)
        .toList();
  }

  @Override
  public boolean revoke(long id) {
    return repositories.call(
        TokenRepository.class,
        rows -> {
          Optional<TokenEntity> found = rows.findById(id);
          found.ifPresent(TokenEntity::revoke);
          return found.isPresent();
        });
  }
}

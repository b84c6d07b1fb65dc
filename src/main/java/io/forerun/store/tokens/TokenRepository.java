package io.forerun.store.tokens;

import java.util.List;
import java.util.Optional;
import org.springframework.data.repository.Repository;

interface TokenRepository extends Repository<TokenEntity, Long> {
  TokenEntity save(TokenEntity token);

  Optional<TokenEntity> findById(Long id);

  List<TokenEntity> findAllByOrderById();
}

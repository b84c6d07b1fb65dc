package io.forerun.store;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.repository.Repository;

interface StreamRepository extends Repository<StreamEntity, Long> {
  List<StreamEntity> findAll();

  /** Waits for the writes under way, each of which holds a share of the row's lock. */
  @Lock(LockModeType.PESSIMISTIC_WRITE)
  Optional<StreamEntity> findByName(String name);

  StreamEntity save(StreamEntity stream);
}

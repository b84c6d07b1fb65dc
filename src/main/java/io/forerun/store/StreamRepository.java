package io.forerun.store;

import org.springframework.data.repository.Repository;

interface StreamRepository extends Repository<StreamEntity, Long> {
  StreamEntity save(StreamEntity stream);
}

# Forerun with PostgreSQL. The service requires tokens; the last line makes the first one.
#
#   echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
#   docker compose up --detach --wait
#   docker compose exec forerun forerun token create

services:
  forerun:
    build: .
    ports:
      # Put a proxy with TLS in front before you publish it more widely.
      - "127.0.0.1:${FORERUN_PORT:-8080}:8080"
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/forerun
      SPRING_DATASOURCE_USERNAME: forerun
      SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?put one in .env as docker-compose.yml shows}
    volumes:
      - home:/var/lib/forerun
    depends_on:
      postgres:
        condition: service_healthy
    restart: unless-stopped
    # Time for the last checkpoint.
    stop_grace_period: 2m

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: forerun
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put one in .env as docker-compose.yml shows}
      POSTGRES_INITDB_ARGS: --data-checksums
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new database answers on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=forerun]
      interval: 2s
      retries: 60
    restart: unless-stopped

volumes:
  database:
  home:
